import { expect, test } from 'vitest';
import {
  compareRuns,
  countDisagreements,
} from '../../../../src/core/evaluation/analysis/disagreements';
import { frames, stillTrack } from '../../../support/scenes/still-tracks';

const whole = [stillTrack(1, frames(0, 10))];

test('runs that differ only in their ids agree, as do two empty ones', () => {
  expect(compareRuns(whole, [stillTrack(9, frames(0, 10))])).toEqual({
    agreement: 100,
    episodes: [],
  });
  expect(compareRuns([], []).agreement).toBe(100);
});

test('a split is one conflict, whichever run comes first', () => {
  const split = [stillTrack(1, frames(0, 5)), stillTrack(2, frames(5, 10))];
  for (const { agreement, episodes } of [compareRuns(whole, split), compareRuns(split, whole)]) {
    expect(agreement).toBeCloseTo(100 * Math.SQRT1_2, 9);
    expect(episodes).toMatchObject([{ kind: 'identity', frame: 5 }]);
  }
});

test('boxes that only one run has are listed, of any class', () => {
  const other = [stillTrack(4, frames(0, 7)), stillTrack(5, [2, 3], 500, 'car')];
  const result = compareRuns(whole, other);
  expect(result.episodes).toMatchObject([
    { kind: 'only-second', frame: 2, lastFrame: 3, secondId: 5 },
    { kind: 'only-first', frame: 7, lastFrame: 9, firstId: 1 },
  ]);
  expect(countDisagreements(result)).toEqual({ 'only-first': 3, 'only-second': 2, identity: 0 });
});
