import type { FrameIndex } from '../../core/sequence/frame-index';
import type { FrameSpan } from '../../core/sequence/frame-span';
import type { TrackOutline } from '../tracks/track-set';

export interface Bar extends TrackOutline {
  /** From 0 at the top. */
  readonly lane: number;
}

/** Rows of bars that do not meet in time. Placing one bar leaves the others where they are. */
export class Lanes {
  readonly laneById = new Map<number, number>();
  /** Each in order of time. */
  private readonly rows: Bar[][] = [];

  get count(): number {
    return this.rows.length;
  }

  /** The bars of a lane that touch these frames. */
  within(lane: number, first: FrameIndex, last: FrameIndex = first): Bar[] {
    const row = this.rows[lane] ?? [];
    const found: Bar[] = [];
    for (let at = countEndedBefore(row, first); row[at]?.first <= last; at++) found.push(row[at]);
    return found;
  }

  /** A track stays in its lane if it still fits, and otherwise takes the highest that is free. */
  put(outline: TrackOutline): void {
    const former = this.laneById.get(outline.id);
    this.remove(outline.id);
    const stays = former !== undefined && hasRoom(this.rows[former] ?? [], outline);
    const free = stays ? former : this.rows.findIndex((row) => hasRoom(row, outline));
    const lane = free < 0 ? this.rows.length : free;
    while (this.rows.length <= lane) this.rows.push([]);
    const row = this.rows[lane];
    row.splice(countEndedBefore(row, outline.first), 0, barOf(outline, lane));
    this.laneById.set(outline.id, lane);
  }

  remove(id: number): void {
    const lane = this.laneById.get(id);
    if (lane === undefined) return;
    this.laneById.delete(id);
    this.rows[lane] = this.rows[lane].filter((bar) => bar.id !== id);
    while (this.rows.at(-1)?.length === 0) this.rows.pop();
  }
}

/** Gives each track the highest free lane, so there are only as many lanes as tracks at one time. */
export function packLanes(outlines: readonly TrackOutline[]): Lanes {
  const lanes = new Lanes();
  for (const outline of outlines.toSorted((a, b) => a.first - b.first || a.id - b.id)) {
    lanes.put(outline);
  }
  return lanes;
}

/** The spans are not copied, since an annotated track is unpacked when they are first read. */
function barOf(outline: TrackOutline, lane: number): Bar {
  const { id, label, first, last } = outline;
  return {
    id,
    label,
    first,
    last,
    lane,
    get spans(): readonly FrameSpan[] {
      return outline.spans;
    },
  };
}

function hasRoom(row: readonly Bar[], { first, last }: FrameSpan): boolean {
  const next = row.at(countEndedBefore(row, first));
  return !next || next.first > last;
}

function countEndedBefore(row: readonly Bar[], frame: FrameIndex): number {
  let [low, high] = [0, row.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (row[middle].last < frame) low = middle + 1;
    else high = middle;
  }
  return low;
}
