import fc from 'fast-check';
import { expect, test } from 'vitest';
import { figuresOf } from '../../../src/core/calibration/describe-camera';
import { fitMarks } from '../../../src/core/calibration/fit-marks';
import { cameraCentre, imageToGround } from '../../../src/core/geometry/camera';
import { turnCamera } from '../../../src/core/geometry/camera-turn';
import { cameraAt, marksSeenBy, RECTANGLE } from '../../support/scenes/calibration-scenes';
import { CAMERA, SIZE } from '../../support/scenes/scenes';

const between = (min, max) =>
  fc.integer({ min: 0, max: 1000 }).map((n) => min + (n * (max - min)) / 1000);
const PIXELS = [
  [200, 690],
  [1100, 650],
  [900, 430],
  [350, 450],
].map(([x, y]) => ({ x, y }));
const placed = (places) =>
  RECTANGLE.map(({ pixel }, at) => ({ pixel, ground: { x: places[at][0], y: places[at][1] } }));

test('four points give back the camera that saw them', () => {
  fc.assert(
    fc.property(
      between(1.5, 20),
      between(0.15, 1),
      between(-3, 3),
      between(600, 3000),
      between(-0.1, 0.1),
      (height, pitch, yaw, focal, roll) => {
        const truth = turnCamera(cameraAt(height, pitch, yaw, focal), { yaw: 0, pitch: 0, roll });
        const marks = PIXELS.map((pixel) => ({ pixel, ground: imageToGround(truth, pixel) }));
        const { camera, pixelError, isMirrored } = fitMarks(marks, SIZE);
        expect(isMirrored).toBe(false);
        expect(pixelError).toBeLessThan(0.3);
        expect(cameraCentre(camera).z / height).toBeCloseTo(1, 1);
        expect(camera.fx / focal).toBeCloseTo(1, 1);
        expect(figuresOf(camera, SIZE).roll).toBeCloseTo((roll * 180) / Math.PI, 0);
      },
    ),
    { numRuns: 40 },
  );
});

test('a camera that looks straight down measures the ground, though its height is unknown', () => {
  const marks = marksSeenBy(cameraAt(6, Math.PI / 2), [
    [-2, -1],
    [2, -1],
    [2, 1],
    [-2, 1],
  ]);
  const { camera } = fitMarks(marks, SIZE);
  // 1100 pixels of focal length at 6 m.
  expect(imageToGround(camera, { x: 640 + 550, y: 360 }).x).toBeCloseTo(3, 2);
});

test('map coordinates fit as well as small ones', () => {
  const marks = RECTANGLE.map(({ pixel, ground }) => ({
    pixel,
    ground: { x: ground.x + 500_000, y: ground.y + 5_400_000 },
  }));
  const { x, y, z } = cameraCentre(fitMarks(marks, SIZE).camera);
  expect([x, y, z]).toEqual([500_000, 5_400_000, 5].map((value) => expect.closeTo(value, 1)));
});

test('left-handed coordinates have y reversed, and the camera stays above the ground', () => {
  const { camera, isMirrored } = fitMarks(
    placed([
      [0, 10],
      [6, 10],
      [6, 0],
      [0, 0],
    ]),
    SIZE,
  );
  expect(isMirrored).toBe(true);
  expect(cameraCentre(camera).z).toBeCloseTo(5, 1);
  expect(imageToGround(camera, RECTANGLE[0].pixel).y).toBeCloseTo(-10, 1);
});

test('a known lens is kept, and its distortion is undone', () => {
  const lens = {
    fx: 900,
    fy: 905,
    cx: 600,
    cy: 380,
    distortion: { model: 'opencv', coefficients: [-0.25, 0.08, 0.001, 0] },
  };
  const marks = marksSeenBy({ ...CAMERA, ...lens }, [
    [-6, 9],
    [6, 9],
    [5, 25],
    [-4, 22],
  ]);
  const { camera, pixelError } = fitMarks(marks, SIZE, { lens });
  expect(camera).toMatchObject(lens);
  expect(pixelError).toBeLessThan(1e-3);
  expect(cameraCentre(camera).z).toBeCloseTo(5, 3);
});

test.each([
  ['4 points are needed, not 3', RECTANGLE.slice(1)],
  [
    'points 2 and 4 are in the same place on the ground',
    placed([
      [0, 0],
      [6, 0],
      [6, 9],
      [6, 0],
    ]),
  ],
  [
    'points 1, 2 and 3 lie on one line on the ground',
    placed([
      [0, 0],
      [3, 3],
      [6, 6],
      [0, 9],
    ]),
  ],
  [
    'all the points lie on one line on the ground',
    placed([
      [0, 0],
      [1, 0],
      [2, 0],
      [3, 0],
    ]),
  ],
  [
    'all the points but point 5 lie on one line',
    marksSeenBy(CAMERA, [
      [0, 10],
      [0, 12],
      [0, 14],
      [0, 16],
      [3, 12],
    ]),
  ],
  [
    'points 1, 2 and 3 lie on one line in the picture',
    RECTANGLE.with(2, { ...RECTANGLE[2], pixel: { x: 1200, y: RECTANGLE[0].pixel.y } }),
  ],
  [
    'two may be swapped',
    placed([
      [0, 0],
      [6, 0],
      [0, 10],
      [6, 10],
    ]),
  ],
  [
    'upside down',
    RECTANGLE.map(({ pixel, ground }) => ({
      ground,
      pixel: { x: 1280 - pixel.x, y: 720 - pixel.y },
    })),
  ],
  ['point 5 would be', [...RECTANGLE, { pixel: { x: 640, y: 600 }, ground: { x: 0, y: 17 } }]],
])('degenerate points are refused: %s', (reason, marks) => {
  expect(fitMarks(marks, SIZE).failure).toContain(reason);
});
