import { type FrameIndex, toFrameNumber } from '../../../core/sequence/frame-index';
import type { VideoIndex } from './video-index';

const RUNS_LISTED = 8;

/** What the user must know before trusting a video's frame numbers. */
export function damageWarnings(path: string, index: VideoIndex): string[] {
  const { damage, isCutOff, ordinals, skippedAtStart } = index;
  const warnings: string[] = [];
  if (skippedAtStart > 0) {
    warnings.push(
      `${path} starts with ${skippedAtStart} pictures that cannot be decoded. ` +
        'Frame 1 is the first that can.',
    );
  }
  if (damage.frames.length > 0) {
    const outcome = damage.unsureFrom === undefined ? ', so later frames keep their numbers' : '';
    warnings.push(
      `${path} is damaged at ${spellFrames(damage.frames)}. ` +
        `Neighbours stand in for lost pictures${outcome}.`,
    );
  }
  if (damage.unsureFrom !== undefined) {
    warnings.push(
      `${path} may have lost pictures, and does not say how many or exactly where. From frame ` +
        `${toFrameNumber(damage.unsureFrom)} on, boxes made on an undamaged copy may not fit.`,
    );
  }
  if (isCutOff) warnings.push(`${path} is cut off. It opens as far as frame ${ordinals.length}.`);
  return warnings;
}

/** As in "frames 3, 7–9". They must be in order. */
function spellFrames(frames: readonly FrameIndex[]): string {
  const firsts = frames.filter((frame, at) => frames[at - 1] !== frame - 1).map(toFrameNumber);
  const lasts = frames.filter((frame, at) => frames[at + 1] !== frame + 1).map(toFrameNumber);
  const runs = firsts.map((first, run) =>
    first === lasts[run] ? first : `${first}–${lasts[run]}`,
  );
  const more = runs.length > RUNS_LISTED ? ` and in ${runs.length - RUNS_LISTED} more places` : '';
  const noun = frames.length === 1 ? 'frame' : 'frames';
  return `${noun} ${runs.slice(0, RUNS_LISTED).join(', ')}${more}`;
}
