import type { Box } from '../../geometry/box';
import type { Picture } from '../../sequence/picture';
import { clamp } from '../../statistics';

/** A part of a picture, resampled: red, green and blue from 0 to 255, row after row. */
export interface Patch {
  readonly columns: number;
  readonly rows: number;
  readonly colours: Float32Array;
}

/** For each place along one side, the two pixels that it is mixed from. */
interface Taps {
  readonly first: Int32Array;
  readonly second: Int32Array;
  /** The second one's share. */
  readonly share: Float32Array;
}

/** Beyond the picture, its border pixels repeat. */
export function samplePatch(picture: Picture, area: Box, columns: number, rows: number): Patch {
  const { pixels, width, height } = picture;
  const across = tapsAlong(area.x, area.width, columns, width);
  const down = tapsAlong(area.y, area.height, rows, height);
  const colours = new Float32Array(3 * columns * rows);
  for (let row = 0, to = 0; row < rows; row++) {
    const top = 4 * width * down.first[row];
    const bottom = 4 * width * down.second[row];
    const lower = down.share[row];
    for (let column = 0; column < columns; column++) {
      const further = across.share[column];
      for (let band = 0; band < 3; band++) {
        const left = 4 * across.first[column] + band;
        const right = 4 * across.second[column] + band;
        const above = pixels[top + left] * (1 - further) + pixels[top + right] * further;
        const under = pixels[bottom + left] * (1 - further) + pixels[bottom + right] * further;
        colours[to++] = above + lower * (under - above);
      }
    }
  }
  return { columns, rows, colours };
}

/** Interpolates, or where a place spans several pixels, averages one from each of its halves. */
function tapsAlong(start: number, length: number, count: number, limit: number): Taps {
  const [first, second] = [new Int32Array(count), new Int32Array(count)];
  const share = new Float32Array(count);
  const step = length / count;
  const apart = Math.max(1, Math.round(step / 2));
  for (let at = 0; at < count; at++) {
    const place = start + (at + 0.5) * step - 0.5 - (apart - 1) / 2;
    const pixel = Math.floor(place);
    first[at] = clamp(pixel, 0, limit - 1);
    second[at] = clamp(pixel + apart, 0, limit - 1);
    share[at] = (place - pixel + (apart - 1) / 2) / apart;
  }
  return { first, second, share };
}
