import { identityRibbon, type RibbonSpan } from '../../core/evaluation/analysis/identity-ribbon';
import type { Judgement } from './scoring/comparison';
import { judgedOf } from './scoring/judged-table';

/** The ids that each run gave one true track, by the run's id. */
export function ribbonsOf(
  judgement: Judgement | undefined,
  trueId: number | undefined,
): ReadonlyMap<string, readonly RibbonSpan[]> {
  if (!judgement || trueId === undefined) return new Map();
  const isScored = (frame: number): boolean => judgement.scoredFrames[frame] === 1;
  return new Map(
    [...judgement.boxes].map(([run, table]) => [
      run,
      identityRibbon(judgedOf(table, trueId), trueId, isScored),
    ]),
  );
}
