import { boundsAround, centreX, centreY } from '../grid';
import { UNSEEN } from '../sensors/evidence';
import type { OccupancyGrid } from './occupancy-filter';

/** Metres from unseen ground within which an object may have just come into view. */
const ENTRANCE_WIDTH = 1;
/** Of the cells around, so that the thin shadow of the object itself does not count. */
const UNSEEN_SHARE = 0.3;

/** Whether a cell is near the edge of what the sensors see (Mekhnacha et al., section III-C). */
export function isEntrance(
  cell: number,
  { grid, likelihood }: OccupancyGrid,
  metre: number,
): boolean {
  const reach = Math.max(ENTRANCE_WIDTH * metre, 2 * grid.cellSize);
  const centre = { x: centreX(grid, cell), y: centreY(grid, cell) };
  const { left, right, bottom, top } = boundsAround(grid, centre, reach, reach);
  if (left === 0 || bottom === 0 || right === grid.columns - 1 || top === grid.rows - 1) {
    return true;
  }
  let unseen = 0;
  for (let row = bottom; row <= top; row++) {
    for (let column = left; column <= right; column++) {
      if (likelihood[row * grid.columns + column] === UNSEEN) unseen++;
    }
  }
  return unseen >= UNSEEN_SHARE * (right - left + 1) * (top - bottom + 1);
}
