import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyAffine } from '../../../src/core/geometry/affine';
import {
  cameraCentre,
  groundToImage,
  imageToGround,
  mountCamera,
  worldToImage,
} from '../../../src/core/geometry/camera';
import { turnCamera, turnOfImageMotion } from '../../../src/core/geometry/camera-turn';
import { estimateGround } from '../../../src/core/geometry/estimate-ground';
import {
  boxAroundCuboid,
  boxAroundCylinder,
  cuboidOf,
  solidOf,
} from '../../../src/core/geometry/solid';
import { CAMERA, SIZE } from '../../support/scenes/scenes';

const lens = { fx: 1000, fy: 1000, cx: 640, cy: 360 };
const level = mountCamera(lens, { position: { x: 0, y: 0, z: 2 }, yaw: 0, pitch: 0 });

test('a level camera sees the ground where similar triangles put it', () => {
  const { x, y } = groundToImage(level, { x: 1, y: 10 });
  expect([x, y]).toEqual([expect.closeTo(740), expect.closeTo(560)]);
  expect(imageToGround(level, { x: 640, y: 300 })).toBeUndefined();
  expect(groundToImage(level, { x: 0, y: -5 })).toBeUndefined();
});

test('projecting undoes lifting, through a distorting lens too', () => {
  const pixels = fc.record({
    x: fc.integer({ min: 0, max: 1280 }),
    y: fc.integer({ min: 100, max: 720 }),
  });
  fc.assert(
    fc.property(pixels, fc.constantFrom(0, 0.15, -0.1), (pixel, kappa) => {
      const camera = { ...CAMERA, distortion: { model: 'tsai', kappa } };
      const back = groundToImage(camera, imageToGround(camera, pixel));
      expect(Math.hypot(back.x - pixel.x, back.y - pixel.y)).toBeLessThan(1e-6);
    }),
  );
});

test('a camera turned by the picture’s motion sees points where that motion takes them', () => {
  const [cos, sin] = [Math.cos(0.01), Math.sin(0.01)];
  const motion = [cos, -sin, 20, sin, cos, -14];
  const turned = turnCamera(CAMERA, turnOfImageMotion(CAMERA, SIZE, motion));
  for (const pixel of [
    { x: 300, y: 300 },
    { x: 950, y: 550 },
  ]) {
    const seen = groundToImage(turned, imageToGround(CAMERA, pixel));
    const expected = applyAffine(motion, pixel);
    expect(Math.hypot(seen.x - expected.x, seen.y - expected.y)).toBeLessThan(2);
  }
});

test('the ground estimated from boxes has the camera’s height and horizon', () => {
  const camera = mountCamera(lens, { position: { x: 0, y: 0, z: 3 }, yaw: 0, pitch: 0.1 });
  const boxes = Array.from({ length: 60 }, (_, at) => {
    const [foot, head] = [0, 1.7].map((z) => worldToImage(camera, { x: 0, y: 8 + at / 2, z }));
    return { box: { x: 600, y: head.y, width: 30, height: foot.y - head.y }, metres: 1.7 };
  });
  const estimated = estimateGround(boxes, SIZE).camera;
  expect(Math.abs(cameraCentre(estimated).z - 3)).toBeLessThan(0.1);
  expect(
    Math.abs(groundToImage(estimated, { x: 0, y: 1e6 }).y - (360 - 1000 * Math.tan(0.1))),
  ).toBeLessThan(3);
});

test('no ground is estimated from boxes of one size', () => {
  const boxes = Array.from({ length: 60 }, (_, at) => ({
    box: { x: 0, y: 5 * at, width: 30, height: 80 },
    metres: 1.7,
  }));
  expect(estimateGround(boxes, SIZE).failure).toMatch(/do not grow/);
});

test('a cuboid keeps its place and heading through the world frame', () => {
  const cuboid = { x: 1, y: 2, z: 10, length: 4, width: 2, height: 1.5, rotationY: -Math.PI / 2 };
  const solid = solidOf(cuboid, level);
  expect([solid.x, solid.y, solid.z, solid.heading]).toEqual(
    [1, 10, 0, Math.PI / 2].map((value) => expect.closeTo(value)),
  );
  expect(cuboidOf(solid, level).rotationY).toBeCloseTo(cuboid.rotationY);
});

test('a cylinder’s box is as wide as its diameter from any side, and a cuboid’s is not', () => {
  const post = { x: 0, y: 2, z: 50, length: 1, width: 1, height: 2, rotationY: Math.PI / 4 };
  expect(boxAroundCylinder(post, lens).width).toBeCloseTo(20);
  expect(boxAroundCuboid(post, lens).width).toBeCloseTo(20 * Math.SQRT2);
});
