import type { Box, ImageSize } from '../../geometry/box';
import type { GroundPoint, ImagePoint } from '../../geometry/points';
import type { View } from '../observing/view';

/** The zones' depth along the picture's border, as a share of its width. */
const ZONE_DEPTH = 0.02;

/** Whether a box reaches the band along the border where objects come and go (section 8.3). */
export function isInExitZone(box: Box, { width, height }: ImageSize): boolean {
  const depth = ZONE_DEPTH * width;
  return (
    box.x < depth ||
    box.y < depth ||
    box.x + box.width > width - depth ||
    box.y + box.height > height - depth
  );
}

/** Whether a box has passed through an exit zone: its middle is outside the picture. */
export function hasLeft(box: Box, { width, height }: ImageSize): boolean {
  const x = box.x + box.width / 2;
  const y = box.y + box.height / 2;
  return x < 0 || y < 0 || x > width || y > height;
}

/** The four zones as they lie on the ground. One above the horizon shrinks to a distant line. */
export function exitZonePolygons(view: View, { width, height }: ImageSize): GroundPoint[][] {
  const depth = ZONE_DEPTH * width;
  const band = (left: number, top: number, right: number, bottom: number): ImagePoint[] => [
    { x: left, y: top },
    { x: right, y: top },
    { x: right, y: bottom },
    { x: left, y: bottom },
  ];
  return [
    band(0, 0, depth, height),
    band(width - depth, 0, width, height),
    band(0, height - depth, width, height),
    band(0, 0, width, depth),
  ].map((corners) => corners.map((corner) => view.groundAt(corner)));
}
