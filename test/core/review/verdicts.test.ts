import { expect, test } from 'vitest';
import { Annotations } from '../../../src/core/annotations/annotations';
import { invert } from '../../../src/core/annotations/change';
import { adoptTracks } from '../../../src/core/annotations/edits/adoption';
import {
  changeIdFrom,
  mergeTracks,
  swapFrom,
} from '../../../src/core/annotations/edits/identities';
import { listBindings } from '../../../src/core/correction/confirmed-list';
import { rankDoubts } from '../../../src/core/review/ranking';
import { RunIndex } from '../../../src/core/review/run-index';
import { decide, isSettled, verdictOn } from '../../../src/core/review/verdicts';
import { frames, stillTrack } from '../../support/scenes/still-tracks';

function reviewing(tracks, ids: number[], frame: number) {
  const annotations = new Annotations(60);
  annotations.apply(adoptTracks(annotations, tracks));
  const run = new RunIndex({ fps: 10, frameCount: 60 } as never, tracks);
  const [item] = rankDoubts(run, [
    { cue: 'gap', frame, tracks: ids, weight: 1, reason: '', remedy: 'split' },
  ]);
  const places = (at: number) =>
    Object.fromEntries(annotations.boxesAt(at).map(({ track, state }) => [track.id, state.box.x]));
  return { annotations, question: { runId: 'run', item }, places };
}

const PAIR = [stillTrack(1, frames(0, 60), 0), stillTrack(2, frames(0, 60), 300)];

test('a swap finds its tracks under new ids, and is undone with its note', () => {
  const { annotations, question, places } = reviewing(PAIR, [1, 2], 30);
  annotations.apply(changeIdFrom(annotations, 1, 0, 9));
  const change = decide(annotations, question, 'swap');
  annotations.apply(change);
  expect([places(29), places(30)]).toEqual([
    { 9: 0, 2: 300 },
    { 9: 300, 2: 0 },
  ]);
  expect(verdictOn(annotations, question)).toBe('swap');
  expect(verdictOn(annotations, { ...question, runId: 'other' })).toBeUndefined();
  expect(() => decide(annotations, question, 'swap')).toThrow('one track already');
  annotations.apply(invert(change));
  expect(places(30)).toEqual({ 9: 0, 2: 300 });
  expect(verdictOn(annotations, question)).toBeUndefined();
});

test('a join gives up a brief overlap, and refuses a long one', () => {
  const tracks = [stillTrack(1, frames(0, 32), 0), stillTrack(2, frames(30, 60), 10)];
  const { annotations, question, places } = reviewing(tracks, [1, 2], 30);
  annotations.apply(decide(annotations, question, 'join'));
  expect([29, 30, 59].map(places)).toEqual([{ 1: 0 }, { 1: 10 }, { 1: 10 }]);
  const long = reviewing(PAIR, [1, 2], 30);
  expect(() => decide(long.annotations, long.question, 'join')).toThrow('both have a box');
});

test('rejecting splits a track that runs through, and deletes one that begins there', () => {
  const through = reviewing(PAIR, [1], 30);
  through.annotations.apply(decide(through.annotations, through.question, 'reject'));
  expect(through.places(30)).toEqual({ 2: 300, 3: 0 });
  const lone = reviewing([stillTrack(1, frames(30, 35))], [1], 30);
  lone.annotations.apply(decide(lone.annotations, lone.question, 'reject'));
  expect(lone.annotations.trackCount).toBe(0);
});

test('accepting says that a pair is two objects, and that a lone end is an end', () => {
  const tracks = [stillTrack(1, frames(0, 28), 0), stillTrack(2, frames(30, 60), 10)];
  const said = (ids: number[], frame: number) => {
    const { annotations, question } = reviewing(tracks, ids, frame);
    annotations.apply(decide(annotations, question, 'accept'));
    return listBindings(annotations).flatMap((binding) => ('key' in binding ? binding.text : []));
  };
  expect(said([1, 2], 30)).toEqual(['Track 1 on frame 28 is not track 2 on frame 31.']);
  expect(said([1], 28)).toEqual(['Track 1 ends on frame 28.']);
  expect(said([2], 30)).toEqual(['Track 2 begins on frame 31.']);
});

test('an item is settled by an edit that changes its tracks there, and by no other', () => {
  const tracks = [stillTrack(1, frames(0, 28), 0), stillTrack(2, frames(30, 60), 10)];
  const settledBy = (run, ids: number[], edit) => {
    const { annotations, question } = reviewing(run, ids, 30);
    expect(isSettled(annotations, question.item)).toBe(false);
    annotations.apply(edit(annotations));
    return isSettled(annotations, question.item);
  };
  expect(settledBy(tracks, [1, 2], (a) => mergeTracks(a, [1, 2]))).toBe(true);
  expect(settledBy(tracks, [2], (a) => mergeTracks(a, [1, 2]))).toBe(true);
  expect(settledBy(tracks, [1, 2], (a) => changeIdFrom(a, 2, 0, 9))).toBe(false);
  expect(settledBy(PAIR, [1, 2], (a) => swapFrom(a, 1, 2, 30))).toBe(true);
  expect(settledBy(PAIR, [1, 2], (a) => swapFrom(a, 1, 2, 5))).toBe(false);
});
