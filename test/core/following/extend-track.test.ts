import { expect, test } from 'vitest';
import { shownSpans } from '../../../src/core/annotations/annotated-track';
import { Annotations } from '../../../src/core/annotations/annotations';
import { invert } from '../../../src/core/annotations/change';
import { Draft } from '../../../src/core/annotations/edits/draft';
import type { Keyframe } from '../../../src/core/annotations/keyframe';
import { extendTrack, upToTaken } from '../../../src/core/following/extend-track';
import { type Leg, lengthOf, startOf, stepOf } from '../../../src/core/following/leg';
import { planLegs } from '../../../src/core/following/plan';

const key = (frame: number, more = {}) => ({
  frame,
  box: { x: frame, y: 0, width: 10, height: 20 },
  ...more,
});
const off = (frame: number) => key(frame, { outside: true });
const adopted = [10, 11, 12, 13].map((frame) => key(frame, { tentative: true }));

function annotate(...tracks: Keyframe[][]) {
  const annotations = new Annotations(50);
  const draft = new Draft(annotations);
  for (const [at, keyframes] of tracks.entries()) draft.put({ id: at + 1, keyframes });
  annotations.apply(draft.finish('Set up'));
  return annotations;
}

const found = (leg: Leg, most: number) => ({
  direction: leg.direction,
  start: startOf(leg),
  stop: { reason: 'lost' as const },
  points: Array.from({ length: Math.min(most, lengthOf(leg)) }, (_, at) =>
    key(startOf(leg).frame + stepOf(leg.direction) * (at + 1)),
  ),
});

test.each([
  ['a drawn box', [key(10)], 10, '10>49 10>0', '7-13', '0-49'],
  ['a drawn box, from where it lingers', [key(10)], 30, '10>49 10>0', '7-13', '0-49'],
  ['a drawn box, marked outside later', [key(10), off(20)], 10, '10>19 10>0', '7-13', '0-19'],
  ['two drawn boxes', [key(10), key(20), off(21)], 10, '10>19 10>0', '7-20', '0-20'],
  ['a track’s end', [...adopted, off(14)], 13, '13>49', '10-16', '10-49'],
  ['beyond a track’s end', [...adopted, off(14)], 40, '13>49', '10-16', '10-49'],
  ['a track’s start', [...adopted, off(14)], 10, '10>0', '7-13', '0-13'],
  ['a track’s middle', [...adopted, off(14)], 11, '13>49 10>0', '7-16', '0-49'],
  [
    'a box in a gap',
    [key(5), off(6), key(20), off(21), key(30), off(31)],
    20,
    '20>29 20>6',
    '5-5 17-23 30-30',
    '5-30',
  ],
])('following from %s', (_, keyframes, frame, reaches, afterThree, afterAll) => {
  const annotations = annotate(keyframes);
  const legs = planLegs(annotations, 1, frame);
  expect(legs.map((leg) => `${startOf(leg).frame}>${leg.limit}`).join(' ')).toBe(reaches);
  for (const [most, spans] of [
    [3, afterThree],
    [50, afterAll],
  ] as const) {
    const change = extendTrack(
      annotations,
      1,
      legs.map((leg) => found(leg, most)),
    );
    annotations.apply(change);
    const [track] = annotations.tracks();
    expect(
      shownSpans(track)
        .map(({ first, last }) => `${first}-${last}`)
        .join(' '),
    ).toBe(spans);
    expect(change.tracks[0].removed.filter(({ outside }) => !outside)).toEqual([]);
    expect(change.tracks[0].added.every(({ tentative }) => tentative)).toBe(true);
    annotations.apply(invert(change));
    expect(annotations.track(1)?.keyframes).toEqual(keyframes);
  }
});

test('boxes that another annotation got meanwhile are left to it', () => {
  const annotations = annotate([key(10)], [key(14), off(15)]);
  const [forward] = planLegs(annotations, 1, 10);
  const { points, stop } = upToTaken(annotations, 1, found(forward, 9));
  expect([points.length, stop]).toEqual([3, { reason: 'met', otherId: 2 }]);
});
