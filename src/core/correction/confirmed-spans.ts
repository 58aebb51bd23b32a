import type { AnnotatedTrack } from '../annotations/annotated-track';
import { isConfirmed } from '../annotations/statements';
import type { FrameSpan } from '../sequence/frame-span';

const known = new WeakMap<AnnotatedTrack, readonly FrameSpan[]>();

/** The runs of frames on which a track's boxes are confirmed, in order. */
export function confirmedSpans(track: AnnotatedTrack): readonly FrameSpan[] {
  const spans = known.get(track) ?? findSpans(track);
  known.set(track, spans);
  return spans;
}

function findSpans(track: AnnotatedTrack): FrameSpan[] {
  const spans: FrameSpan[] = [];
  let first: number | undefined;
  for (const keyframe of track.keyframes) {
    if (!keyframe.outside && isConfirmed(track, keyframe)) {
      first ??= keyframe.frame;
    } else if (first !== undefined) {
      spans.push({ first, last: keyframe.frame - 1 });
      first = undefined;
    }
  }
  if (first !== undefined) spans.push({ first, last: track.last });
  return spans;
}
