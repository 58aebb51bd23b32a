import type { Box } from '../geometry/box';
import { sameData } from '../same-data';
import { interpolate } from './box-at';
import { heldState, type Keyframe } from './keyframe';

/** How far the edge that differs most lies from its counterpart, in pixels. */
export function edgeDistance(a: Box, b: Box): number {
  const [left, top] = [a.x - b.x, a.y - b.y];
  const [right, bottom] = [left + a.width - b.width, top + a.height - b.height];
  return Math.max(Math.abs(left), Math.abs(top), Math.abs(right), Math.abs(bottom));
}

/**
 * Fewer keyframes, such that no edge of any frame's box moves by more than `tolerance` pixels.
 * Gaps and changes of state stay where they are. This is Douglas and Peucker's method; the error is
 * linear between the old keyframes, so it need only be measured on them.
 */
export function reduceKeyframes(keyframes: readonly Keyframe[], tolerance: number): Keyframe[] {
  const kept = keyframes.map((_, index) => isCorner(keyframes, index));
  const corners = [...kept.keys()].filter((index) => kept[index]);
  const pending = corners.slice(1).map((to, index) => [corners[index], to]);
  for (let range = pending.pop(); range; range = pending.pop()) {
    const [from, to] = range;
    const worst = worstBetween(keyframes, from, to, tolerance);
    if (worst === undefined) continue;
    kept[worst] = true;
    pending.push([from, worst], [worst, to]);
  }
  return keyframes.filter((_, index) => kept[index]);
}

function isCorner(keyframes: readonly Keyframe[], index: number): boolean {
  const previous = keyframes[index - 1];
  const keyframe = keyframes[index];
  const next = keyframes[index + 1];
  if (!previous || !next || previous.outside || keyframe.outside || next.outside) return true;
  return !sameData(heldState(previous), heldState(keyframe));
}

function worstBetween(
  keyframes: readonly Keyframe[],
  from: number,
  to: number,
  tolerance: number,
): number | undefined {
  const ends = [keyframes[from], keyframes[to]];
  let worst: number | undefined;
  let worstError = tolerance;
  for (let index = from + 1; index < to; index++) {
    const { frame, box } = keyframes[index];
    const error = edgeDistance(box, interpolate(ends, frame)?.box ?? box);
    if (error > worstError) [worst, worstError] = [index, error];
  }
  return worst;
}
