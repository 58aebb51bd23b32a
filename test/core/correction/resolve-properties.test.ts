import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Annotations } from '../../../src/core/annotations/annotations';
import { invert } from '../../../src/core/annotations/change';
import {
  anchoredTrack,
  isFinished,
  rejectedBox,
  statementsOf,
} from '../../../src/core/annotations/statements';
import { resolve } from '../../../src/core/correction/resolve';
import { iou } from '../../../src/core/geometry/box';
import { attempt, type EditName, snapshot } from '../../support/random-edits';
import {
  adopted,
  CROSSING,
  FRAMES,
  type Leg,
  walkerBox,
} from '../../support/scenes/crossing-walkers';

const NAMES: EditName[] = [
  ...(['place', 'place', 'swap', 'swap', 'split', 'merge', 'changeId', 'confirm'] as const),
  ...(['release', 'trimAfter', 'trimBefore', 'deleteBoxes', 'deleteTrack', 'outside'] as const),
  ...(['lock', 'reduce', 'draw', 'fillGap', 'label'] as const),
];

const frame = fc.noBias(fc.nat(FRAMES - 1));
const walker = fc.nat(3);

/** Each walker's way is cut in three, and the thirds are dealt out among six ids. */
const faultyRuns = fc
  .tuple(
    fc.array(fc.shuffledSubarray([1, 2, 3, 4, 5, 6], { minLength: 4, maxLength: 4 }), {
      minLength: 3,
      maxLength: 3,
    }),
    fc.nat(4),
  )
  .map(([deals, gap]) => {
    const tracks: Record<number, Leg[]> = {};
    const thirds = [
      [0, 39 - gap],
      [40, 64 - gap],
      [65, FRAMES - 1],
    ];
    deals.forEach((ids, third) => {
      ids.forEach((id, who) => {
        tracks[id] = [...(tracks[id] ?? []), [who, thirds[third][0], thirds[third][1]]];
      });
    });
    return tracks;
  });

const id = fc.integer({ min: 1, max: 7 });
const edits = fc.array(
  fc.record({
    name: fc.constantFrom(...NAMES),
    id,
    other: id,
    frame,
    length: fc.nat(9),
    walker,
    on: fc.boolean(),
  }),
  { minLength: 2, maxLength: 8 },
);

function everyBox(annotations: Annotations) {
  return Array.from({ length: FRAMES }, (_, at) => annotations.boxesAt(at)).flat();
}

const placeOf = ({ frame, box }) =>
  [frame, ...[box.x, box.y, box.width, box.height].map((n) => n.toFixed(6))].join();

test('whatever was edited, a re-solve keeps all confirmed work, stays in its span, and can be undone', () => {
  let proposals = 0;
  fc.assert(
    fc.property(faultyRuns, edits, frame, (run, list, origin) => {
      const annotations = adopted(run);
      list.forEach((edit, at) => {
        // Each drawn box is unlike all others, so that it can be found again.
        const box = { ...walkerBox(edit.walker, edit.frame), width: 31 + at / 8 };
        const last = Math.min(edit.frame + edit.length, FRAMES - 1);
        const change = attempt(annotations, { ...edit, box, last, word: edit.on ? 'a' : 'b' });
        if (change) annotations.apply(change);
      });
      const [saved, before, tracks] = [
        snapshot(annotations),
        everyBox(annotations),
        annotations.tracks(),
      ];
      const statements = statementsOf(annotations).map((statement) => ({
        ...statement,
        holders: statement.anchors.map((anchor) => anchoredTrack(annotations, anchor)),
      }));
      const { change, span, steps } = resolve(
        { sequence: CROSSING },
        annotations,
        origin,
        [1, 2, 3],
      );
      expect(steps.length > 0).toBe(change.tracks.length > 0);
      proposals += Number(steps.length > 0);
      annotations.apply(change);
      const after = everyBox(annotations);

      const idsNow = new Map<number, number>();
      const sure = new Map(
        after.filter(({ state }) => !state.tentative).map((box) => [placeOf(box.state), box]),
      );
      for (const track of tracks) {
        if (isFinished(track)) {
          expect(annotations.track(track.id)).toBe(track);
          idsNow.set(track.id, track.id);
          continue;
        }
        const own = before.filter((box) => box.track === track && !box.state.tentative);
        if (own.length === 0) continue;
        const homes = new Set(own.map(({ state }) => sure.get(placeOf(state))?.track));
        const [home] = homes;
        expect([homes.size, home === undefined]).toEqual([1, false]);
        // Its id changes only if all of it has joined an earlier track.
        if (home.id !== track.id) expect(home.first).toBeLessThan(track.first);
        idsNow.set(track.id, home.id);
      }
      const isSure = ({ state }) => !state.tentative;
      expect(after.filter(isSure).length).toBe(before.filter(isSure).length);

      const [had, has] = [before, after].map(
        (boxes) => new Set(boxes.map(({ state }) => placeOf(state))),
      );
      const added = after.filter(({ state }) => !had.has(placeOf(state)));
      const dropped = before.filter(({ state }) => !has.has(placeOf(state)));
      const isBeyond = ({ state }) => state.frame < span.first || state.frame > span.last;
      expect([...added, ...dropped].filter(isBeyond)).toEqual([]);

      for (const statement of statements) {
        const {
          kind,
          anchors,
          holders: [one, other],
        } = statement;
        if (kind === 'nothing') {
          for (const { state } of added) {
            const rejected = rejectedBox(statement, state.frame);
            expect(rejected ? iou(rejected, state.box) : 0).toBeLessThanOrEqual(0.5);
          }
        } else if (kind === 'apart') {
          if (one && other && one !== other)
            expect(idsNow.get(one.id)).not.toBe(idsNow.get(other.id));
        } else {
          const limit = kind === 'start' ? 'first' : 'last';
          if (one?.[limit] === anchors[0].frame)
            expect(annotations.track(idsNow.get(one.id))[limit]).toBe(one[limit]);
        }
      }
      annotations.apply(invert(change));
      expect(snapshot(annotations)).toEqual(saved);
    }),
    { numRuns: 60 },
  );
  expect(proposals).toBeGreaterThan(30);
});
