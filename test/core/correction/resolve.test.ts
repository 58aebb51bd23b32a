import { expect, test } from 'vitest';
import type { Annotations } from '../../../src/core/annotations/annotations';
import { changesNothing, invert } from '../../../src/core/annotations/change';
import { adoptTracks, importTable } from '../../../src/core/annotations/edits/adoption';
import { deleteBoxes, placeBoxes } from '../../../src/core/annotations/edits/boxes';
import { confirm, release } from '../../../src/core/annotations/edits/confirmation';
import { deleteTracks, trimAfter } from '../../../src/core/annotations/edits/extent';
import { mergeTracks, splitTrack } from '../../../src/core/annotations/edits/identities';
import { setLocked } from '../../../src/core/annotations/edits/properties';
import { listBindings, releaseBinding } from '../../../src/core/correction/confirmed-list';
import { resolve } from '../../../src/core/correction/resolve';
import { tableOfTracks } from '../../../src/core/formats/box-table';
import { snapshot } from '../../support/random-edits';
import {
  adopted,
  CROSSING,
  legsOf,
  trackOfLegs,
  walkerBox,
} from '../../support/scenes/crossing-walkers';

/** From "0:0-39 1:40-89": walker 0 up to frame 39, and then walker 1. */
function tracks(spelt: Record<number, string>) {
  const legs = (text: string) => text.split(' ').map((leg) => leg.split(/[:-]/).map(Number));
  return Object.fromEntries(Object.entries(spelt).map(([id, text]) => [id, legs(text)])) as never;
}

function resolved(annotations: Annotations, frame: number, ids?: number[]) {
  const proposal = resolve({ sequence: CROSSING }, annotations, frame, ids);
  annotations.apply(proposal.change);
  return { ...proposal, texts: proposal.steps.map(({ text }) => text) };
}

const LOWER_SWAPPED = { 3: '2:0-39 3:40-89', 4: '3:0-39 2:40-89' };
const ALL_SWAPPED = { 1: '0:0-39 1:40-89', 2: '1:0-39 0:40-89', ...LOWER_SWAPPED };
const FRAGMENTS = { 1: '0:0-19', 2: '0:23-49', 3: '0:55-69', 4: '0:72-89' };

test('one moved box undoes a swap for both partners, and for nobody else', () => {
  const annotations = adopted(tracks(ALL_SWAPPED));
  annotations.apply(placeBoxes(annotations, 55, new Map([[1, walkerBox(0, 55)]])));
  const before = snapshot(annotations);
  const { texts, change } = resolved(annotations, 55);
  const legs = legsOf(annotations);
  // While the two cover each other, their boxes are too alike to be worth changing.
  for (const [id, walker] of [
    [1, 0],
    [2, 1],
  ]) {
    const strays = legs[id].filter(([shown]) => shown !== walker);
    expect(strays.every(([, first, last]) => first >= 38 && last <= 42)).toBe(true);
    expect([legs[id][0][1], legs[id].at(-1)[2]]).toEqual([0, 89]);
  }
  expect(legs).toEqual({ 1: legs[1], 2: legs[2], ...(tracks(LOWER_SWAPPED) as object) });
  expect(texts).toEqual([expect.stringMatching(/^Tracks . and . swap from frame 4.\.$/)]);
  annotations.apply(invert(change));
  expect(snapshot(annotations)).toEqual(before);
});

test('one join brings in the following fragments and the gaps, and a second time finds nothing', () => {
  const annotations = adopted(tracks(FRAGMENTS));
  annotations.apply(mergeTracks(annotations, [1, 2]));
  expect(resolved(annotations, 23).texts).toEqual([
    'Track 1 gets boxes on frames 21 to 23.',
    'Track 3 joins track 1.',
    'Track 4 joins track 1.',
  ]);
  expect(legsOf(annotations)).toEqual(tracks({ 1: '0:0-89' }));
  expect(changesNothing(resolved(annotations, 23).change)).toBe(true);
});

test('nothing is proposed for tracks that nobody has corrected or asked about', () => {
  const annotations = adopted(tracks(FRAGMENTS));
  expect(resolved(annotations, 23)).toMatchObject({ steps: [], focusIds: [] });
  resolved(annotations, 23, [2]);
  expect(legsOf(annotations)).toEqual(tracks({ 1: '0:0-89' }));
});

