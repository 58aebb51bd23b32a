import { footPoint } from '../../core/geometry/box';
import { type Camera, groundToImage } from '../../core/geometry/camera';
import type { ImagePoint } from '../../core/geometry/points';
import type { FrameIndex } from '../../core/sequence/frame-index';
import type { TrackPoint } from '../../core/sequence/track';
import { groundUnder } from '../birds-eye/terrain';

/**
 * Where an object has been, in the picture of `frame`. From a vehicle, a trail of its boxes would
 * show the vehicle's own motion, and a parked car would have one; so with `cameras` it is laid on
 * the ground. `hasGround` says whether the points' own positions are in the cameras' world.
 */
export function trailPixels(
  points: readonly TrackPoint[],
  frame: FrameIndex,
  cameras: readonly Camera[],
  hasGround: boolean,
): ImagePoint[] {
  if (!cameras[frame]) return points.map(({ box }) => footPoint(box));
  return points.flatMap((point) => {
    const ground = (hasGround && point.ground) || groundUnder(point, cameras[point.frame]);
    return (ground && groundToImage(cameras[frame], ground)) ?? [];
  });
}
