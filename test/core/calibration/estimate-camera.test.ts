import { expect, test } from 'vitest';
import { figuresOf } from '../../../src/core/calibration/describe-camera';
import { estimateCamera } from '../../../src/core/calibration/estimate-camera';
import { assumedLens } from '../../../src/core/geometry/estimate-ground';
import { crossingWalkers } from '../../support/scenes/calibration-scenes';
import { changeDetections, SIZE } from '../../support/scenes/scenes';

const { sequence } = crossingWalkers();
const TILT = (0.3 * 180) / Math.PI;

test('walkers give the height and the tilt', () => {
  const { camera, heightError, focalSource } = estimateCamera(sequence);
  const { height, tilt, roll } = figuresOf(camera, SIZE);
  expect(focalSource).toBe('walking');
  expect(Math.abs(height - 5)).toBeLessThan(0.4);
  expect(Math.abs(tilt - TILT)).toBeLessThan(2.5);
  expect(Math.abs(roll)).toBeLessThan(1);
  expect(heightError).toBeLessThan(0.03);
});

test('walking speeds find a focal length that is far from the assumed one', () => {
  // A wider frame around the same boxes doubles what is assumed.
  const size = { width: 2560, height: 1440 };
  const padded = changeDetections({ ...sequence, size }, (detections) =>
    detections.map((each) => ({
      ...each,
      box: { ...each.box, x: each.box.x + 640, y: each.box.y + 360 },
    })),
  );
  expect(assumedLens(size).fx).toBeGreaterThan(2400);
  expect(Math.abs(estimateCamera(padded).camera.fx / 1100 - 1)).toBeLessThan(0.15);
});

test('a camera that pans keeps the assumed lens, and says so', () => {
  const imageMotion = sequence.detections.map(() => [1, 0, 5, 0, 1, 0]);
  const { camera, focalSource } = estimateCamera({ ...sequence, imageMotion });
  expect([focalSource, camera.fx]).toEqual(['assumed', assumedLens(SIZE).fx]);
});

test('objects of unknown size give no camera', () => {
  const mice = changeDetections(sequence, (all) =>
    all.map((each) => ({ ...each, label: 'mouse' })),
  );
  expect(estimateCamera(mice).failure).toMatch(/too few boxes of a known size/);
});

test('where there are people enough, the boxes of vehicles are left out', () => {
  const lorry = { box: { x: 20, y: 300, width: 300, height: 300 }, label: 'truck', score: 0.99 };
  const withLorry = changeDetections(sequence, (all) => [...all, lorry]);
  expect(estimateCamera(withLorry).camera.translation[1]).toBeCloseTo(5 * Math.cos(0.3), 0);
  expect(estimateCamera(withLorry).heightError).toBeLessThan(0.03);
});
