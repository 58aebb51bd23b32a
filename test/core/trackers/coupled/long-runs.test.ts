import { expect, test } from 'vitest';
import { crowdScene } from '../../../../src/core/simulation/crowd';
import { simulate } from '../../../../src/core/simulation/simulate';
import { takeCheckpoint } from '../../../../src/core/trackers/checkpoint';
import { createTracker, resolveSettings, runTracker } from '../../../../src/core/trackers/run';

test('the working state does not grow with the recording', () => {
  const { sequence } = simulate(crowdScene({ people: 6, frameCount: 256 }));
  const tracker = createTracker(sequence, resolveSettings());
  const sizes = [];
  for (let index = 0; index <= 8 * 512; index++) {
    const phase = index % 512;
    tracker.step({ index, detections: sequence.detections[Math.min(phase, 511 - phase)] });
    if (index > 0 && phase === 0) sizes.push(takeCheckpoint(tracker).bytes);
  }
  expect(sizes.at(-1)).toBeLessThan(1.3 * sizes[0]);
});

test('a long track keeps every frame, with its holes in their places', () => {
  const isHole = (frame) => frame % 256 > 250 || frame % 100 === 50;
  const xAt = (frame) => 100 + frame / 2;
  const detections = Array.from({ length: 1000 }, (_, frame) =>
    isHole(frame) ? [] : [{ box: { x: xAt(frame), y: 200, width: 30, height: 70 }, score: 0.9 }],
  );
  const size = { width: 800, height: 600 };
  const { tracks } = runTracker({ name: 'long', fps: 25, size, frameCount: 1000, detections });
  expect(tracks).toHaveLength(1);
  const { points } = tracks[0];
  expect(points.map(({ frame, inferred }) => [frame, inferred])).toEqual(
    detections.map((_, frame) => [frame, isHole(frame)]),
  );
  for (const { frame, box } of points) expect(box.x).toBeCloseTo(xAt(frame), 1);
});