test('a split, a trimmed end and deleted boxes stand, though the detections speak against them', () => {
  const annotations = adopted(
    tracks({ 1: '0:0-89', 2: '1:0-89', 3: '2:0-89', 4: '3:0-19', 5: '3:20-89' }),
  );
  annotations.apply(splitTrack(annotations, 1, 60));
  annotations.apply(trimAfter(annotations, [2], 59));
  annotations.apply(deleteBoxes(annotations, [3], { first: 60, last: 64 }));
  annotations.apply(deleteTracks(annotations, [5]));
  expect(resolved(annotations, 30, [1, 2, 3, 4, 6]).texts).toEqual([]);

  // Each was all that stood in the way.
  for (const binding of listBindings(annotations))
    if ('key' in binding) annotations.apply(releaseBinding(annotations, binding));
  resolved(annotations, 30, [1, 2, 3, 4, 6]);
  expect(legsOf(annotations)).toEqual(
    tracks({ 1: '0:0-89', 2: '1:0-89', 3: '2:0-89', 4: '3:0-89' }),
  );
});

test('imported and locked tracks are neither changed nor continued, until they are released', () => {
  const annotations = adopted(tracks({ 2: '0:23-49', 3: '0:55-89' }));
  annotations.apply(importTable(annotations, tableOfTracks([trackOfLegs(1, [[0, 0, 19]])])));
  annotations.apply(setLocked(annotations, [3], true));
  expect(resolved(annotations, 23, [1, 2, 3]).texts).toEqual([]);
  annotations.apply(release(annotations, [1]));
  resolved(annotations, 23, [1]);
  expect(legsOf(annotations)).toEqual(tracks({ 1: '0:0-49', 3: '0:55-89' }));
});

test('joining what was just split takes the split back', () => {
  const annotations = adopted(tracks({ 1: '0:0-89' }));
  annotations.apply(splitTrack(annotations, 1, 30));
  annotations.apply(mergeTracks(annotations, [1, 2]));
  expect(resolved(annotations, 30).contradictions).toEqual([]);
});

test('adopting a deleted track again, or starting afresh, takes the rejection back', () => {
  const annotations = adopted(tracks({ 1: '0:0-89', 2: '1:0-89', 3: '2:10-19' }));
  const said = () => listBindings(annotations).map(({ text }) => text);
  annotations.apply(deleteTracks(annotations, [2, 3]));
  annotations.apply(adoptTracks(annotations, [trackOfLegs(2, [[1, 0, 89]])]));
  expect(said()).toEqual(['Rejected boxes on frames 11 to 20.']);
  annotations.apply(deleteTracks(annotations, [1, 2]));
  annotations.apply(adoptTracks(annotations, [trackOfLegs(1, [[3, 0, 89]])]));
  expect(said()).toEqual([]);
});

test('each kind of contradiction is named, and ends when either party is released', () => {
  const joinedInTheEnd = () => {
    const annotations = adopted(tracks({ 1: '0:0-19 0:40-69', 2: '0:25-35', 3: '0:72-89' }));
    annotations.apply(splitTrack(annotations, 1, 30));
    annotations.apply(mergeTracks(annotations, [1, 2]));
    annotations.apply(mergeTracks(annotations, [1, 4]));
    return annotations;
  };
  const drawnAgain = () => {
    const annotations = adopted(tracks({ 1: '0:0-19', 2: '0:20-89' }));
    annotations.apply(deleteTracks(annotations, [2]));
    annotations.apply(placeBoxes(annotations, 30, new Map([[1, walkerBox(0, 30)]])));
    return annotations;
  };
  const twice = () => {
    const annotations = adopted(tracks({ 1: '0:0-31', 2: '0:30-89' }));
    annotations.apply(confirm(annotations, [1, 2], { first: 30, last: 31 }));
    return annotations;
  };
  for (const [make, text] of [
    [
      joinedInTheEnd,
      'Track 1 has the boxes on frames 20 and 41, which were said to be two objects.',
    ],
    [drawnAgain, 'Track 1 is confirmed on frame 31, where the same box was rejected.'],
    [twice, 'Tracks 1 and 2 are both confirmed as the same box, on frames 31 to 32.'],
  ] as const) {
    for (const party of [0, 1]) {
      const annotations = make();
      const { contradictions, steps } = resolved(annotations, 30);
      expect([contradictions.map((each) => each.text), steps]).toEqual([[text], []]);
      annotations.apply(releaseBinding(annotations, contradictions[0].parties[party]));
      expect(resolved(annotations, 30).contradictions).toEqual([]);
    }
  }
});
