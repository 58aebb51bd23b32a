import type { ImageSize } from '../geometry/box';
import type { Model } from './model';
import type { Vote } from './voting';

/** The votes of all views and scales, summed on a grid of square cells, to be looked at. */
export interface VoteMap {
  readonly columns: number;
  readonly rows: number;
  /** In pixels. */
  readonly cellSize: number;
  /** Row after row; 255 where a cell has `FULL_SHARE` of an object's usual votes. */
  readonly values: Uint8Array;
}

const CELLS_ALONG = 192;
const FULL_SHARE = 0.2;

export function mapVotes(
  votes: readonly (readonly Vote[])[],
  { views, classes }: Model,
  { width, height }: ImageSize,
): VoteMap {
  const cellSize = Math.max(Math.ceil(Math.max(width, height) / CELLS_ALONG), 4);
  const columns = Math.ceil(width / cellSize);
  const rows = Math.ceil(height / cellSize);
  const sums = new Float32Array(columns * rows);
  views.forEach(({ classIndex }, view) => {
    const gain = 255 / (FULL_SHARE * classes[classIndex].usualVotes);
    for (const { x, y, weight } of votes[view]) {
      sums[Math.floor(y / cellSize) * columns + Math.floor(x / cellSize)] += gain * weight;
    }
  });
  return { columns, rows, cellSize, values: new Uint8Array(new Uint8ClampedArray(sums).buffer) };
}
