import type { FrameIndex } from '../../core/sequence/frame-index';
import type { FrameSpan } from '../../core/sequence/frame-span';
import type { TrackPoint } from '../../core/sequence/track';

/** When a track exists, without its boxes. */
export interface TrackOutline extends FrameSpan {
  readonly id: number;
  readonly label?: string;
  /** The unbroken stretches between `first` and `last`. */
  readonly spans: readonly FrameSpan[];
}

/** A track in one frame. */
export interface Sighting {
  readonly id: number;
  readonly label?: string;
  readonly point: TrackPoint;
}

/** All that the views ask of tracks, wherever those come from and however they are stored. */
export interface TrackSet {
  readonly outlines: readonly TrackOutline[];
  outline(id: number): TrackOutline | undefined;
  /** In order of id. */
  at(frame: FrameIndex): Sighting[];
  /** A track's points from `first` to `last`, both included. */
  between(id: number, first: FrameIndex, last: FrameIndex): readonly TrackPoint[];
}
