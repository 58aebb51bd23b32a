import { type ReactNode, useMemo } from 'react';
import type { RibbonSpan } from '../../../core/evaluation/analysis/identity-ribbon';
import { toFrameNumber } from '../../../core/sequence/frame-index';
import { trackColour } from '../../../core/sequence/track-colour';
import { useSources } from '../../sources/source-store';
import { EmptyState, Swatch } from '../../ui/feedback';
import { Select } from '../../ui/fields';
import { Note, ScrollArea } from '../../ui/panel';
import { counted } from '../../ui/wording';
import { useShownFrame } from '../../workspace/use-session';
import { runColour } from '../colours';
import { useCompare } from '../compare-store';
import { goToTarget, nameOfRun, selectTarget } from '../navigation';
import { ribbonsOf } from '../ribbons';
import detailStyles from './details.module.css';
import styles from './identities.module.css';
import { SwitchTable } from './switch-table';

/** For one true track, the ids that each run gave it over its life. */
export function IdentitiesTab(): ReactNode {
  const comparison = useCompare((state) => state.comparison);
  const selectedId = useCompare((state) => state.selected?.trueId);
  const focus = useSources((state) => state.shown?.run?.id);
  const judgement = comparison?.judgement;
  const trueId = judgement?.trueIds.find((id) => id === selectedId) ?? judgement?.trueIds[0];
  const ribbons = useMemo(() => [...ribbonsOf(judgement, trueId)], [judgement, trueId]);
  const whole = ribbons[0]?.[1] ?? [];
  if (!comparison || !judgement) return null;
  if (whole.length === 0)
    return <EmptyState>The reference has no object in these frames.</EmptyState>;

  const [first, last] = [whole[0].frame, whole[whole.length - 1].lastFrame];
  const share = (frames: number): string => `${(100 * frames) / (last + 1 - first)}%`;
  return (
    <>
      <div className={detailStyles.filters}>
        <Select
          aria-label="True track"
          value={trueId}
          onChange={(event) =>
            selectTarget({ run: focus ?? ribbons[0][0], trueId: Number(event.target.value) })
          }
        >
          {judgement.trueIds.map((id) => (
            <option key={id} value={id}>
              Object {id}
            </option>
          ))}
        </Select>
        <Note>
          Frames {toFrameNumber(first)} to {toFrameNumber(last)}. One colour is one id; hatching is
          a miss.
        </Note>
      </div>
      <ScrollArea>
        <ul className={styles.ribbons} aria-label="Ribbons">
          {ribbons.map(([run, spans]) => (
            <li key={run}>
              <p>
                <Swatch colour={runColour(run)} />
                <span>{nameOfRun(run)}</span>
              </p>
              <div>
                {spans.map((span) => (
                  <button
                    key={span.frame}
                    type="button"
                    aria-label={describeSpan(span)}
                    title={describeSpan(span)}
                    style={{
                      left: share(span.frame - first),
                      width: share(span.lastFrame + 1 - span.frame),
                      background: span.runId === undefined ? undefined : trackColour(span.runId),
                    }}
                    onClick={() => goToTarget({ run, trueId, trackId: span.runId }, span.frame)}
                  >
                    <span>{span.runId}</span>
                  </button>
                ))}
                <Now first={first} last={last} />
              </div>
              <small>
                {counted(new Set(spans.flatMap(({ runId }) => runId ?? [])).size, 'id')}
              </small>
            </li>
          ))}
        </ul>
        <SwitchTable subjects={comparison.subjects} currentId={trueId} />
      </ScrollArea>
    </>
  );
}

function describeSpan({ runId, frame, lastFrame }: RibbonSpan): string {
  const what = runId === undefined ? 'Missed' : `Track ${runId}`;
  return `${what}, ${toFrameNumber(frame)} to ${toFrameNumber(lastFrame)}`;
}

function Now({ first, last }: { first: number; last: number }): ReactNode {
  const fraction = (useShownFrame() + 0.5 - first) / (last + 1 - first);
  return fraction > 0 && fraction < 1 && <i style={{ left: `${100 * fraction}%` }} />;
}
