import type { Grid } from '../grid';
import { UNSEEN } from '../sensors/evidence';
import type { Span } from './filter-kernels';

/** A little above what unseen ground drifts to. */
const STIRRING = 0.54;
const BLOCK = 4;
/** Cells around anything occupied in which velocity is filtered. */
const HALO = 2;

/**
 * Most of a grid is empty, and an empty cell's velocity means nothing. Only blocks of four cells near
 * evidence or occupancy are awake; the others hold the uniform distribution.
 */
export class ActiveCells {
  private awake: Uint8Array;
  private wasAwake: Uint8Array;
  private readonly blocksPerRow: number;
  private readonly rows: number;

  constructor({ columns, rows }: Grid) {
    this.blocksPerRow = columns / BLOCK;
    this.rows = rows;
    this.awake = new Uint8Array(this.blocksPerRow * rows);
    this.wasAwake = new Uint8Array(this.awake.length);
  }

  /** Call after the grid has moved: the blocks that were awake have moved with it. */
  shift(columns: number, rows: number): void {
    const spans = this.spansOf((block) => this.awake[block] === 1, 0);
    this.awake.fill(0);
    for (const { row, from, to } of spans) this.wake(row - rows, from - columns, to - 1 - columns);
  }

  /**
   * Chooses this frame's cells, but none within `reach` of the border, whose antecedents lie outside.
   * Returns them, and those that have just fallen asleep.
   */
  choose(
    occupancy: Float32Array,
    likelihood: Float32Array,
    reach: number,
    everyCell: boolean,
  ): { awake: Span[]; retired: Span[] } {
    [this.awake, this.wasAwake] = [this.wasAwake, this.awake];
    const { awake, wasAwake, blocksPerRow } = this;
    awake.fill(everyCell ? 1 : 0);
    for (let block = 0; block < awake.length && !everyCell; block++) {
      if (!stirs(occupancy, likelihood, block * BLOCK)) continue;
      const row = Math.floor(block / blocksPerRow);
      const column = (block % blocksPerRow) * BLOCK;
      for (let near = row - HALO; near <= row + HALO; near++) {
        this.wake(near, column - HALO, column + BLOCK - 1 + HALO);
      }
    }
    return {
      awake: this.spansOf((block) => awake[block] === 1, reach),
      retired: this.spansOf((block) => wasAwake[block] > awake[block], 0),
    };
  }

  private wake(row: number, firstColumn: number, lastColumn: number): void {
    if (row < 0 || row >= this.rows) return;
    const last = Math.min(this.blocksPerRow - 1, Math.floor(lastColumn / BLOCK));
    for (let block = Math.max(0, Math.floor(firstColumn / BLOCK)); block <= last; block++) {
      this.awake[row * this.blocksPerRow + block] = 1;
    }
  }

  private spansOf(includes: (block: number) => boolean, margin: number): Span[] {
    const { blocksPerRow, rows } = this;
    const end = blocksPerRow - Math.ceil(margin / BLOCK);
    const spans: Span[] = [];
    for (let row = margin; row < rows - margin; row++) {
      for (let block = Math.ceil(margin / BLOCK); block < end; block++) {
        const first = block;
        while (block < end && includes(row * blocksPerRow + block)) block++;
        if (block > first) spans.push({ row, from: first * BLOCK, to: block * BLOCK });
      }
    }
    return spans;
  }
}

function stirs(occupancy: Float32Array, likelihood: Float32Array, first: number): boolean {
  for (let cell = first; cell < first + BLOCK; cell++) {
    if (occupancy[cell] > STIRRING || likelihood[cell] > UNSEEN) return true;
  }
  return false;
}
