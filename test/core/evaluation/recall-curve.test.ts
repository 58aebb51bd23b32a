import { expect, test } from 'vitest';
import { rankDetections, rankTracks, recallCurve } from '../../../src/core/evaluation/recall-curve';
import { scopeTruth } from '../../../src/core/evaluation/scope';
import { tableOfTracks } from '../../../src/core/formats/box-table';
import { frames, stillTrack } from '../../support/scenes/still-tracks';

const at = (x, score?, label?) => ({ box: { x, y: 0, width: 100, height: 100 }, score, label });
const truthOf = (...tracks) => scopeTruth(tableOfTracks(tracks));

test('boxes come in by falling score, and a second box on an object is false', () => {
  const detections = [
    [at(5, -1), at(0, 9)],
    [at(500, 4), at(0, 2)],
  ];
  expect(recallCurve(rankDetections(truthOf(stillTrack(1, [0, 1])), detections))).toEqual([
    { score: 9, recall: 50, falsePerFrame: 0 },
    { score: 4, recall: 50, falsePerFrame: 0.5 },
    { score: 2, recall: 100, falsePerFrame: 0.5 },
    { score: -1, recall: 100, falsePerFrame: 1 },
  ]);
});

test('a run without scores is one point, and only scored frames count', () => {
  const truth = truthOf(stillTrack(1, [0, 4, 8, 12]));
  const run = [stillTrack(1, frames(0, 9)), stillTrack(2, frames(0, 5), 500)];
  expect(recallCurve(rankTracks(truth, run, 13))).toEqual([{ recall: 75, falsePerFrame: 0.5 }]);
});

test('boxes of other classes, and boxes on distractors, are not false', () => {
  const truth = truthOf(stillTrack(1, [0], 0, 'pedestrian'), stillTrack(2, [0], 300, 'reflection'));
  const ranked = rankDetections(truth, [[at(0, 0.9), at(300, 0.8), at(600, 0.7, 'car')]]);
  expect(ranked).toEqual({ hits: [0.9], falseAlarms: [], trueBoxes: 1, frames: 1 });
});

test('a long pooled curve is thinned, and still ends at the totals', () => {
  const half = {
    hits: frames(0, 8000),
    falseAlarms: frames(0, 3000),
    trueBoxes: 10_000,
    frames: 1000,
  };
  const curve = recallCurve(half, half);
  expect(curve.length).toBeLessThan(400);
  expect(curve.at(-1)).toEqual({ score: 0, recall: 80, falsePerFrame: 3 });
});
