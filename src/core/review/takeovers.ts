import { area, type Box, intersectionArea } from '../geometry/box';
import type { TrackPoint } from '../sequence/track';
import type { Doubt } from './doubt';
import type { IndexedTrack, RunIndex } from './run-index';

const MOST_WEIGHT = 0.5;
const SETTLING_SECONDS = 0.5;
const SIZE_SPREAD = 0.3;

/**
 * Where a track begins or ends on another that goes on. Two objects were one box there, and the
 * track that goes on may have left with the wrong one.
 */
export function takeoverDoubts(run: RunIndex): Doubt[] {
  const settling = run.framesIn(SETTLING_SECONDS);
  return [...run.tracks.values()].flatMap((track) => {
    const { id, first, last } = track;
    const doubts: Doubt[] = [];
    const source = hostOf(run, track, first, settling);
    if (source) {
      doubts.push({
        cue: 'takeover',
        frame: first.frame,
        tracks: [source.id, id],
        weight: MOST_WEIGHT * source.fit,
        reason: `Track ${id} begins on track ${source.id}, and may have its object.`,
        remedy: 'swap',
      });
    }
    const heir = hostOf(run, track, last, settling);
    if (heir) {
      doubts.push({
        cue: 'takeover',
        frame: last.frame + 1,
        tracks: [id, heir.id],
        weight: MOST_WEIGHT * heir.fit,
        reason: `Track ${id} ends on track ${heir.id}, which may go on with its object.`,
        remedy: 'swap',
      });
    }
    return doubts;
  });
}

/** The track that passes through a point most nearly. */
function hostOf(
  run: RunIndex,
  own: IndexedTrack,
  { frame, box }: TrackPoint,
  settling: number,
): { id: number; fit: number } | undefined {
  return run
    .at(frame)
    .filter(({ track }) => track !== own && track.label === own.label)
    .filter(
      ({ track }) => Math.min(frame - track.first.frame, track.last.frame - frame) >= settling,
    )
    .map((other) => ({ id: other.track.id, fit: fitOf(box, other.box) }))
    .filter(({ fit }) => fit > 0)
    .sort((a, b) => b.fit - a.fit)
    .at(0);
}

/** From 0 to 1: the share of the smaller box that the other covers, less for unlike heights. */
function fitOf(a: Box, b: Box): number {
  const growth = Math.log(a.height / b.height) / SIZE_SPREAD;
  return (intersectionArea(a, b) / Math.min(area(a), area(b))) * Math.exp(-(growth ** 2) / 2);
}
