import type { FrameSpan } from '../sequence/frame-span';
import type { Attributes, Keyframe } from './keyframe';

/** What holds for a whole track. */
export interface TrackFacts {
  readonly label?: string;
  readonly attributes?: Attributes;
  /** An area to ignore, not an object. Exports give it no id. */
  readonly region?: boolean;
  /** Refuses every edit but unlocking and hiding. */
  readonly locked?: boolean;
  /** Not drawn. It is still scored and exported. */
  readonly hidden?: boolean;
}

/**
 * One object over time. It is never altered: an edit puts a new one in its place. `first` and `last`
 * are the first and the last frame with a box. As in CVAT, the last keyframe's box stays to the end
 * of the recording, unless that keyframe is outside.
 */
export interface AnnotatedTrack extends TrackFacts, FrameSpan {
  readonly id: number;
  /** In frame order, one a frame at most. A loaded track unpacks them when they are first read. */
  readonly keyframes: readonly Keyframe[];
}

export function factsOf({ label, attributes, region, locked, hidden }: TrackFacts): TrackFacts {
  return { label, attributes, region, locked, hidden };
}

/** For a track made of several. Where two name the same attribute, the earlier in the list wins. */
export function joinedAttributes(tracks: readonly TrackFacts[]): Attributes | undefined {
  const entries = tracks.toReversed().flatMap(({ attributes }) => Object.entries(attributes ?? {}));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** The runs of frames that have a box. What lies between two of them is a gap. */
export function shownSpans({ keyframes, last }: AnnotatedTrack): FrameSpan[] {
  const spans: FrameSpan[] = [];
  let first: number | undefined;
  for (const { frame, outside } of keyframes) {
    if (!outside) {
      first ??= frame;
    } else if (first !== undefined) {
      spans.push({ first, last: frame - 1 });
      first = undefined;
    }
  }
  if (first !== undefined) spans.push({ first, last });
  return spans;
}

export function gapsOf(track: AnnotatedTrack): FrameSpan[] {
  const spans = shownSpans(track);
  return spans.slice(1).map(({ first }, index) => ({
    first: spans[index].last + 1,
    last: first - 1,
  }));
}

export function countBoxes(track: AnnotatedTrack): number {
  return shownSpans(track).reduce((count, { first, last }) => count + last - first + 1, 0);
}

/** Undefined if the keyframes show no box at all. */
export function spanOfKeyframes(
  keyframes: readonly Keyframe[],
  frameCount: number,
): FrameSpan | undefined {
  const firstShown = keyframes.find(({ outside }) => !outside);
  if (!firstShown) return undefined;
  const closing = keyframes[keyframes.findLastIndex(({ outside }) => !outside) + 1];
  return { first: firstShown.frame, last: (closing?.frame ?? frameCount) - 1 };
}
