import { LIMITS } from '../formats/limits';
import { InputError } from '../input-error';
import { sameData } from '../same-data';
import { toFrameNumber } from '../sequence/frame-index';
import { type AnnotatedTrack, factsOf, spanOfKeyframes } from './annotated-track';
import type { TrackChange } from './change';
import type { Keyframe } from './keyframe';

/** What a track becomes by a change; undefined if it goes. Refuses a change that does not fit. */
export function changedTrack(
  track: AnnotatedTrack | undefined,
  { id, before, after, removed, added }: TrackChange,
  frameCount: number,
): AnnotatedTrack | undefined {
  if (!sameData(track && factsOf(track), before)) throw misfit(`track ${id}`);
  for (const keyframe of added) checkKeyframe(keyframe, id, frameCount);
  const kept = without(track?.keyframes ?? [], removed, id);
  const keyframes = added.length === 0 ? kept : merged(kept, added, id);
  if (!after) {
    if (keyframes.length > 0) throw misfit(`track ${id}`);
    return undefined;
  }
  const span = spanOfKeyframes(keyframes, frameCount);
  if (!span) throw new InputError(`Track ${id} would be left without a box.`);
  return { id, ...factsOf(after), ...span, keyframes };
}

export function misfit(subject: string): InputError {
  return new InputError(`This edit was made for another state of ${subject}, and is not applied.`);
}

function checkKeyframe({ frame, box, outside }: Keyframe, id: number, frameCount: number): void {
  // The outside keyframe that closes a box on the last frame stands just past it.
  if (!Number.isInteger(frame) || frame < 0 || frame >= frameCount + (outside ? 1 : 0)) {
    throw new InputError(
      `Track ${id} would have a box on frame ${toFrameNumber(frame)}, but the recording has ` +
        `frames 1 to ${frameCount}.`,
    );
  }
  const reach = Math.max(Math.abs(box.x), Math.abs(box.y), box.width, box.height);
  if (!(box.width > 0 && box.height > 0 && reach <= LIMITS.coordinate)) {
    throw new InputError(
      `The box of track ${id} on frame ${toFrameNumber(frame)} needs a width and a height, and ` +
        `must lie within ${LIMITS.coordinate} pixels of the picture.`,
    );
  }
}

function without(
  keyframes: readonly Keyframe[],
  removed: readonly Keyframe[],
  id: number,
): readonly Keyframe[] {
  let found = 0;
  const kept = keyframes.filter((keyframe) => {
    if (keyframe.frame !== removed[found]?.frame || !sameData(keyframe, removed[found])) {
      return true;
    }
    found++;
    return false;
  });
  if (found < removed.length) throw misfit(`track ${id}`);
  return kept;
}

function merged(kept: readonly Keyframe[], added: readonly Keyframe[], id: number): Keyframe[] {
  const keyframes: Keyframe[] = [];
  let next = 0;
  for (const keyframe of added) {
    while (next < kept.length && kept[next].frame <= keyframe.frame) keyframes.push(kept[next++]);
    if (keyframe.frame <= (keyframes.at(-1)?.frame ?? -1)) {
      throw new InputError(`Id ${id} would occur twice in frame ${toFrameNumber(keyframe.frame)}.`);
    }
    keyframes.push(keyframe);
  }
  return keyframes.concat(kept.slice(next));
}
