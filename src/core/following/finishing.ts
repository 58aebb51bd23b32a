import type { Box } from '../geometry/box';
import type { FrameIndex } from '../sequence/frame-index';
import type { TrackPoint } from '../sequence/track';
import { boxAround, middleOf } from './box-shape';

/** Where the object was found, in a detection or by its appearance. */
export interface Find {
  readonly frame: FrameIndex;
  readonly box: Box;
  readonly isDetected: boolean;
}

/** Sizes are averaged over this long to either side. Places are not, since the camera may shake. */
const STEADYING_SECONDS = 0.4;
/** How much of the difference in size between the given box and the first finds is kept. */
const KEPT_HABIT = 0.5;

/** Evens out the finds' jitter in size, and fits them as tightly as the given box was drawn. */
export function finishBoxes(start: TrackPoint, finds: readonly Find[], fps: number): TrackPoint[] {
  const reach = Math.ceil(STEADYING_SECONDS * fps);
  const steady = finds.map(({ frame, box }, at) => {
    const near = finds
      .slice(Math.max(0, at - reach), at + reach + 1)
      .filter((other) => Math.abs(other.frame - frame) <= reach);
    const mean = (side: 'width' | 'height'): number =>
      near.reduce((sum, other) => sum + other.box[side], 0) / near.length;
    return boxAround(middleOf(box), mean('width'), mean('height'));
  });
  const habit = (side: 'width' | 'height'): number =>
    (start.box[side] / steady[0][side]) ** KEPT_HABIT;
  return steady.map((box, at) => ({
    frame: finds[at].frame,
    box: boxAround(middleOf(box), box.width * habit('width'), box.height * habit('height')),
    inferred: finds[at].isDetected ? undefined : true,
  }));
}
