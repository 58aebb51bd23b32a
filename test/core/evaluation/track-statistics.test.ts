import { expect, test } from 'vitest';
import {
  countByFrame,
  survivalCurve,
  trackStatistics,
} from '../../../src/core/evaluation/track-statistics';
import { stillTrack } from '../../support/scenes/still-tracks';

const tracks = [stillTrack(1, [0, 4]), stillTrack(2, [1, 2]), stillTrack(3, [2, 3])];

test('a lifetime runs from the first box to the last', () => {
  const statistics = trackStatistics(tracks);
  expect(statistics).toMatchObject({ tracks: 3, boxes: 6, medianLifetime: 2, longestLifetime: 5 });
  expect(survivalCurve(statistics)).toEqual([
    { frames: 2, tracks: 3 },
    { frames: 5, tracks: 1 },
  ]);
});

test('objects are counted in the frames where they have a box', () => {
  expect(countByFrame(tracks, 6)).toEqual([1, 1, 2, 1, 1, 0]);
});

test('an empty run has no lifetimes', () => {
  expect(trackStatistics([])).toEqual({ tracks: 0, boxes: 0, lifetimes: [] });
});
