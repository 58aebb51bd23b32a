import { expect, test } from 'vitest';
import type { Camera } from '../../../src/core/geometry/camera';
import { trailPixels } from '../../../src/renderer/video/trail';

// Level, 2 m up, and 5 m further along y in each frame.
const cameras = [0, 5, 10].map(
  (y): Camera => ({
    fx: 1000,
    fy: 1000,
    cx: 500,
    cy: 200,
    rotation: [
      [1, 0, 0],
      [0, 0, -1],
      [0, 1, 0],
    ],
    translation: [0, 2, -y],
  }),
);

// Something that stands at x = 3, y = 20.
const parked = [20, 15, 10].map((depth, frame) => ({
  frame,
  box: { x: 500 + 3000 / depth - 10, y: 200 + 2000 / depth - 30, width: 20, height: 30 },
}));

test('from a vehicle, a parked object has no trail, although it has only boxes', () => {
  const foot = { x: expect.closeTo(800), y: expect.closeTo(400) };
  expect(trailPixels(parked, 2, cameras, true)).toEqual([foot, foot, foot]);
});

test('from a still camera, the trail is that of the boxes’ feet', () => {
  expect(trailPixels(parked, 2, [], true).map(({ x }) => x)).toEqual([650, 700, 800]);
});
