import { expect, test } from 'vitest';
import { MarginWatch } from '../../../src/core/review/margins';
import { reviewRun } from '../../../src/core/review/review-run';
import { RunIndex } from '../../../src/core/review/run-index';
import { frames, stillTrack } from '../../support/scenes/still-tracks';

const SIZE = { width: 1000, height: 600 };

function standing(id: number, ...stays: [first: number, end: number, x: number][]) {
  const points = stays.flatMap(([first, end, x]) => stillTrack(id, frames(first, end), x).points);
  return { id, points: points.map(({ frame, box }) => ({ frame, box: { ...box, y: 250 } })) };
}

function sequenceOf(objects) {
  const detections = frames(0, 60).map((frame) =>
    objects.flatMap(({ points }) =>
      points.filter((point) => point.frame === frame).map(({ box }) => ({ box, score: 0.9 })),
    ),
  );
  return { name: 'test', fps: 10, size: SIZE, frameCount: 60, detections };
}

function review(tracks, objects = tracks, more = {}) {
  return reviewRun({ sequence: sequenceOf(objects), tracks, ...more }).map(
    ({ frame, subjects, remedy, cues }) => [frame, subjects.map(({ id }) => id), remedy, cues],
  );
}

const PAIR = [standing(1, [0, 60, 200]), standing(2, [0, 60, 600])];

test('whole tracks, and those that leave at the border, raise no doubt', () => {
  expect(review([...PAIR, standing(3, [20, 40, 900])])).toEqual([]);
});

test('a broken track is one item, ahead of a lone end', () => {
  const tracks = [standing(1, [0, 25, 200]), standing(2, [30, 60, 200]), standing(3, [0, 9, 700])];
  expect(review(tracks, [PAIR[0], tracks[2]])).toEqual([
    [30, [1, 2], 'join', ['end', 'disagreement']],
    [9, [3], 'delete', ['end']],
  ]);
});

test('both halves of an exchange of ids are one swap', () => {
  const tracks = [
    standing(1, [0, 30, 200], [30, 60, 600]),
    standing(2, [0, 30, 600], [30, 60, 200]),
  ];
  expect(review(tracks, PAIR)).toEqual([[30, [1, 2], 'swap', ['disagreement']]]);
});

test('the longer gap comes first, at the frame where its track resumes', () => {
  const tracks = [
    standing(1, [0, 10, 200], [20, 60, 200]),
    standing(2, [0, 10, 600], [40, 60, 600]),
  ];
  expect(review(tracks)).toEqual([
    [40, [2], 'split', ['gap']],
    [20, [1], 'split', ['gap']],
  ]);
});

test('a lasting change of colour is found at its first frame', () => {
  const [red, blue] = [Uint8Array.of(255, 0), Uint8Array.of(0, 255)];
  const appearancesAt = (frame: number) => [red, frame < 33 ? red : blue];
  expect(review(PAIR, PAIR, { appearancesAt })).toEqual([[33, [2], 'split', ['appearance']]]);
});

test('a rival that links two tracks counts by its latest margin', () => {
  const watch = new MarginWatch(new RunIndex(sequenceOf(PAIR), PAIR));
  const path = standing(0, [10, 20, 200], [20, 30, 600]).points;
  const see = (margin: number) => {
    watch.add({ hypotheses: [{ selected: false, margin, path }] } as never);
    return watch.doubts();
  };
  const [close] = see(0.5);
  expect(close).toMatchObject({ frame: 20, tracks: [1, 2], remedy: 'swap' });
  const later = see(8);
  expect(later).toHaveLength(1);
  expect(later[0].weight).toBeLessThan(close.weight);
});

test('a track that begins on another is offered as a swap with it', () => {
  const tracks = [standing(1, [0, 60, 200]), standing(2, [30, 33, 230], [33, 60, 600])];
  expect(review(tracks)).toContainEqual([30, [1, 2], 'swap', expect.arrayContaining(['takeover'])]);
});

test('of two like doubts, the one with more boxes at stake comes first', () => {
  const tracks = [
    standing(1, [0, 3, 200], [23, 60, 200]),
    standing(2, [0, 20, 600], [40, 60, 600]),
  ];
  expect(review(tracks).map(([frame]) => frame)).toEqual([40, 23]);
});

test('colours settle whether a crossing is doubtful', () => {
  const tracks = [PAIR[0], standing(2, [0, 30, 600], [30, 31, 204], [31, 60, 600])];
  const [red, blue] = [Uint8Array.of(255, 0), Uint8Array.of(0, 255)];
  const doubtWith = (appearancesAt?) =>
    reviewRun({ sequence: sequenceOf(tracks), tracks, appearancesAt }).find(({ cues }) =>
      cues.includes('crossing'),
    )?.doubt as number;
  const blind = doubtWith();
  expect(doubtWith(() => [red, blue])).toBeLessThan(blind / 2);
  expect(doubtWith((frame) => (frame < 30 ? [red, blue] : [blue, red]))).toBeGreaterThan(blind);
});
