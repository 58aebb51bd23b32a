import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { iou } from '../../../../src/core/geometry/box';
import { crowdScene } from '../../../../src/core/simulation/crowd';
import { simulate } from '../../../../src/core/simulation/simulate';
import { createTracker, frameOf, resolveSettings } from '../../../../src/core/trackers/run';

const SIZE = { width: 640, height: 480 };

/** Boxes that go to the right along rows of their own; `at` gives a row, or nothing, for a frame. */
function lanes(frameCount, ...objects) {
  const detections = Array.from({ length: frameCount }, (_, frame) =>
    objects.flatMap(({ at, score = 0.9 }) => {
      const y = at(frame);
      return y === undefined
        ? []
        : [{ box: { x: 100 + 2 * frame, y, width: 30, height: 70 }, score }];
    }),
  );
  return { name: 'lanes', fps: 10, size: SIZE, frameCount, detections };
}

/** `pinned` lists [frame, place in the frame's detections, object]. */
function track(sequence, pinned, apart = {}, first = 0) {
  const pinOf = new Map();
  for (const [frame, , object] of pinned.toSorted((a, b) => a[0] - b[0])) {
    pinOf.set(object, { object, apartFrom: apart[object] ?? [], lastFrame: frame });
  }
  const tracker = createTracker(sequence, resolveSettings());
  for (let frame = first; frame < sequence.frameCount; frame++) {
    const pins = [];
    for (const [at, place, object] of pinned) if (at === frame) pins[place] = pinOf.get(object);
    tracker.step({ ...frameOf(sequence, frame), pins });
  }
  return tracker.finish();
}

const spans = ({ tracks }) => tracks.map(({ points }) => [points[0].frame, points.at(-1).frame]);

describe('pins', () => {
  test('make one track across a gap that is far too long', () => {
    const sequence = lanes(160, { at: (frame) => (frame < 20 || frame >= 140 ? 100 : undefined) });
    expect(track(sequence, []).tracks).toHaveLength(2);
    expect(
      spans(
        track(sequence, [
          [10, 0, 1],
          [150, 0, 1],
        ]),
      ),
    ).toEqual([[0, 159]]);
  });

  test('end one track and begin another between objects that are apart', () => {
    const sequence = lanes(40, { at: () => 100 });
    const pinned = [
      [19, 0, 1],
      [20, 0, 2],
    ];
    expect(spans(track(sequence, pinned))).toEqual([[0, 39]]);
    expect(spans(track(sequence, pinned, { 1: [2] }))).toEqual([
      [0, 19],
      [20, 39],
    ]);
  });

  test('make a track of a detection that is too faint to count', () => {
    const sequence = lanes(
      20,
      { at: () => 100 },
      { at: (frame) => (frame === 8 ? 300 : undefined), score: 0.01 },
    );
    expect(spans(track(sequence, []))).toEqual([[0, 19]]);
    expect(spans(track(sequence, [[8, 1, 1]]))).toEqual([
      [0, 19],
      [8, 8],
    ]);
  });

  test('exchange two objects against all the evidence', () => {
    const sequence = lanes(40, { at: () => 100 }, { at: () => 300 });
    const pinned = [
      [19, 0, 1],
      [19, 1, 2],
      [20, 1, 1],
      [20, 0, 2],
    ];
    const { tracks } = track(sequence, pinned, { 1: [2] });
    const rows = tracks.map(({ points }) =>
      [0, 39].map((at) => Math.round(points[at].box.y / 100)),
    );
    expect(rows).toEqual([
      [1, 3],
      [3, 1],
    ]);
  });

  test('send two tracks down each other’s paths from where they met', () => {
    const sequence = lanes(
      50,
      { at: (frame) => 200 + 6 * (frame - 25) },
      { at: (frame) => 200 - 6 * (frame - 25) },
    );
    const rowsAt = ({ tracks }, frame) =>
      tracks.map(({ points }) => Math.sign(points[frame].box.y - 200));
    const crossing = track(sequence, [[10, 0, 1]]);
    expect(rowsAt(crossing, 32)).toEqual(rowsAt(crossing, 10).reverse());
    const bouncing = track(sequence, [
      [10, 0, 1],
      [38, 1, 1],
    ]);
    expect(spans(bouncing)).toEqual([
      [0, 49],
      [0, 49],
    ]);
    expect(rowsAt(bouncing, 32)).toEqual(rowsAt(bouncing, 10));
  });

  test('are all kept in a crowd, however wrong they are', () => {
    const { sequence } = simulate(crowdScene({ people: 8, frameCount: 60 }));
    const choice = fc.tuple(fc.nat(59), fc.nat(100), fc.nat(3));
    const choices = fc.uniqueArray(choice, { selector: ([frame]) => frame >> 2, minLength: 2 });
    const apart = { 0: [1, 2, 3], 1: [2, 3], 2: [3] };
    fc.assert(
      fc.property(choices, (chosen) => {
        const pinned = chosen.map(([frame, place, object]) => [
          frame,
          place % sequence.detections[frame].length,
          object,
        ]);
        const { acceptedDetections, tracks, pinned: bound } = track(sequence, pinned, apart);
        for (const [frame, place] of pinned) {
          expect(acceptedDetections[frame]).toContain(sequence.detections[frame][place]);
        }
        const objects = new Set(pinned.map(([, , object]) => object));
        expect(bound.map(({ object }) => object).sort()).toEqual([...objects].sort());
        expect(new Set(bound.map(({ id }) => id)).size).toBe(objects.size);
        for (const [frame, , object] of pinned) {
          const { id } = bound.find((entry) => entry.object === object);
          const { points } = tracks.find((track) => track.id === id);
          expect(points.find((point) => point.frame === frame).inferred).toBe(false);
        }
      }),
      { numRuns: 25 },
    );
  });
});

test('a run can start at any frame', () => {
  const sequence = lanes(40, { at: () => 100 });
  const { tracks } = track(sequence, [], {}, 25);
  expect(spans({ tracks })).toEqual([[25, 39]]);
  expect(iou(tracks[0].points[0].box, sequence.detections[25][0].box)).toBeGreaterThan(0.9);
});
