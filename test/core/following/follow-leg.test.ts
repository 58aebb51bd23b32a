import { expect, test } from 'vitest';
import { followLeg } from '../../../src/core/following/follow-leg';
import { endOf, stepOf } from '../../../src/core/following/leg';
import type { Affine } from '../../../src/core/geometry/affine';
import { type Box, iou } from '../../../src/core/geometry/box';

const SIZE = { width: 240, height: 160 };
const FRAMES = 30;

type Path = (frame: number) => Box | undefined;
type Figure = { path: Path; colour: number[] };

const boxAt = (x: number, y = 50, height = 50) => ({ x, y, width: 0.4 * height, height });
const walk = (frame: number) => boxAt(30 + 4 * frame);
const RED = [200, 40, 40];

/** Striped figures, the later in front, on a mottled ground. */
function paint(figures: Figure[], frame: number) {
  const pixels = new Uint8Array(4 * SIZE.width * SIZE.height);
  const shown = figures.map(({ path, colour }) => ({ box: path(frame), colour })).reverse();
  for (let y = 0, at = 0; y < SIZE.height; y++) {
    for (let x = 0; x < SIZE.width; x++, at += 4) {
      const front = shown.find(
        ({ box }) =>
          box && x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height,
      );
      const stripe = front?.box && Math.floor((4 * (y - front.box.y)) / front.box.height) % 2;
      const grey = 130 + 20 * Math.sin(x / 5) * Math.cos(y / 7);
      for (let band = 0; band < 3; band++)
        pixels[at + band] = front ? front.colour[band] * (stripe ? 0.5 : 1) : grey;
    }
  }
  return { ...SIZE, pixels };
}

function follow({
  from = 0,
  direction = 'forward' as 'forward' | 'backward',
  path = walk as (frame: number) => Box,
  detected = [] as Path[],
  filmed = undefined as Figure[] | undefined,
  other = undefined as Path | undefined,
  imageMotion = undefined as Affine[] | undefined,
}) {
  const detections = Array.from({ length: FRAMES }, (_, frame) =>
    detected.flatMap((each) => each(frame) ?? []).map((box) => ({ box, score: 0.9 })),
  );
  async function* pictures(figures: Figure[]) {
    for (let frame = from; ; frame += stepOf(direction)) yield paint(figures, frame);
  }
  const limit = direction === 'forward' ? FRAMES - 1 : 0;
  return followLeg(
    { direction, limit, approach: [{ frame: from, box: path(from) }] },
    {
      footage: { fps: 10, size: SIZE, frameCount: FRAMES, detections, imageMotion },
      takenAt: (frame) => [other?.(frame) ?? []].flat().map((box) => ({ id: 7, box })),
      pictures: filmed && pictures(filmed),
    },
  );
}

const worstOverlap = ({ points }: Awaited<ReturnType<typeof follow>>, path = walk) =>
  Math.min(...points.map(({ frame, box }) => iou(box, path(frame))));

test('it keeps to its object through a crossing in which that is not detected', async () => {
  const oncoming = (frame: number) => boxAt(150 - 4 * frame, 52);
  const leg = await follow({
    detected: [oncoming, (frame) => (Math.abs(frame - 15) < 3 ? undefined : walk(frame))],
  });
  expect([leg.stop.reason, endOf(leg).frame, leg.points.length]).toEqual(['recording', 29, 24]);
  expect(worstOverlap(leg)).toBeGreaterThan(0.99);
});

test('it stops where two detections fit alike', async () => {
  const fork = (side: number) => (frame: number) =>
    frame < 10 ? undefined : boxAt(30 + 4 * frame, 50 + side * (8 + frame - 10));
  const leg = await follow({
    detected: [(frame) => (frame < 10 ? walk(frame) : undefined), fork(1), fork(-1)],
  });
  expect([leg.stop.reason, endOf(leg).frame]).toEqual(['ambiguous', 9]);
});

test('it stops at an annotation that takes the object over, but passes one that crosses', async () => {
  const met = await follow({
    detected: [walk],
    other: (frame) => (frame >= 12 ? walk(frame) : undefined),
  });
  expect([met.stop, endOf(met).frame]).toEqual([{ reason: 'met', otherId: 7 }, 11]);

  const other = (frame: number) => boxAt(150 - 4 * frame);
  const passed = await follow({ detected: [walk, other], other });
  expect(endOf(passed).frame).toBe(29);
  expect(passed.points.map(({ frame }) => frame)).not.toContain(15);
});

test.each(['forward', 'backward'] as const)(
  'a known camera jolt is undone %s',
  async (direction) => {
    const path = (frame: number) => boxAt(30 + frame + (frame >= 15 ? 90 : 0));
    const imageMotion = Array.from(
      { length: FRAMES },
      (_, frame): Affine => [1, 0, frame === 15 ? 90 : 0, 0, 1, 0],
    );
    const scene = { direction, from: direction === 'forward' ? 0 : 29, path, detected: [path] };
    expect((await follow({ ...scene, imageMotion })).points).toHaveLength(29);
    expect((await follow(scene)).points).toHaveLength(14);
  },
);

test('without detections it follows place and size by appearance', async () => {
  const path = (frame: number) => boxAt(30 + 4 * frame, 40, 45 * 1.015 ** frame);
  const leg = await follow({ path, filmed: [{ path, colour: RED }] });
  expect(endOf(leg).frame).toBe(29);
  expect(worstOverlap(leg, path)).toBeGreaterThan(0.7);
  expect(endOf(leg).box.height / path(29).height).toBeCloseTo(1, 0.7);
});

test('by appearance it stops behind a wall, and at the edge of the picture', async () => {
  const wall = { path: () => ({ x: 90, y: 0, width: 150, height: 160 }), colour: [40, 90, 200] };
  const hidden = await follow({ filmed: [{ path: walk, colour: RED }, wall] });
  // It reaches the wall on frame 10, and is gone by frame 15.
  expect(hidden.stop.reason).toBe('lost');
  expect(endOf(hidden).frame).toBeGreaterThanOrEqual(9);
  expect(endOf(hidden).frame).toBeLessThan(15);

  const left = await follow({
    from: 5,
    direction: 'backward',
    filmed: [{ path: (frame) => boxAt(6 * frame - 18), colour: RED }],
    path: (frame) => boxAt(6 * frame - 18),
  });
  expect(left.stop.reason).toBe('left');
});
