import type { RollingGrid } from './rolling-grid';

/** Cells this far apart still belong together, since a slanted wall is hit only here and there. */
export const GAP_CELLS = 2;

/** Tells small, free-standing groups of a grid's positive cells from walls. Good until it changes. */
export class Islands {
  private readonly verdicts = new Map<number, boolean>();

  constructor(
    private readonly grid: RollingGrid,
    /** Metres across the group, corner to corner. */
    private readonly maxSize: number,
  ) {}

  /** Whether a cell's group is small. A cell out of reach is in none. */
  isSmall(column: number, row: number): boolean {
    const slot = this.grid.slot(column, row);
    if (slot === undefined) return false;
    const known = this.verdicts.get(slot);
    if (known !== undefined) return known;
    const members = new Map([[slot, { column, row }]]);
    const isSmall = this.explore(members);
    for (const member of members.keys()) this.verdicts.set(member, isSmall);
    return isSmall;
  }

  /** Grows a group until it is whole, or known to be large. A map's iterator sees what is added. */
  private explore(members: Map<number, { column: number; row: number }>): boolean {
    const { grid } = this;
    const maxCells = this.maxSize / grid.cellSize;
    const bounds = { left: Infinity, right: -Infinity, low: Infinity, high: -Infinity };
    for (const { column, row } of members.values()) {
      bounds.left = Math.min(bounds.left, column);
      bounds.right = Math.max(bounds.right, column);
      bounds.low = Math.min(bounds.low, row);
      bounds.high = Math.max(bounds.high, row);
      if (Math.hypot(bounds.right - bounds.left, bounds.high - bounds.low) >= maxCells) {
        return false;
      }
      for (let down = row - GAP_CELLS; down <= row + GAP_CELLS; down++) {
        for (let across = column - GAP_CELLS; across <= column + GAP_CELLS; across++) {
          const slot = grid.slot(across, down);
          if (slot === undefined || grid.values[slot] <= 0 || members.has(slot)) continue;
          if (this.verdicts.get(slot) === false) return false;
          members.set(slot, { column: across, row: down });
        }
      }
    }
    return true;
  }
}
