import type { ImageSize } from '../../geometry/box';
import type { Picture } from '../../sequence/picture';
import { REGION_RADIUS } from './shape-context';

/** The radii, in pixels of the picture, of the regions to look for. */
export interface RadiusRange {
  readonly smallest: number;
  readonly largest: number;
}

/** The picture at the size at which regions of one radius are `REGION_RADIUS` pixels large. */
export interface Level extends ImageSize {
  /** Pixels of the picture for each of its own. */
  readonly scale: number;
}

export const LEVEL_STEP = 2 ** (1 / 3);
const SMALLEST_SIDE = 16;
/** Bounds the memory and the time that tiny objects in a large picture can ask for. */
const MOST_PIXELS = 9e6;

export function levelsFor(size: ImageSize, { smallest, largest }: RadiusRange): Level[] {
  const levels: Level[] = [];
  for (let radius = smallest; radius <= largest; radius *= LEVEL_STEP) {
    const scale = radius / REGION_RADIUS;
    const width = Math.floor(size.width / scale);
    const height = Math.floor(size.height / scale);
    if (Math.min(width, height) < SMALLEST_SIDE) break;
    if (width * height <= MOST_PIXELS) levels.push({ width, height, scale });
  }
  return levels;
}

export function writeBrightness({ pixels, width, height }: Picture, plane: Float32Array): void {
  for (let at = 0; at < width * height; at++) {
    plane[at] = 0.299 * pixels[4 * at] + 0.587 * pixels[4 * at + 1] + 0.114 * pixels[4 * at + 2];
  }
}

/** Bilinear, so the source must be blurred already if it shrinks. */
export function resample(source: Float32Array, from: Level, target: Float32Array, to: Level): void {
  const step = to.scale / from.scale;
  const placeOf = (at: number, length: number): number =>
    Math.min(Math.max((at + 0.5) * step - 0.5, 0), length - 1.001);
  const places = Float32Array.from({ length: to.width }, (_, x) => placeOf(x, from.width));
  const line = new Float32Array(from.width + 1);
  for (let y = 0; y < to.height; y++) {
    const place = placeOf(y, from.height);
    const [above, down] = [Math.floor(place) * from.width, place % 1];
    for (let x = 0; x < from.width; x++) {
      const upper = source[above + x];
      line[x] = upper + down * (source[above + from.width + x] - upper);
    }
    for (let x = 0, at = y * to.width; x < to.width; x++, at++) {
      const left = places[x] | 0;
      target[at] = line[left] + (places[x] - left) * (line[left + 1] - line[left]);
    }
  }
}

/** A Gaussian's weights from its middle outwards. */
export function gaussianTaps(deviation: number): number[] {
  const length = 1 + Math.ceil(2.4 * deviation);
  const taps = Array.from({ length }, (_, tap) => Math.exp(-0.5 * (tap / deviation) ** 2));
  const total = 2 * taps.reduce((sum, tap) => sum + tap) - taps[0];
  return taps.map((tap) => tap / total);
}
