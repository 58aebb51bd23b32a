import type { FrameIndex } from '../../core/sequence/frame-index';
import type { FrameSpan } from '../../core/sequence/frame-span';
import { IntervalIndex } from '../../core/sequence/interval-index';
import type { Track, TrackPoint } from '../../core/sequence/track';
import type { Sighting, TrackOutline, TrackSet } from './track-set';

type OutlinedTrack = Track & TrackOutline;

/** Tracks that never change, such as a run's or the ground truth's. */
export class IndexedTracks implements TrackSet {
  readonly outlines: readonly OutlinedTrack[];
  private readonly byId: ReadonlyMap<number, OutlinedTrack>;
  private readonly index: IntervalIndex<OutlinedTrack>;

  constructor(tracks: readonly Track[]) {
    this.outlines = tracks.filter((track) => track.points.length > 0).map(outlined);
    this.byId = new Map(this.outlines.map((track) => [track.id, track]));
    this.index = new IntervalIndex(this.outlines);
  }

  outline(id: number): TrackOutline | undefined {
    return this.byId.get(id);
  }

  at(frame: FrameIndex): Sighting[] {
    const sightings: Sighting[] = [];
    for (const { id, label, points } of this.index.overlapping(frame)) {
      const point = points[countBefore(points, frame)];
      if (point.frame === frame) sightings.push({ id, label, point });
    }
    return sightings.sort((a, b) => a.id - b.id);
  }

  between(id: number, first: FrameIndex, last: FrameIndex): readonly TrackPoint[] {
    const points = this.byId.get(id)?.points ?? [];
    return points.slice(countBefore(points, first), countBefore(points, last + 1));
  }
}

function outlined(track: Track): OutlinedTrack {
  const spans: FrameSpan[] = [];
  let first = track.points[0].frame;
  for (const [position, { frame }] of track.points.entries()) {
    const next = track.points[position + 1]?.frame;
    if (next === frame + 1) continue;
    spans.push({ first, last: frame });
    first = next;
  }
  return { ...track, spans, first: spans[0].first, last: spans[spans.length - 1].last };
}

function countBefore(points: readonly TrackPoint[], frame: FrameIndex): number {
  let low = 0;
  let high = points.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (points[middle].frame < frame) low = middle + 1;
    else high = middle;
  }
  return low;
}
