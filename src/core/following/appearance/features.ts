import type { Channel } from './correlation-filter';
import type { Patch } from './patch';

/** Pixels of a patch along each side of a cell. */
export const CELL = 2;
const ORIENTATIONS = 6;
/** A gradient of this many grey levels across two pixels counts half, so strong edges do not rule. */
const HALF_GRADIENT = 30;
const COLOUR_UNIT = 255;

/** For each cell, how much edge it has in each orientation, whichever side is the brighter. */
export function edgeChannels(patch: Patch): Channel[] {
  const { columns, rows, colours } = patch;
  const channels = emptyChannels(patch, ORIENTATIONS);
  for (let y = 1; y < rows - 1; y++) {
    for (let x = 1; x < columns - 1; x++) {
      let alongX = 0;
      let alongY = 0;
      for (let at = 3 * (y * columns + x), end = at + 3; at < end; at++) {
        const dx = colours[at + 3] - colours[at - 3];
        const dy = colours[at + 3 * columns] - colours[at - 3 * columns];
        if (dx * dx + dy * dy <= alongX * alongX + alongY * alongY) continue;
        alongX = dx;
        alongY = dy;
      }
      const length = Math.sqrt(alongX * alongX + alongY * alongY);
      const strength = length / (length + HALF_GRADIENT) / CELL ** 2;
      const turn = (Math.atan2(alongY, alongX) / Math.PI + 1) * ORIENTATIONS;
      const bin = Math.floor(turn);
      const cell = cellOf(patch, x, y);
      channels[bin % ORIENTATIONS][cell] += strength * (1 - (turn - bin));
      channels[(bin + 1) % ORIENTATIONS][cell] += strength * (turn - bin);
    }
  }
  return channels;
}

/** For each cell, its brightness, its red against green, and its yellow against blue. */
export function colourChannels(patch: Patch): Channel[] {
  const { columns, rows, colours } = patch;
  const channels = emptyChannels(patch, 3);
  const share = 1 / (COLOUR_UNIT * CELL ** 2);
  for (let pixel = 0; pixel < columns * rows; pixel++) {
    const red = colours[3 * pixel];
    const green = colours[3 * pixel + 1];
    const blue = colours[3 * pixel + 2];
    const cell = cellOf(patch, pixel % columns, Math.floor(pixel / columns));
    channels[0][cell] += (share * (red + green + blue)) / 3;
    channels[1][cell] += share * (red - green);
    channels[2][cell] += share * ((red + green) / 2 - blue);
  }
  return channels;
}

/** Takes away a channel's mean, in its place, so that it does not answer to the taper. */
export function centre(channel: Channel): void {
  let sum = 0;
  for (let at = 0; at < channel.length; at++) sum += channel[at];
  for (let at = 0; at < channel.length; at++) channel[at] -= sum / channel.length;
}

export function emptyChannels({ columns, rows }: Patch, count: number): Channel[] {
  return Array.from({ length: count }, () => new Float64Array((columns * rows) / CELL ** 2));
}

export function cellOf({ columns }: Patch, x: number, y: number): number {
  return Math.floor(y / CELL) * (columns / CELL) + Math.floor(x / CELL);
}
