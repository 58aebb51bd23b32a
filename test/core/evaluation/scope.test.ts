import { expect, test } from 'vitest';
import { evaluate } from '../../../src/core/evaluation/evaluate';
import { isSparse, scopeTracks, scopeTruth } from '../../../src/core/evaluation/scope';
import { tableOfTracks } from '../../../src/core/formats/box-table';
import { frames, stillTrack } from '../../support/scenes/still-tracks';

const table = (...tracks) => tableOfTracks(tracks);
const everyFrame = table(stillTrack(1, frames(0, 41)));

test.each([
  ['every fourth frame', true, table(stillTrack(1, frames(0, 41, 4)))],
  ['irregular frames', true, table(stillTrack(1, [0, 3, 4, 9, 20]))],
  ['every frame', false, everyFrame],
  ['a pause between objects', false, table(stillTrack(1, [0]), stillTrack(2, [30]))],
  ['one object that hides once', false, table(stillTrack(1, [0, 1, 2, 30, 31]))],
  ['nothing', false, table()],
])('ground truth on %s: sparse is %s', (_, expected, truth) => {
  expect(isSparse(truth)).toBe(expected);
});

test('boxes in unmarked frames are false only on request', () => {
  const truth = table(stillTrack(1, frames(0, 41, 4)));
  expect(evaluate(scopeTruth(truth), everyFrame).scores).toMatchObject({ HOTA: 100, FP: 0 });
  expect(evaluate(scopeTruth(truth, { annotatedOnly: false }), everyFrame).scores.FP).toBe(30);
});

test('an empty frame on the regular step was marked as empty', () => {
  const truth = table(stillTrack(1, [0, 4, 8, 16, 20, 24]));
  expect(evaluate(scopeTruth(truth), everyFrame).scores).toMatchObject({ TP: 6, FP: 1 });
});

test('a few frames that happen to be even make no regular step', () => {
  const truth = table(stillTrack(1, [0, 10, 24, 40]));
  expect(evaluate(scopeTruth(truth), everyFrame).scores).toMatchObject({ TP: 4, FP: 0 });
});

test('tracks are cut to a class and a range, and those without a class stay', () => {
  const tracks = [
    stillTrack(1, frames(0, 9), 0, 'Person'),
    stillTrack(2, frames(0, 9), 0, 'car'),
    stillTrack(3, [4]),
    stillTrack(4, [8]),
  ];
  const kept = scopeTracks(tracks, { label: 'pedestrian', range: { first: 3, last: 4 } });
  expect(kept).toEqual([stillTrack(1, [3, 4], 0, 'Person'), stillTrack(3, [4])]);
});
