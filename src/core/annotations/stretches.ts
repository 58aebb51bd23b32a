import type { FrameIndex } from '../sequence/frame-index';
import type { FrameSpan } from '../sequence/frame-span';
import { interpolate } from './box-at';
import { closingKeyframe, type Keyframe, keyframesIn, withKeyframe } from './keyframe';

/** The keyframes of one unbroken run of boxes, with the outside keyframe that ends it, if any. */
export type Stretch = readonly Keyframe[];

function stretchesOf(keyframes: readonly Keyframe[]): Stretch[] {
  const stretches: Keyframe[][] = [];
  keyframes.forEach((keyframe, index) => {
    const continues = index > 0 && !keyframes[index - 1].outside;
    if (continues) stretches[stretches.length - 1].push(keyframe);
    else if (!keyframe.outside) stretches.push([keyframe]);
  });
  return stretches;
}

/** Makes the box at a frame a keyframe, if there is one. No box moves. */
export function pinned(keyframes: readonly Keyframe[], frame: FrameIndex): readonly Keyframe[] {
  const state = interpolate(keyframes, frame);
  return state ? withKeyframe(keyframes, state) : keyframes;
}

/** Keyframes that give the same boxes before a frame, and none from it on. */
export function partBefore(keyframes: readonly Keyframe[], frame: FrameIndex): readonly Keyframe[] {
  const last = interpolate(keyframes, frame - 1);
  const earlier = keyframesIn(keyframes, 0, frame - 1);
  return last ? [...withKeyframe(earlier, last), closingKeyframe(last)] : earlier;
}

/** Keyframes that give the same boxes from a frame on, and none before it. */
export function partFrom(keyframes: readonly Keyframe[], frame: FrameIndex): readonly Keyframe[] {
  const later = keyframesIn(pinned(keyframes, frame), frame, Number.POSITIVE_INFINITY);
  const start = later.findIndex(({ outside }) => !outside);
  return start < 0 ? [] : later.slice(start);
}

/** The first frames on which two of the parts both have a box, as `joined` sees them. */
export function firstOverlap(...parts: readonly Stretch[]): FrameSpan | undefined {
  const spans = inOrder(parts).map(claimedSpan);
  const index = spans.findIndex((span, at) => at > 0 && span.first <= spans[at - 1].last);
  if (index < 0) return undefined;
  return { first: spans[index].first, last: Math.min(spans[index].last, spans[index - 1].last) };
}

/**
 * One list with the boxes of parts that do not overlap. A box that merely stays after its last
 * keyframe gives way: it is interpolated to the part that follows, as in CVAT.
 */
export function joined(...parts: readonly Stretch[]): Keyframe[] {
  const keyframes: Keyframe[] = [];
  for (const stretch of inOrder(parts)) {
    const start = stretch[0].frame;
    if (keyframes.at(-1)?.frame === start) {
      // The boxes that moved towards the outside keyframe must not turn towards its replacement.
      const last = interpolate(keyframes, start - 1);
      keyframes.pop();
      if (last && last !== keyframes.at(-1)) keyframes.push(last);
    }
    for (const keyframe of stretch) keyframes.push(keyframe);
  }
  return keyframes;
}

function inOrder(parts: readonly Stretch[]): Stretch[] {
  return parts.flatMap(stretchesOf).sort((a, b) => a[0].frame - b[0].frame);
}

function claimedSpan(stretch: Stretch): FrameSpan {
  const end = stretch[stretch.length - 1];
  return { first: stretch[0].frame, last: end.outside ? end.frame - 1 : end.frame };
}

/** Changes the state on exactly these frames, adding keyframes at their ends if need be. */
export function restated(
  keyframes: readonly Keyframe[],
  { first, last }: FrameSpan,
  frameCount: number,
  restate: (keyframe: Keyframe) => Keyframe,
): Keyframe[] {
  const bounded = last + 1 < frameCount ? pinned(keyframes, last + 1) : keyframes;
  return pinned(bounded, first).map((keyframe) => {
    const isInside = !keyframe.outside && keyframe.frame >= first && keyframe.frame <= last;
    return isInside ? restate(keyframe) : keyframe;
  });
}
