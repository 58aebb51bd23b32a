import { type AnnotatedTrack, shownSpans } from '../annotations/annotated-track';
import type { Annotations } from '../annotations/annotations';
import { boxAt } from '../annotations/box-at';
import { Draft } from '../annotations/edits/draft';
import { type Keyframe, keyframeAfter, keyframeBefore, keyframesIn } from '../annotations/keyframe';
import { area } from '../geometry/box';
import { InputError } from '../input-error';
import { type FrameIndex, toFrameNumber } from '../sequence/frame-index';
import type { FrameSpan } from '../sequence/frame-span';
import type { TrackPoint } from '../sequence/track';
import { clamp } from '../statistics';
import { type Direction, type Leg, stepOf, type TakenBox } from './leg';

/** A track's last boxes tell its speed. Older ones would add nothing. */
const APPROACH_FRAMES = 15;

interface Reach {
  readonly from: FrameIndex;
  readonly limit: FrameIndex;
}

/**
 * What following a track from a frame means. It fills the room beside a person's keyframe, and
 * otherwise goes on from the ends of the nearest run of boxes. Without a direction it goes both ways,
 * but from one end of a run only outwards.
 */
export function planLegs(
  annotations: Annotations,
  id: number,
  asked: FrameIndex,
  only?: Direction,
): Leg[] {
  const { region } = new Draft(annotations).editable(id);
  const track = annotations.track(id);
  if (!track || region) throw new InputError(`${id} is a region to ignore, not an object.`);
  const spans = shownSpans(track);
  const distance = ({ first, last }: FrameSpan): number => Math.max(first - asked, asked - last);
  const span = spans.reduce((best, each) => (distance(each) < distance(best) ? each : best));
  const frame = clamp(asked, span.first, span.last);
  const lastFrame = annotations.frameCount - 1;
  const earlier = spans[spans.indexOf(span) - 1];
  const later = spans[spans.indexOf(span) + 1];
  const placed = keyframesIn(track.keyframes, span.first, span.last);
  const current = placed.findLast((keyframe) => keyframe.frame <= frame) ?? placed[0];
  const final = placed[placed.length - 1];

  const isAtClosedEnd = frame === span.last && keyframeAfter(track.keyframes, frame) !== undefined;
  const isOpen = !keyframeAfter(track.keyframes, final.frame);
  const roomAhead = !isAtClosedEnd && roomBeside(track, current, 'forward');
  const roomBehind = current.frame === frame && roomBeside(track, current, 'backward');
  const reaches: Record<Direction, Reach> = {
    forward: roomAhead || {
      from: isOpen ? final.frame : span.last,
      limit: later ? later.first - 1 : lastFrame,
    },
    backward: roomBehind || { from: span.first, limit: earlier ? earlier.last + 1 : 0 },
  };
  const isWanted: Record<Direction, boolean> = {
    forward: frame > span.first || reaches.forward.from === frame,
    backward: current === placed[0] || Boolean(roomBehind) || (current !== final && !roomAhead),
  };
  const directions = only
    ? [only]
    : (['forward', 'backward'] as const).filter((way) => isWanted[way]);
  return directions.map((direction) => {
    const { from, limit } = reaches[direction];
    const known = { first: span.first, last: isOpen ? final.frame : span.last };
    return {
      direction,
      label: track.label,
      limit,
      approach: approachTo(track, from, direction, known),
    };
  });
}

/** The boxes of all other objects, hidden ones included. */
export function takenBoxes(annotations: Annotations, id: number, frame: FrameIndex): TakenBox[] {
  return annotations
    .boxesAt(frame)
    .filter(({ track }) => track.id !== id && !track.region)
    .map(({ track, state }) => ({ id: track.id, box: state.box }));
}

/** The frames between two keyframes of a person's, whose boxes are merely interpolated. */
function roomBeside(track: AnnotatedTrack, from: Keyframe, direction: Direction): Reach | false {
  const neighbour = direction === 'forward' ? keyframeAfter : keyframeBefore;
  const to = neighbour(track.keyframes, from.frame);
  if (!to || to.tentative || from.tentative || Math.abs(to.frame - from.frame) < 2) return false;
  if (direction === 'backward' && to.outside) return false;
  return { from: from.frame, limit: to.frame - stepOf(direction) };
}

function approachTo(
  track: AnnotatedTrack,
  end: FrameIndex,
  direction: Direction,
  known: FrameSpan,
): TrackPoint[] {
  const approach: TrackPoint[] = [];
  for (let frame = end; frame >= known.first && frame <= known.last; frame -= stepOf(direction)) {
    const box = boxAt(track, frame)?.box;
    if (!box || area(box) <= 0 || approach.unshift({ frame, box }) > APPROACH_FRAMES) break;
  }
  if (approach.length > 0) return approach;
  throw new InputError(`Track ${track.id} has no box to follow on frame ${toFrameNumber(end)}.`);
}
