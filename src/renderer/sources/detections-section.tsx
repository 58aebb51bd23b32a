import { Eye, EyeOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { roundStep } from '../../core/round-step';
import { CommandButton } from '../commands/command-button';
import { DetectorButtons } from '../detector/detector-buttons';
import { rememberThreshold } from '../project/preferences';
import { Slider } from '../ui/fields';
import { Fact, Facts, Note, Section } from '../ui/panel';
import { formatCount } from '../ui/wording';
import { toggleDetections } from '../video/view-commands';
import type { ScoreRange } from '../workspace/detection-cache';
import { useSession } from '../workspace/use-session';
import { aboveThreshold, useSources } from './source-store';

export function DetectionsSection(): ReactNode {
  const { summary, detections } = useSession();
  const isVisible = useSources((state) => state.showsDetections);
  const range = useStore(detections.scores, (state) => state.range);
  if (summary.lidarOnly) return null;
  if (summary.detectionCount === 0) {
    return (
      <Section title="Detections">
        <Note>
          There are none. Open this video with a detections file, or draw some boxes and train a
          detector on them.
        </Note>
        <DetectorButtons />
      </Section>
    );
  }
  const toggle = (
    <CommandButton
      command={toggleDetections}
      icon={isVisible ? Eye : EyeOff}
      aria-pressed={isVisible}
    />
  );
  return (
    <Section title="Detections" actions={toggle}>
      <Facts>
        <Fact name="In all">{formatCount(summary.detectionCount)}</Fact>
        <CountInFrame />
      </Facts>
      {range && range.max > range.min && <Threshold range={range} />}
      <DetectorButtons />
    </Section>
  );
}

function CountInFrame(): ReactNode {
  const minScore = useSources((state) => state.minScore);
  const text = useStore(useSession().clock.store, ({ shown }) => {
    if (!shown) return '…';
    const all = shown.detections;
    const kept = aboveThreshold(all, minScore).length;
    return kept === all.length ? `${kept}` : `${kept} of ${all.length}`;
  });
  return <Fact name="In this frame">{text}</Fact>;
}

function Threshold({ range }: { range: ScoreRange }): ReactNode {
  const minScore = useSources((state) => state.minScore) ?? range.min;
  const step = roundStep((range.max - range.min) / 150);
  const decimals = Math.max(0, Math.ceil(-Math.log10(step)));
  return (
    <div title="Hides weaker detections from view. Trackers still get them all.">
      <Facts>
        <Fact name="Show scores from">{minScore.toFixed(decimals)}</Fact>
      </Facts>
      <Slider
        label="Score threshold"
        {...range}
        step={step}
        value={minScore}
        onCommit={(value) => rememberThreshold(value > range.min ? value : null)}
        onChange={(value) =>
          useSources.setState({
            minScore: value > range.min ? value : undefined,
            showsDetections: true,
          })
        }
      />
    </div>
  );
}
