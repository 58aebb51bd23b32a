import { type Box, footPoint } from '../geometry/box';
import type { TrackPoint } from '../sequence/track';
import type { Doubt } from './doubt';
import { OVERLAP_SECONDS } from './handovers';
import type { IndexedTrack, RunIndex } from './run-index';

/** A box within this share of its own width of the border may be entering or leaving. */
const BORDER = 0.25;
const SETTLING_SECONDS = 0.5;
const LONGEST_JOIN_SECONDS = 5;
const BRIEF_SECONDS = 1;
/** How far from where it was lost an object is expected, in its heights: at once, and a second. */
const REACH = 0.5;
const REACH_A_SECOND = 0.5;
const SIZE_SPREAD = 0.3;
const LEAST_FIT = 0.15;
const WEIGHTS = { lone: 0.3, join: 0.45 };

/** Tracks that begin or end in mid-picture, paired where one could continue the other. */
export function looseEndDoubts(run: RunIndex): Doubt[] {
  const tracks = [...run.tracks.values()];
  const settling = run.framesIn(SETTLING_SECONDS);
  const lastFrame = run.sequence.frameCount - 1;
  const ends = new Set(
    tracks.filter(({ last }) => last.frame <= lastFrame - settling && isInside(run, last.box)),
  );
  const starts = new Set(
    tracks.filter(({ first }) => first.frame >= settling && isInside(run, first.box)),
  );
  const pairs = [...ends].flatMap((from) =>
    [...starts].flatMap((to) => {
      const fit = fitOf(run, from, to);
      return fit > LEAST_FIT ? [{ from, to, fit }] : [];
    }),
  );

  const doubts: Doubt[] = [];
  for (const { from, to, fit } of pairs.sort((a, b) => b.fit - a.fit)) {
    if (!ends.has(from) || !starts.has(to)) continue;
    ends.delete(from);
    starts.delete(to);
    const { frame } = to.first;
    const when =
      frame > from.last.frame ? `${run.duration(frame - from.last.frame)} later` : 'then';
    doubts.push({
      cue: 'end',
      frame,
      tracks: [from.id, to.id],
      weight: WEIGHTS.lone + WEIGHTS.join * fit,
      reason: `Track ${from.id} ends in mid-picture, and track ${to.id} begins nearby ${when}.`,
      remedy: 'join',
    });
  }
  for (const track of starts) doubts.push(loneDoubt(run, track, 'start'));
  for (const track of ends) doubts.push(loneDoubt(run, track, 'end'));
  return doubts;
}

function loneDoubt(run: RunIndex, { id, first, last }: IndexedTrack, cue: 'start' | 'end'): Doubt {
  const length = last.frame - first.frame + 1;
  const isBrief = length < run.framesIn(BRIEF_SECONDS);
  const brevity = isBrief ? `, and lasts only ${run.duration(length)}` : '';
  return {
    cue,
    frame: cue === 'start' ? first.frame : last.frame + 1,
    tracks: [id],
    weight: WEIGHTS.lone,
    reason: `Track ${id} ${cue === 'start' ? 'begins' : 'ends'} in mid-picture${brevity}.`,
    remedy: isBrief ? 'delete' : 'extend',
  };
}

/** The top edge is left out, since a tall object touches it while its feet are well inside. */
export function isInside({ sequence: { size } }: RunIndex, box: Box): boolean {
  const room = Math.min(box.x, size.width - box.x - box.width, size.height - box.y - box.height);
  return room > BORDER * box.width && box.y + box.height / 2 > box.width;
}

/** From 0 to 1: how well one track's start suits another's end, in time, place and size. */
function fitOf(run: RunIndex, from: IndexedTrack, to: IndexedTrack): number {
  const seconds = (to.first.frame - from.last.frame) / run.sequence.fps;
  const isInOrder = to.first.frame > from.first.frame && to.last.frame > from.last.frame;
  if (!isInOrder || from.label !== to.label) return 0;
  if (seconds < -OVERLAP_SECONDS || seconds > LONGEST_JOIN_SECONDS) return 0;
  const wait = Math.max(0, seconds);
  const reach = (REACH + REACH_A_SECOND * wait) * from.last.box.height;
  const distance = distanceBetween(from.last, to.first) / reach;
  const growth = Math.log(to.first.box.height / from.last.box.height) / SIZE_SPREAD;
  return Math.exp(-(distance ** 2 + growth ** 2) / 2 - wait / LONGEST_JOIN_SECONDS);
}

function distanceBetween(a: TrackPoint, b: TrackPoint): number {
  const [from, to] = [footPoint(a.box), footPoint(b.box)];
  return Math.hypot(to.x - from.x, to.y - from.y);
}
