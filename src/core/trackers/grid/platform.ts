import { cameraCentre } from '../../geometry/camera';
import type { GroundPoint } from '../../geometry/points';
import { type Pose, placePoint } from '../../geometry/pose';
import type { View } from '../observing/view';
import { type CellShift, type Grid, NO_SHIFT } from './grid';

/** A grid waits until it is this many cells behind its platform, since moving it copies everything. */
export const SLACK_CELLS = 3;

/** Where the camera stands and which way it looks. In image geometry, where the picture has panned to. */
export function cameraPose({ geometry, imageShift }: View): Pose {
  if (geometry.kind === 'image') {
    return { x: -(imageShift?.x ?? 0), y: -(imageShift?.y ?? 0), heading: 0 };
  }
  const { x, y } = cameraCentre(geometry.camera);
  // The camera's x axis gives a heading even when it looks straight down.
  const [rightX, rightY] = geometry.camera.rotation[0];
  return { x, y, heading: Math.atan2(rightX, -rightY) };
}

/** The middle and the size of the upright rectangle around points that ride on a platform. */
export function extentOf(
  coverage: readonly GroundPoint[],
  pose: Pose,
): { middle: GroundPoint; width: number; height: number } {
  const placed = coverage.map((point) => placePoint(pose, point));
  const xs = placed.map(({ x }) => x);
  const ys = placed.map(({ y }) => y);
  const [left, bottom] = [Math.min(...xs), Math.min(...ys)];
  const [width, height] = [Math.max(...xs) - left, Math.max(...ys) - bottom];
  return { middle: { x: left + width / 2, y: bottom + height / 2 }, width, height };
}

/**
 * Compensates for the platform's motion. The grid keeps the ground's axes and moves by whole cells,
 * so that nothing is resampled, a turn changes nothing, and velocities are over the ground.
 */
export function followPlatform(
  grid: Grid,
  coverage: readonly GroundPoint[],
  pose: Pose,
): { grid: Grid; shift: CellShift } {
  const { origin, cellSize } = grid;
  const { middle } = extentOf(coverage, pose);
  const columns = Math.round((middle.x - origin.x) / cellSize - grid.columns / 2);
  const rows = Math.round((middle.y - origin.y) / cellSize - grid.rows / 2);
  if (Math.max(Math.abs(columns), Math.abs(rows)) <= SLACK_CELLS) return { grid, shift: NO_SHIFT };
  const moved = { x: origin.x + columns * cellSize, y: origin.y + rows * cellSize };
  return { grid: { ...grid, origin: moved }, shift: { columns, rows } };
}
