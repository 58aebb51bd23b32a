import type { ImageSize } from '../../../src/core/geometry/box';
import type { Picture } from '../../../src/core/sequence/picture';

/** The picture is a grid. Its top row spells the number in binary; one cell below it is orange. */
export const GRID = { columns: 10, rows: 4 };
const ORANGE = [230, 120, 30];

export function numberedPicture(number: number, { width, height }: ImageSize): Picture {
  const pixels = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0; y < height; y++) {
    const row = Math.floor((y * GRID.rows) / height);
    for (let x = 0; x < width; x++) {
      const column = Math.floor((x * GRID.columns) / width);
      const offset = 4 * (y * width + x);
      // The drifting stripes give encoders a reason to predict from both sides.
      const stripe = 100 + ((x + 2 * number) % 32);
      const bit = (number >> column) & 1 ? 235 : 20;
      pixels.fill(row === 0 ? bit : stripe, offset, offset + 3);
      if (row === 2 && column < 3) pixels.set(ORANGE, offset);
    }
  }
  return { width, height, pixels };
}

/** Red, green and blue in the middle of a cell. */
function cellColour({ width, height, pixels }: Picture, column: number, row: number) {
  const x = Math.floor(((column + 0.5) * width) / GRID.columns);
  const y = Math.floor(((row + 0.5) * height) / GRID.rows);
  const offset = 4 * (y * width + x);
  return [...pixels.subarray(offset, offset + 3)];
}

/** NaN unless the picture is upright and its number is legible. */
export function numberOf(picture: Picture): number {
  const [red, , blue] = cellColour(picture, 1, 2);
  let number = red - blue > 100 ? 0 : Number.NaN;
  for (let column = 0; column < GRID.columns; column++) {
    const [, green] = cellColour(picture, column, 0);
    if (green > 70 && green < 185) return Number.NaN;
    if (green >= 185) number += 2 ** column;
  }
  return number;
}

/** The largest error in any channel of the orange cell. */
export function colourError(picture: Picture): number {
  const colour = cellColour(picture, 1, 2);
  return Math.max(...colour.map((value, channel) => Math.abs(value - ORANGE[channel])));
}
