import type { Solid } from '../../../geometry/solid';
import type { FrameIndex } from '../../../sequence/frame-index';
import type { Step } from '../step';

/**
 * A final trajectory as series with an entry for each frame, along straight lines through its holes.
 * It takes a third of the memory of its steps, and is frozen so that checkpoints share it.
 */
export interface Path {
  readonly firstFrame: FrameIndex;
  /** 1 where there is an observation, and 0 in a hole. */
  readonly seen: Uint8Array;
  /** In a hole, that of the weaker end. */
  readonly strengths: Float64Array;
  /** The box's middle and size. */
  readonly columns: Float64Array;
  readonly rows: Float64Array;
  readonly widths: Float64Array;
  readonly heights: Float64Array;
  /** On the ground. */
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  /** Empty unless the detections have cuboids. */
  readonly solids: readonly (Solid | undefined)[];
}

export function pathUpTo(last: Step): Path {
  let first = last;
  while (first.previous) first = first.previous;
  const length = last.frame - first.frame + 1;
  const series = Array.from({ length: 7 }, () => new Float64Array(length));
  const [strengths, columns, rows, widths, heights, xs, ys] = series;
  const seen = new Uint8Array(length);
  const solids: (Solid | undefined)[] = first.solid ? Array.from({ length }) : [];

  let after = length - 1;
  for (let step: Step | undefined = last; step; step = step.previous) {
    const { box } = step;
    const at = step.frame - first.frame;
    seen[at] = 1;
    strengths[at] = step.strength;
    columns[at] = box.x + box.width / 2;
    rows[at] = box.y + box.height / 2;
    widths[at] = box.width;
    heights[at] = box.height;
    xs[at] = step.x;
    ys[at] = step.y;
    if (first.solid) solids[at] = step.solid;
    if (after - at > 1) {
      for (const values of series) bridge(values, at, after);
      strengths.fill(Math.min(strengths[at], strengths[after]), at + 1, after);
    }
    after = at;
  }
  const firstFrame = first.frame;
  return Object.freeze({
    firstFrame,
    seen,
    strengths,
    columns,
    rows,
    widths,
    heights,
    xs,
    ys,
    solids,
  });
}

function bridge(values: Float64Array, from: number, to: number): void {
  for (let at = from + 1; at < to; at++) {
    const fraction = (at - from) / (to - from);
    values[at] = (1 - fraction) * values[from] + fraction * values[to];
  }
}

/** The strength that the best fifth of a path's observations reach. */
export function peakStrength({ strengths, seen }: Path): number {
  const sorted = strengths.filter((_, at) => seen[at]).sort();
  return sorted[Math.floor(0.8 * (sorted.length - 1))];
}

/** Means over a window that narrows toward both ends, so that the ends stay where they are. */
export function localMeans(values: Float64Array, reach: number): Float64Array {
  const { length } = values;
  const sums = new Float64Array(length + 1);
  for (let at = 0; at < length; at++) sums[at + 1] = sums[at] + values[at];
  const means = new Float64Array(length);
  for (let at = 0; at < length; at++) {
    const half = Math.min(reach, at, length - 1 - at);
    means[at] = (sums[at + half + 1] - sums[at - half]) / (2 * half + 1);
  }
  return means;
}
