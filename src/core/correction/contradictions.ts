import type { AnnotatedTrack } from '../annotations/annotated-track';
import {
  anchoredTrack,
  isConfirmed,
  rejectedBox,
  type Statement,
  statementsOf,
} from '../annotations/statements';
import { iou } from '../geometry/box';
import { toFrameNumber } from '../sequence/frame-index';
import { type FrameSpan, nameFrames, overlaps } from '../sequence/frame-span';
import { type Binding, bindingOfBoxes } from './confirmed-list';
import type { Stretch } from './stretch';

export interface Contradiction {
  readonly text: string;
  readonly ids: readonly number[];
  /** Releasing any one of them ends it. */
  readonly parties: readonly Binding[];
}

/** Two people, one behind the other, overlap less than this. */
const SAME_BOX = 0.95;

/** Those that involve a track of the stretch. */
export function findContradictions(stretch: Stretch): Contradiction[] {
  const statements = statementsOf(stretch.annotations);
  return [
    ...statements.flatMap((statement) => joinedThoughApart(statement, stretch)),
    ...statements.flatMap((statement) => confirmedThoughRejected(statement, stretch)),
    ...confirmedTwice(stretch),
  ];
}

function joinedThoughApart(
  { kind, key, anchors }: Statement,
  { annotations, changeable }: Stretch,
): Contradiction[] {
  if (kind !== 'apart') return [];
  const [track, other] = anchors.map((anchor) => anchoredTrack(annotations, anchor));
  if (!track || track !== other || !overlaps(track, changeable)) return [];
  const [first, last] = anchors.map(({ frame }) => frame).sort((a, b) => a - b);
  const frames = `frames ${toFrameNumber(first)} and ${toFrameNumber(last)}`;
  const text = `Track ${track.id} has the boxes on ${frames}, which were said to be two objects.`;
  const parties = [
    { key, frame: first, text: 'They are two objects.' },
    bindingOfBoxes(track, { first: last, last }),
  ];
  return [{ text, ids: [track.id], parties }];
}

function confirmedThoughRejected(statement: Statement, stretch: Stretch): Contradiction[] {
  const { kind, key, anchors } = statement;
  if (kind !== 'nothing') return [];
  const clashes = new Map<AnnotatedTrack, FrameSpan>();
  const last = Math.min(anchors[anchors.length - 1].frame, stretch.changeable.last);
  for (let frame = Math.max(anchors[0].frame, stretch.changeable.first); frame <= last; frame++) {
    const rejected = rejectedBox(statement, frame);
    for (const { track, state } of stretch.objectsAt(frame)) {
      if (rejected && isConfirmed(track, state) && iou(rejected, state.box) > SAME_BOX) {
        clashes.set(track, { first: clashes.get(track)?.first ?? frame, last: frame });
      }
    }
  }
  return [...clashes].map(([track, span]) => ({
    text: `Track ${track.id} is confirmed on ${nameFrames(span)}, where the same box was rejected.`,
    ids: [track.id],
    parties: [{ key, frame: span.first, text: 'Nothing is there.' }, bindingOfBoxes(track, span)],
  }));
}

function confirmedTwice(stretch: Stretch): Contradiction[] {
  const clashes = new Map<string, { tracks: AnnotatedTrack[]; span: FrameSpan }>();
  for (let frame = stretch.changeable.first; frame <= stretch.changeable.last; frame++) {
    const sure = stretch.objectsAt(frame).filter(({ track, state }) => isConfirmed(track, state));
    sure.forEach((one, at) => {
      for (const other of sure.slice(at + 1)) {
        if (iou(one.state.box, other.state.box) <= SAME_BOX) continue;
        const pair = `${one.track.id} ${other.track.id}`;
        const span = { first: clashes.get(pair)?.span.first ?? frame, last: frame };
        clashes.set(pair, { tracks: [one.track, other.track], span });
      }
    });
  }
  return [...clashes.values()].map(({ tracks, span }) => ({
    text: `Tracks ${tracks[0].id} and ${tracks[1].id} are both confirmed as the same box, on ${nameFrames(span)}.`,
    ids: tracks.map(({ id }) => id),
    parties: tracks.map((track) => bindingOfBoxes(track, span)),
  }));
}
