import { Annotations } from '../../../src/core/annotations/annotations';
import { adoptTracks } from '../../../src/core/annotations/edits/adoption';
import type { Sequence } from '../../../src/core/sequence/sequence';

export const FRAMES = 90;

/** Walkers 0 and 1 pass each other at frame 40, and so do 2 and 3, lower down. */
export function walkerBox(walker: number, frame: number) {
  const x = 320 + (walker % 2 === 0 ? 4 : -4) * (frame - 40);
  return { x, y: 100 + 200 * Math.floor(walker / 2) + 8 * (walker % 2), width: 30, height: 80 };
}

export const CROSSING: Sequence = {
  name: 'crossing',
  fps: 10,
  size: { width: 640, height: 480 },
  frameCount: FRAMES,
  detections: Array.from({ length: FRAMES }, (_, frame) =>
    [0, 1, 2, 3].map((walker) => ({ box: walkerBox(walker, frame), score: 0.95 })),
  ),
};

/** A walker, and the first and the last frame. */
export type Leg = readonly [walker: number, first: number, last: number];

export function trackOfLegs(id: number, legs: readonly Leg[]) {
  const points = legs.flatMap(([walker, first, last]) =>
    Array.from({ length: last - first + 1 }, (_, at) => ({
      frame: first + at,
      box: walkerBox(walker, first + at),
    })),
  );
  return { id, points };
}

/** A faulty run, adopted. */
export function adopted(tracks: Record<number, readonly Leg[]>): Annotations {
  const annotations = new Annotations(FRAMES);
  const run = Object.entries(tracks).map(([id, legs]) => trackOfLegs(Number(id), legs));
  annotations.apply(adoptTracks(annotations, run));
  return annotations;
}

/** Whom each track shows when, in the form that `adopted` takes. */
export function legsOf(annotations: Annotations) {
  const legs: Record<number, number[][]> = {};
  for (let frame = 0; frame < FRAMES; frame++) {
    for (const { track, state } of annotations.boxesAt(frame)) {
      const walker = [0, 1, 2, 3].find((each) => {
        const { x, y } = walkerBox(each, frame);
        return Math.hypot(x - state.box.x, y - state.box.y) < 3;
      });
      legs[track.id] ??= [];
      const latest = legs[track.id].at(-1);
      if (latest && latest[0] === walker && latest[2] === frame - 1) latest[2] = frame;
      else legs[track.id].push([walker, frame, frame]);
    }
  }
  return legs;
}
