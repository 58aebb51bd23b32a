import type {
  BoxOutcome,
  JudgedBox,
  JudgedFrames,
} from '../../../core/evaluation/analysis/judged-boxes';
import type { FrameIndex } from '../../../core/sequence/frame-index';

/** Judged boxes as flat numbers, which the page takes from a worker without building objects. */
export interface JudgedTable {
  /** Frame n has the rows from `starts[n]` up to `starts[n + 1]`. */
  readonly starts: Uint32Array;
  /** Outcome, true id, run's id, x, y, width, height. NaN stands for no id. */
  readonly values: Float64Array;
}

const OUTCOMES: readonly BoxOutcome[] = ['matched', 'switched', 'false', 'missed', 'excused'];
const ROW_LENGTH = 7;

export function packJudged(frames: JudgedFrames, frameCount: number): JudgedTable {
  const starts = new Uint32Array(frameCount + 1);
  const values: number[] = [];
  for (let frame = 0; frame < frameCount; frame++) {
    for (const { outcome, trueId = NaN, runId = NaN, box } of frames.get(frame) ?? []) {
      values.push(OUTCOMES.indexOf(outcome), trueId, runId, box.x, box.y, box.width, box.height);
    }
    starts[frame + 1] = values.length / ROW_LENGTH;
  }
  return { starts, values: Float64Array.from(values) };
}

export function judgedAt({ starts, values }: JudgedTable, frame: FrameIndex): JudgedBox[] {
  const boxes: JudgedBox[] = [];
  for (let row = starts[frame]; row < starts[frame + 1]; row++) boxes.push(boxOf(values, row));
  return boxes;
}

/** The boxes of one true track alone. */
export function judgedOf({ starts, values }: JudgedTable, trueId: number): JudgedFrames {
  const frames = new Map<FrameIndex, JudgedBox[]>();
  for (let frame = 0; frame + 1 < starts.length; frame++) {
    for (let row = starts[frame]; row < starts[frame + 1]; row++) {
      if (values[row * ROW_LENGTH + 1] === trueId) frames.set(frame, [boxOf(values, row)]);
    }
  }
  return frames;
}

function boxOf(values: Float64Array, row: number): JudgedBox {
  const [outcome, trueId, runId, x, y, width, height] = values.subarray(
    row * ROW_LENGTH,
    (row + 1) * ROW_LENGTH,
  );
  return {
    outcome: OUTCOMES[outcome],
    trueId: Number.isNaN(trueId) ? undefined : trueId,
    runId: Number.isNaN(runId) ? undefined : runId,
    box: { x, y, width, height },
  };
}
