import { type PointerEvent, type ReactNode, useMemo, useRef } from 'react';
import { pointerIn } from '../../canvas/gestures';
import { timeAt } from '../../timeline/time-window';
import { Timeline } from '../../timeline/timeline';
import { TimelineBar } from '../../timeline/timeline-bar';
import { paintRuler, paintTickLines, RULER_HEIGHT } from '../../timeline/timeline-painters';
import { Swatch } from '../../ui/feedback';
import { useSession } from '../../workspace/use-session';
import { kindColour, runColour } from '../colours';
import { useCompare, useRunsOnShow } from '../compare-store';
import { Legend } from '../legend';
import { nameOfRun, visit } from '../navigation';
import { ribbonsOf } from '../ribbons';
import type { Finding } from '../scoring/findings';
import { isMarked, laneOf, lanePainter } from './lane-painter';
import styles from './lanes.module.css';

const PICK_PIXELS = 5;

const ERROR_LEGEND = (['false', 'missed', 'switch', 'fragment'] as const).map((kind) => ({
  name: kind,
  colour: kindColour(kind, []),
}));
const DISAGREEMENT_LEGEND = [
  { name: 'id conflict; bars are boxes that only one run has', colour: kindColour('identity', []) },
];

/** The timeline with a lane of errors for each run on show, or of disagreements for each pair. */
export function LanesPanel(): ReactNode {
  const { timeWindow, summary } = useSession();
  const comparison = useCompare((state) => state.comparison);
  const trueId = useCompare((state) => state.selected?.trueId);
  const onShow = useRunsOnShow().map(({ id }) => id);
  const pressedAt = useRef(0);
  const allLanes = useMemo(
    () => comparison?.subjects.map((subject) => laneOf(subject, summary.frameCount)) ?? [],
    [comparison, summary],
  );
  const lanes = allLanes.filter(({ subject }) => subject.runs.every((id) => onShow.includes(id)));
  const ribbons = useMemo(() => ribbonsOf(comparison?.judgement, trueId), [comparison, trueId]);

  /** A click near a mark goes to its event. The timeline itself has only scrubbed. */
  function onRelease(event: PointerEvent): void {
    const { x, y } = pointerIn(event.currentTarget, event);
    const { clientWidth, clientHeight } = event.currentTarget;
    const lane =
      lanes[Math.floor((lanes.length * (y - RULER_HEIGHT)) / (clientHeight - RULER_HEIGHT))];
    if (!lane || event.button !== 0 || Math.abs(event.clientX - pressedAt.current) > 2) return;
    const window = timeWindow.getState();
    const pixelsTo = ({ frame }: Finding): number =>
      (Math.abs(frame + 0.5 - timeAt(window, x / clientWidth)) * clientWidth) / window.length;
    const isSlight = ({ kind }: Finding): number => Number(kind === 'fragment');
    const [nearest] = lane.subject.findings
      .filter((finding) => isMarked(finding.kind) && pixelsTo(finding) <= PICK_PIXELS)
      .sort((a, b) => isSlight(a) - isSlight(b) || pixelsTo(a) - pixelsTo(b));
    if (nearest) visit(lane.subject, nearest);
  }

  const painter = lanePainter(lanes, ribbons, comparison?.group.sequences[0].range);
  return (
    <section className={styles.panel} aria-label="Timeline">
      <TimelineBar>
        <div className={styles.legend}>
          {comparison && (
            <Legend entries={comparison.judgement ? ERROR_LEGEND : DISAGREEMENT_LEGEND} />
          )}
        </div>
      </TimelineBar>
      <div className={styles.body}>
        <div className={styles.names}>
          <p style={{ height: RULER_HEIGHT }}>
            {ribbons.size > 0 && `With the ids of object ${trueId}`}
          </p>
          {lanes.map(({ subject }) => (
            <div key={subject.key}>
              {subject.runs.map((id) => (
                <p key={id}>
                  <Swatch colour={runColour(id)} />
                  <span>{nameOfRun(id)}</span>
                </p>
              ))}
            </div>
          ))}
        </div>
        <div
          className={styles.lanes}
          onPointerDownCapture={({ clientX }) => {
            pressedAt.current = clientX;
          }}
          onPointerUp={onRelease}
        >
          <Timeline painters={[paintTickLines, painter, paintRuler]} />
        </div>
      </div>
    </section>
  );
}
