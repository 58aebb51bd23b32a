import { expect, test } from 'vitest';
import { type Affine, applyAffine } from '../../../src/core/geometry/affine';
import { ImageMotionEstimator } from '../../../src/core/odometry/image-motion/image-motion-estimator';
import { imageMotionNote, spellFrames } from '../../../src/core/odometry/motion-notes';
import { Random } from '../../../src/core/random';
import { handheld } from '../../support/clips/handheld';
import { texture } from '../../support/scenes/stereo-drive';

const SIZE = { width: 400, height: 300 };
const random = new Random(2);

function paint(greyAt: (x: number, y: number) => number, size = SIZE) {
  const pixels = new Uint8Array(4 * size.width * size.height);
  for (let at = 0; at < pixels.length / 4; at++) {
    const grey = greyAt(at % size.width, Math.floor(at / size.width)) + random.between(-2, 2);
    pixels.fill(Math.max(0, Math.min(255, grey)), 4 * at, 4 * at + 4);
  }
  return { ...size, pixels };
}

const wall = (x: number, y: number) => texture(x / 20, y / 20, 0.1);

function gap(a: Affine, b: Affine) {
  const [p, q] = [a, b].map((map) => applyAffine(map, { x: 20, y: 20 }));
  return Math.hypot(p.x - q.x, p.y - q.y);
}

test('a pan with shake, roll and zoom is measured to within half a pixel', () => {
  const [hand, scene, estimator] = [handheld(SIZE, 30), paint(wall), new ImageMotionEstimator()];
  hand.motion.forEach((truth, frame) => {
    estimator.step(hand.pictureAt(frame, scene), []);
    expect(gap(estimator.maps[frame], truth)).toBeLessThan(0.5);
  });
  expect(estimator.isStatic).toBe(false);
});

test.each([
  [true, true],
  [false, false],
])('a bus across most of a still picture: detected %s, found static %s', (isDetected, isStatic) => {
  const estimator = new ImageMotionEstimator();
  for (let frame = 0; frame < 6; frame++) {
    const box = { x: 4 * frame, y: 0, width: 280, height: 300 };
    const picture = paint((x, y) =>
      x >= box.x && x < box.x + box.width ? wall(x - box.x + 900, y) : wall(x, y),
    );
    estimator.step(picture, isDetected ? [{ box }] : []);
  }
  expect(estimator.isStatic).toBe(isStatic);
});

test('objects on a blank background are not taken for it', () => {
  const estimator = new ImageMotionEstimator();
  for (let frame = 0; frame < 4; frame++) {
    const box = { x: 50 + 5 * frame, y: 60, width: 200, height: 160 };
    const isInside = (x: number, y: number) =>
      x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
    estimator.step(
      paint((x, y) => (isInside(x, y) ? wall(x - box.x, y) : 240)),
      [{ box }],
    );
  }
  expect(estimator.isStatic).toBe(true);
});

test('a creep too slow to see between two frames still adds up', () => {
  const estimator = new ImageMotionEstimator();
  for (let frame = 0; frame <= 30; frame++)
    estimator.step(
      paint((x, y) => wall(x - 0.1 * frame, y)),
      [],
    );
  const total = estimator.maps.reduce((point, map) => applyAffine(map, point), { x: 200, y: 150 });
  expect(Math.abs(total.x - 203)).toBeLessThan(0.6);
});

test('a camera that has rested is followed from the frame in which it moves', () => {
  const estimator = new ImageMotionEstimator();
  for (const shift of [0, 0, 0, 0, 9])
    estimator.step(
      paint((x, y) => wall(x, y - shift)),
      [],
    );
  expect(estimator.maps.map((map) => Math.round(map[5]))).toEqual([0, 0, 0, 0, 9]);
});

test('a cut is reported and counts as still', () => {
  const estimator = new ImageMotionEstimator();
  for (const place of [0, 0, 2000, 2000])
    estimator.step(
      paint((x, y) => wall(x + place, y + place)),
      [],
    );
  expect(imageMotionNote(estimator.isStatic, estimator.failures, 4)).toMatch(
    /static camera.*lost in frame 3,/,
  );
});

test.each([1, 7, 64])('blank pictures %i pixels wide have no background to follow', (width) => {
  const estimator = new ImageMotionEstimator();
  for (let frame = 0; frame < 3; frame++)
    estimator.step(
      paint(() => 90, { width, height: width }),
      [],
    );
  expect(imageMotionNote(estimator.isStatic, estimator.failures, 3)).toMatch(/no background/);
});

test('frames are spelled as ranges, counted from 1', () => {
  expect(spellFrames([3, 4, 5, 8])).toBe('frames 4–6, 9');
});
