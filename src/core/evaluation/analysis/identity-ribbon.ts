import type { FrameIndex } from '../../sequence/frame-index';
import { type Episode, joinEpisodes } from './episodes';
import type { JudgedFrames } from './judged-boxes';

/** Frames in which a run gave an object one id, or missed it if `runId` is absent. */
export type RibbonSpan = Episode<{ readonly frame: FrameIndex; readonly runId?: number }>;

/** The ids that one run gave one true track over time. `boxes` is from `analyseRun`. */
export function identityRibbon(
  boxes: JudgedFrames,
  trueId: number,
  includesFrame: (frame: FrameIndex) => boolean = (frame) => boxes.has(frame),
): RibbonSpan[] {
  const sightings = [...boxes].flatMap(([frame, judged]) => {
    const own = judged.find((box) => box.trueId === trueId);
    return own ? [{ frame, runId: own.runId }] : [];
  });
  return joinEpisodes(sightings, ({ runId }) => String(runId), includesFrame);
}
