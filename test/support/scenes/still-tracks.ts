import type { Track } from '../../../src/core/sequence/track';

/** From `first` up to, and without, `end`. */
export function frames(first: number, end: number, step = 1): number[] {
  return Array.from({ length: Math.ceil((end - first) / step) }, (_, n) => first + n * step);
}

/** A 100-pixel square that stands at `x` in the given frames. */
export function stillTrack(id: number, at: number[], x = 0, label?: string): Track {
  const box = { x, y: 0, width: 100, height: 100 };
  return { id, label, points: at.map((frame) => ({ frame, box })) };
}
