import { expect, test } from 'vitest';
import { endsAndCrossings, everyMoment } from '../../../bench/support/plain-items';
import { queueRun, tallyHead } from '../../../bench/support/queue-head';
import { loadSet } from '../../../bench/support/recordings';
import { ceilingOf, idf1Of, workThrough } from '../../../bench/support/review-session';
import { prepareTruth } from '../../../src/core/evaluation/prepared-truth';
import { tableOfTracks } from '../../../src/core/formats/box-table';
import { RunIndex } from '../../../src/core/review/run-index';
import { hasRealData } from '../../support/real-data';
import { frames, stillTrack } from '../../support/scenes/still-tracks';

const standing = (id: number, ...stays: [first: number, end: number, x: number][]) => ({
  id,
  points: stays.flatMap(([first, end, x]) => stillTrack(id, frames(first, end), x).points),
});

test('the simulated annotator undoes an exchange and a break', () => {
  const objects = [200, 400, 600].map((x, at) => standing(at + 1, [0, 60, x]));
  const tracks = [
    standing(1, [0, 30, 200], [30, 60, 400]),
    standing(2, [0, 30, 400], [30, 60, 200]),
    standing(3, [0, 30, 600]),
    standing(4, [30, 60, 600]),
  ];
  const size = { width: 1000, height: 600 };
  const sequence = { name: '', fps: 10, size, frameCount: 60, detections: [] };
  const run = { sequence, tracks, truth: prepareTruth(tableOfTracks(objects)) };
  const counts = workThrough(run, everyMoment(new RunIndex(sequence, tracks)), {
    isExhaustive: true,
  });
  expect([...counts, ceilingOf(run)].map((count) => idf1Of([count]))).toEqual([50, 100, 100]);
});

test.skipIf(!hasRealData)('on real data the queue beats chance and time order', async () => {
  const runs = (await loadSet('mot17-3fps')).map((recording) => queueRun(recording));
  const tallies = runs.map(tallyHead);
  const total = (key: 'hits' | 'chance') => tallies.reduce((sum, each) => sum + each[key], 0);
  expect(total('hits')).toBeGreaterThan(1.2 * total('chance'));

  const afterTwenty = (itemsOf) =>
    idf1Of(runs.flatMap((run) => workThrough(run, itemsOf(run).slice(0, 20)).slice(-1)));
  expect(afterTwenty(({ queue }) => queue)).toBeGreaterThan(
    afterTwenty(({ sequence, tracks }) => endsAndCrossings(new RunIndex(sequence, tracks))) + 0.5,
  );
});
