import { expect, test } from 'vitest';
import { corroborated } from '../../../src/core/correction/second-opinion';
import { applyAffine, invertAffine } from '../../../src/core/geometry/affine';

const stretch = { framesIn: (seconds) => 10 * seconds };
const [early, late, through] = [
  { id: 1, first: 0, last: 40 },
  { id: 2, first: 50, last: 99 },
  { id: 3, first: 0, last: 99 },
];

/** A trajectory that lies on each track from one frame to another. */
function path(...parts) {
  const points = parts.flatMap(([track, first, last]) =>
    Array.from({ length: last - first + 1 }, (_, at) => ({ track, point: { frame: first + at } })),
  );
  return { points };
}

const kept = (link, ...paths) => corroborated([link], () => paths, stretch).length === 1;

test('a join stands only if the second run makes it too', () => {
  const join = { from: { track: early, frame: 40 }, to: { track: late, frame: 50 }, bridge: [] };
  expect(kept(join, path([early, 0, 36], [late, 53, 99]))).toBe(true);
  expect(kept(join, path([early, 0, 40]), path([late, 50, 99]))).toBe(false);
  expect(kept(join, path([through, 0, 45], [late, 50, 99]), path([early, 0, 40]))).toBe(false);
});

test('a track is cut only if the second run leaves it there too', () => {
  const departure = { from: { track: through, frame: 40 }, bridge: [{ frame: 41 }] };
  expect(kept(departure, path([through, 0, 99]))).toBe(false);
  expect(kept(departure, path([through, 0, 43]), path([through, 44, 99]))).toBe(true);
});

test('lengthening a track needs no second run', () => {
  const longer = { from: { track: early, frame: 40 }, bridge: [{ frame: 41 }] };
  expect(corroborated([longer], expect.unreachable, stretch)).toEqual([longer]);
});

test('the inverse of a picture’s motion takes a point back', () => {
  const motion = [1.1, 0.2, -30, -0.1, 0.9, 12];
  const back = applyAffine(invertAffine(motion), applyAffine(motion, { x: 200, y: 70 }));
  expect(back.x).toBeCloseTo(200);
  expect(back.y).toBeCloseTo(70);
});
