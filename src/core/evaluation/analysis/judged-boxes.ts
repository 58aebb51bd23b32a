import type { Box } from '../../geometry/box';
import type { FrameIndex } from '../../sequence/frame-index';
import type { FrameOutcome } from '../counting/clear';

/** An `excused` box lies on something that the benchmark's rules do not count. */
export type BoxOutcome = 'matched' | 'switched' | 'false' | 'missed' | 'excused';

export interface JudgedBox {
  readonly outcome: BoxOutcome;
  /** The true box of a miss, and otherwise the run's. */
  readonly box: Box;
  readonly trueId?: number;
  readonly runId?: number;
}

/** In frame order. A frame that was not scored, or in which neither side has a box, is absent. */
export type JudgedFrames = ReadonlyMap<FrameIndex, readonly JudgedBox[]>;

export function judgeBoxes(outcomes: readonly FrameOutcome[]): JudgedFrames {
  return new Map(outcomes.map((outcome) => [outcome.frame, judgeFrame(outcome)]));
}

function judgeFrame({ matches, missed, falsePositives, excused }: FrameOutcome): JudgedBox[] {
  return [
    ...matches.map(
      ({ truth, result, switchedFrom }): JudgedBox => ({
        outcome: switchedFrom === undefined ? 'matched' : 'switched',
        box: result.box,
        trueId: truth.id,
        runId: result.id,
      }),
    ),
    ...missed.map(({ box, id }): JudgedBox => ({ outcome: 'missed', box, trueId: id })),
    ...falsePositives.map(({ box, id }): JudgedBox => ({ outcome: 'false', box, runId: id })),
    ...excused.map(({ box, id }): JudgedBox => ({ outcome: 'excused', box, runId: id })),
  ];
}
