import { applyAffine, determinantOf, invertAffine } from '../geometry/affine';
import type { Box } from '../geometry/box';
import type { FrameIndex } from '../sequence/frame-index';
import type { Sequence } from '../sequence/sequence';
import { shiftByTurn } from '../trackers/baselines/camera-shift';
import { boxAround, middleOf } from './box-shape';

/** Where a box that stands still in the world appears in a neighbouring frame. */
export type Carry = (box: Box) => Box;

/** The frames are neighbours, in either order. A camera of unknown motion stands still. */
export function carryBetween(
  { cameras, imageMotion }: Pick<Sequence, 'cameras' | 'imageMotion'>,
  from: FrameIndex,
  to: FrameIndex,
): Carry {
  if (cameras) {
    return (box) => {
      const shift = shiftByTurn(box, cameras[from], cameras[to]);
      return shift ? { ...box, x: box.x + shift.x, y: box.y + shift.y } : box;
    };
  }
  const forward = imageMotion?.[Math.max(from, to)];
  if (!forward || !(determinantOf(forward) > 0)) return (box) => box;
  const map = to > from ? forward : invertAffine(forward);
  const zoom = Math.sqrt(determinantOf(map));
  return (box) => boxAround(applyAffine(map, middleOf(box)), box.width * zoom, box.height * zoom);
}
