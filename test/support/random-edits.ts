import fc from 'fast-check';
import type { Annotations } from '../../src/core/annotations/annotations';
import type { Change } from '../../src/core/annotations/change';
import { adoptTracks } from '../../src/core/annotations/edits/adoption';
import * as boxes from '../../src/core/annotations/edits/boxes';
import * as confirmation from '../../src/core/annotations/edits/confirmation';
import { Draft } from '../../src/core/annotations/edits/draft';
import * as extent from '../../src/core/annotations/edits/extent';
import * as identities from '../../src/core/annotations/edits/identities';
import * as keyframes from '../../src/core/annotations/edits/keyframes';
import * as labels from '../../src/core/annotations/edits/label-list';
import * as properties from '../../src/core/annotations/edits/properties';
import { InputError } from '../../src/core/input-error';

export interface Choice {
  id: number;
  other: number;
  frame: number;
  last: number;
  box: { x: number; y: number; width: number; height: number };
  word: string;
  on: boolean;
}

export const EDITS = {
  draw: (a, { frame, box, word, on }) =>
    boxes.drawBox(a, frame, box, { label: word, thisFrameOnly: on }),
  promote: (a, { frame, box }) => boxes.promoteDetection(a, frame, { box }),
  place: (a, { id, frame, box }) => boxes.placeBoxes(a, frame, new Map([[id, box]])),
  nudge: (a, { id, frame }) => boxes.nudgeBoxes(a, [id], frame, { x: 1, y: -2 }),
  paste: (a, { id, frame, last }) => boxes.pasteBoxes(a, last, boxes.copyBoxes(a, [id], frame)),
  deleteBoxes: (a, { id, frame, last }) => boxes.deleteBoxes(a, [id], { first: frame, last }),
  keyframe: (a, { id, frame }) => keyframes.toggleKeyframe(a, [id], frame),
  outside: (a, { id, frame }) => keyframes.toggleOutside(a, [id], frame),
  occluded: (a, { id, frame }) => keyframes.toggleOccluded(a, [id], frame),
  mark: (a, { id, frame, last, on }) =>
    keyframes.markFrames(a, [id], { first: frame, last }, { ignored: on }),
  confirm: (a, { id, frame, last }) => confirmation.confirm(a, [id], { first: frame, last }),
  release: (a, { id, frame, last }) => confirmation.release(a, [id], { first: frame, last }),
  reduce: (a, { id }) => keyframes.reduceTracks(a, [id], 20),
  merge: (a, { id, other }) => identities.mergeTracks(a, [id, other]),
  split: (a, { id, frame }) => identities.splitTrack(a, id, frame),
  swap: (a, { id, other, frame }) => identities.swapFrom(a, id, other, frame),
  changeId: (a, { id, other, frame }) => identities.changeIdFrom(a, id, frame, other),
  trimBefore: (a, { id, frame }) => extent.trimBefore(a, [id], frame),
  trimAfter: (a, { id, frame }) => extent.trimAfter(a, [id], frame),
  fillGap: (a, { id, frame }) => extent.fillGap(a, id, frame),
  fillGaps: (a, { id }) => extent.fillGaps(a, [id]),
  deleteTrack: (a, { id }) => extent.deleteTracks(a, [id]),
  deleteShort: (a) => extent.deleteShortTracks(a, 3),
  adopt: (a, { id, frame, box }) => adoptTracks(a, [{ id, points: [{ frame, box }] }]),
  lock: (a, { id, on }) => properties.setLocked(a, [id], on),
  hide: (a, { id, on }) => properties.setHidden(a, [id], on),
  region: (a, { id, on }) => properties.setRegion(a, [id], on),
  label: (a, { id, word }) => properties.setLabel(a, [id], word),
  trackAttribute: (a, { id, word, on }) =>
    properties.setTrackAttribute(a, [id], word, on ? 1.5 : undefined),
  frameAttribute: (a, { id, frame, word, on }) =>
    properties.setFrameAttribute(a, [id], frame, word, on),
  addLabel: (a, { word }) => labels.addLabel(a, word),
  renameLabel: (a, { word }) => labels.editLabel(a, 'car', { name: word, colour: '#102030' }),
  deleteLabel: (a, { word }) => labels.deleteLabel(a, word),
  note(a, { word, on, frame }) {
    const draft = new Draft(a);
    draft.note('reviewed', word, on ? { frame } : undefined);
    return draft.finish('Review');
  },
} satisfies Record<string, (annotations: Annotations, choice: Choice) => Change>;

export type EditName = keyof typeof EDITS;

const coordinate = fc.integer({ min: 1, max: 2100 }).map((sevenths) => sevenths / 7);
const box = fc
  .record({ x: coordinate, y: coordinate, width: coordinate, height: coordinate })
  .map((plain) => ({ ...plain }));

/** Only sixteen or so frames are ever named, so that edits often meet. */
function frameIn(frameCount: number) {
  const step = Math.ceil(frameCount / 16);
  return fc.integer({ min: 0, max: 15 }).map((index) => Math.min(index * step, frameCount - 1));
}

/** Three tracks with gaps, as a tracker gives them. */
export function randomTracks(frameCount: number) {
  const points = fc
    .uniqueArray(fc.record({ frame: frameIn(frameCount), box }), {
      selector: ({ frame }) => frame,
      minLength: 1,
    })
    .map((list) => list.sort((a, b) => a.frame - b.frame));
  return fc
    .tuple(points, points, points)
    .map((all) => all.map((points, index) => ({ id: index + 1, points })));
}

export function randomEdits(frameCount: number) {
  const id = fc.integer({ min: 1, max: 4 });
  const edit = fc.record({
    name: fc.constantFrom(...(Object.keys(EDITS) as EditName[])),
    id,
    other: id,
    frames: fc.tuple(frameIn(frameCount), frameIn(frameCount)),
    box,
    word: fc.constantFrom('car', '歩行者', 'a\0"b', '__proto__'),
    on: fc.boolean(),
  });
  const ordered = edit.map(({ frames: [frame, end], ...rest }) => ({
    ...rest,
    frame,
    last: Math.max(frame, end),
  }));
  return fc.array(ordered, { minLength: 10, maxLength: 40, size: 'max' });
}

/** Undefined if the edit is refused. */
export function attempt(annotations: Annotations, edit: Choice & { name: EditName }) {
  try {
    return EDITS[edit.name](annotations, edit);
  } catch (error) {
    // An edit that builds a change which does not fit is faulty, not refused.
    if (error instanceof InputError && !/would|another state/.test(error.message)) return undefined;
    throw error;
  }
}

/** Everything about the annotations as plain data, with flags that are off left out. */
export function snapshot(annotations: Annotations) {
  const { notes, ...rest } = annotations.contents();
  const contents = { ...rest, notes: notes.toSorted((a, b) => (a.key < b.key ? -1 : 1)) };
  const withoutOff = (key: string, value: unknown) =>
    key === 'ignored' && !value ? undefined : value;
  return JSON.parse(JSON.stringify(contents, withoutOff));
}
