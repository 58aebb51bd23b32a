import type { Box } from '../geometry/box';
import type { Mode } from './mean-shift';
import { type Exemplar, MASK_CELLS, MASK_COLUMNS, MASK_ROWS } from './model';

/** A hypothesis h with its top-down segmentation (section 5). */
export interface Segmented {
  readonly view: number;
  readonly box: Box;
  /** The weight of its votes. */
  readonly weight: number;
  /** p(pixel = figure | h) and p(pixel = ground | h) on the mask's grid, as densities of votes. */
  readonly figure: Float32Array;
  readonly ground: Float32Array;
}

/** Half the side of the square of mask that a vote brings along, in its feature's radii. */
const PATCH_REACH = 0.7;

/** Projects each vote back: it paints its feature's patch as the exemplar's mask has it there. */
export function segment(mode: Mode, view: number, exemplars: readonly Exemplar[]): Segmented {
  const box = boxOf(mode, exemplars);
  const figure = new Float32Array(MASK_CELLS);
  const ground = new Float32Array(MASK_CELLS);
  const cellWidth = box.width / MASK_COLUMNS;
  const cellHeight = box.height / MASK_ROWS;

  for (const { region, occurrence, weight } of mode.votes) {
    const { aspect, mask } = exemplars[occurrence.exemplar];
    const column = (region.x - box.x) / cellWidth;
    const row = (region.y - box.y) / cellHeight;
    // The feature's cell on the exemplar, from its cell here.
    const columnShift = Math.round(
      MASK_COLUMNS * (0.5 - occurrence.across / (aspect * occurrence.height)) - column,
    );
    const rowShift = Math.round(MASK_ROWS * (0.5 - occurrence.down / occurrence.height) - row);
    const across = (PATCH_REACH * region.radius) / cellWidth;
    const down = (PATCH_REACH * region.radius) / cellHeight;
    const density = (weight * MASK_CELLS) / (4 * across * down);

    const left = Math.max(Math.round(column - across), 0, -columnShift);
    const right = Math.min(Math.round(column + across), MASK_COLUMNS, MASK_COLUMNS - columnShift);
    const top = Math.max(Math.round(row - down), 0, -rowShift);
    const bottom = Math.min(Math.round(row + down), MASK_ROWS, MASK_ROWS - rowShift);
    const shift = rowShift * MASK_COLUMNS + columnShift;
    const perLevel = density / 255;
    for (let start = top * MASK_COLUMNS; start < bottom * MASK_COLUMNS; start += MASK_COLUMNS) {
      for (let cell = start + left; cell < start + right; cell++) {
        const onFigure = perLevel * mask.values[cell + shift];
        figure[cell] += onFigure;
        ground[cell] += density - onFigure;
      }
    }
  }
  return { view, box, weight: mode.weight, figure, ground };
}

/** The votes settle the box's shape too. */
function boxOf({ x, y, logHeight, votes, weight }: Mode, exemplars: readonly Exemplar[]): Box {
  let aspect = 0;
  for (const vote of votes) aspect += vote.weight * exemplars[vote.occurrence.exemplar].aspect;
  const height = Math.exp(logHeight);
  const width = (height * aspect) / weight;
  return { x: x - width / 2, y: y - height / 2, width, height };
}
