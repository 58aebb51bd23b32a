import { type AnnotatedTrack, shownSpans } from '../../core/annotations/annotated-track';
import type { Annotations, ShownBox } from '../../core/annotations/annotations';
import { boxAt } from '../../core/annotations/box-at';
import { lazy } from '../../core/lazy';
import type { FrameIndex } from '../../core/sequence/frame-index';
import type { FrameSpan } from '../../core/sequence/frame-span';
import type { TrackPoint } from '../../core/sequence/track';
import { type Lanes, packLanes } from '../timeline/lanes';
import type { Sighting, TrackOutline, TrackSet } from '../tracks/track-set';

/** The annotations as the views see any tracks. It follows an edit by redoing only what it touched. */
export class AnnotationTracks implements TrackSet {
  readonly lanes: Lanes;
  private readonly byId: Map<number, TrackOutline>;
  private latest?: { readonly frame: FrameIndex; readonly boxes: readonly ShownBox[] };

  constructor(private readonly annotations: Annotations) {
    this.byId = new Map(annotations.tracks().map((track) => [track.id, outlineOf(track)]));
    this.lanes = packLanes(this.outlines);
  }

  get outlines(): readonly TrackOutline[] {
    return [...this.byId.values()];
  }

  outline(id: number): TrackOutline | undefined {
    return this.byId.get(id);
  }

  /** What is drawn on a frame: objects and regions, unless hidden. */
  visibleAt(frame: FrameIndex): readonly ShownBox[] {
    if (this.latest?.frame !== frame) {
      const boxes = this.annotations.boxesAt(frame).filter(({ track }) => !track.hidden);
      this.latest = { frame, boxes };
    }
    return this.latest.boxes;
  }

  at(frame: FrameIndex): Sighting[] {
    return this.visibleAt(frame)
      .filter(({ track }) => !track.region)
      .map(({ track: { id, label }, state }) => ({ id, label, point: state }));
  }

  between(id: number, first: FrameIndex, last: FrameIndex): readonly TrackPoint[] {
    const track = this.annotations.track(id);
    if (!track) return [];
    const points: TrackPoint[] = [];
    const end = Math.min(last, track.last);
    for (let frame = Math.max(Math.ceil(first), track.first); frame <= end; frame++) {
      const state = boxAt(track, frame);
      if (state) points.push(state);
    }
    return points;
  }

  /** Takes in the edited tracks, and says whether a list of tracks could now differ. */
  refresh(ids: readonly number[]): boolean {
    this.latest = undefined;
    let isListChanged = false;
    for (const id of ids) {
      const [before, track] = [this.byId.get(id), this.annotations.track(id)];
      const keys = ['first', 'last', 'label'] as const;
      isListChanged ||= keys.some((key) => before?.[key] !== track?.[key]);
      if (track) {
        const outline = outlineOf(track);
        this.byId.set(id, outline);
        this.lanes.put(outline);
      } else {
        this.byId.delete(id);
        this.lanes.remove(id);
      }
    }
    return isListChanged;
  }
}

function outlineOf(track: AnnotatedTrack): TrackOutline {
  const { id, label, first, last } = track;
  const spans = lazy(() => shownSpans(track));
  return {
    id,
    label,
    first,
    last,
    get spans(): readonly FrameSpan[] {
      return spans();
    },
  };
}
