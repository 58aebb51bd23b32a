import { MAX_SLOTS } from './track-table';

const END = -1;

/** Track dilation (section III-G), which removes tracks that have diffused into larger ones. */
export class Dilation {
  /** Each track's cells, as a linked list. */
  private readonly firstCell = new Int32Array(MAX_SLOTS);
  private readonly nextCell: Int32Array;
  private readonly sizes = new Int32Array(MAX_SLOTS);
  private readonly order = new Uint16Array(MAX_SLOTS);
  private readonly isDone = new Uint8Array(MAX_SLOTS);

  constructor(
    cellCount: number,
    private readonly columns: number,
  ) {
    this.nextCell = new Int32Array(cellCount);
  }

  /** From the largest track down, each covers the cells of smaller ones in its 4-way neighbourhood. */
  apply(owners: Uint16Array, slots: number): void {
    const { firstCell, nextCell, order, isDone, columns } = this;
    const count = this.sortBySize(owners, slots);
    isDone.fill(0);
    // Empty cells are not covered.
    isDone[0] = 1;
    for (let rank = 0; rank < count; rank++) {
      const track = order[rank];
      isDone[track] = 1;
      for (let cell = firstCell[track]; cell !== END; cell = nextCell[cell]) {
        if (owners[cell] !== track) continue;
        const column = cell % columns;
        if (column > 0) this.cover(owners, cell - 1, track);
        if (column < columns - 1) this.cover(owners, cell + 1, track);
        if (cell >= columns) this.cover(owners, cell - columns, track);
        if (cell + columns < owners.length) this.cover(owners, cell + columns, track);
      }
    }
  }

  private cover(owners: Uint16Array, cell: number, track: number): void {
    if (!this.isDone[owners[cell]]) owners[cell] = track;
  }

  /** Lists the tracks that have cells in `order`, and returns how many there are. */
  private sortBySize(owners: Uint16Array, slots: number): number {
    const { firstCell, nextCell, sizes, order } = this;
    firstCell.fill(END);
    sizes.fill(0);
    for (let cell = 0; cell < owners.length; cell++) {
      const track = owners[cell];
      if (track === 0) continue;
      nextCell[cell] = firstCell[track];
      firstCell[track] = cell;
      sizes[track]++;
    }
    let count = 0;
    for (let track = 1; track < slots; track++) {
      if (sizes[track] === 0) continue;
      let rank = count++;
      for (; rank > 0 && sizes[order[rank - 1]] < sizes[track]; rank--) {
        order[rank] = order[rank - 1];
      }
      order[rank] = track;
    }
    return count;
  }
}
