import type { Box, ImageSize } from '../../geometry/box';
import { type Mask, maskPixels } from '../../sequence/mask';
import type { Picture } from '../../sequence/picture';
import type { Segmentation } from '../../sequence/segmentation';
import { clamp } from '../../statistics';
import { figureProbability } from '../../trackers/body-mask';
import { MASK_CELLS, MASK_COLUMNS, MASK_ROWS } from '../model';

export type MaskSource = 'files' | 'background' | 'colour';

/** A place at which a box is looked at. `across` and `down` run from 0 to 1 over the box. */
interface Sample {
  /** The offset of its pixel's bytes. */
  readonly pixel: number;
  readonly across: number;
  readonly down: number;
}

/** Samples along each side of a cell. */
const FINENESS = 2;
/** Differences from the background, in grey levels, that are surely noise and surely not. */
export const NOISE_LEVEL = 14;
const FIGURE_LEVEL = 34;
/** A mask that fills less of its box has lost the object. */
const LEAST_FILL = 0.15;
/** How far around the box the colours of the ground are collected, as a share of it. */
const SURROUND = 0.3;
const COLOUR_ROUNDS = 3;
const COLOUR_BINS = 512;

/** From a mask of the whole picture, which may have another size. Undefined if it leaves the box empty. */
export function maskFromFile(mask: Mask, size: ImageSize, box: Box): Segmentation | undefined {
  const pixels = maskPixels(mask);
  const [across, down] = [mask.width / size.width, mask.height / size.height];
  const x = box.x * across;
  const y = box.y * down;
  const width = box.width * across;
  const height = box.height * down;
  const figure = samplesOf(mask, { x, y, width, height }).map(({ pixel }) => pixels[pixel / 4]);
  return figure.includes(1) ? maskOf(figure) : undefined;
}

/** Undefined where the object hardly differs from the background, or has always covered it. */
export function maskFromBackground(
  picture: Picture,
  background: Picture,
  box: Box,
): Segmentation | undefined {
  const samples = samplesOf(picture, box);
  const known = samples.filter(({ pixel }) => background.pixels[pixel + 3] > 0);
  if (known.length < 0.9 * samples.length) return undefined;
  const figure = samples.map(({ pixel }) => {
    const difference = differenceAt(picture, background, pixel);
    return clamp((difference - NOISE_LEVEL) / (FIGURE_LEVEL - NOISE_LEVEL), 0, 1);
  });
  return isFilled(figure) ? maskOf(figure) : undefined;
}

/** Tells the colours of the box's middle from those around it, and refines both in turn. */
export function maskFromColours(picture: Picture, box: Box): Segmentation {
  const { pixels } = picture;
  const binOf = ({ pixel }: Sample): number =>
    ((pixels[pixel] >> 5) << 6) | ((pixels[pixel + 1] >> 5) << 3) | (pixels[pixel + 2] >> 5);
  const inside = samplesOf(picture, box);
  const around = samplesOf(picture, box, SURROUND).filter(
    ({ across, down }) => Math.min(across, down) < 0 || Math.max(across, down) > 1,
  );
  const prior = inside.map(
    ({ across, down }) => 0.15 + 0.8 * figureProbability(across, down) ** 0.5,
  );

  let figure = prior;
  for (let round = 0; round < COLOUR_ROUNDS; round++) {
    const ofFigure = histogramOf(inside.map(binOf), figure);
    const ofGround = histogramOf(
      [...inside, ...around].map(binOf),
      figure.map((probability) => 1 - probability),
    );
    figure = inside.map((sample, at) => {
      const asFigure = prior[at] * ofFigure[binOf(sample)];
      return asFigure / (asFigure + (1 - prior[at]) * ofGround[binOf(sample)]);
    });
  }
  return maskOf(isFilled(figure) ? figure : prior);
}

/** The largest difference in any colour. */
export function differenceAt({ pixels: a }: Picture, { pixels: b }: Picture, at: number): number {
  return Math.max(
    Math.abs(a[at] - b[at]),
    Math.abs(a[at + 1] - b[at + 1]),
    Math.abs(a[at + 2] - b[at + 2]),
  );
}

export function mirrorMask(mask: Segmentation): Segmentation {
  const { columns, values } = mask;
  return { ...mask, values: values.map((_, at) => values[at + columns - 1 - 2 * (at % columns)]) };
}

/** Samples past the end of `weights` count fully. */
function histogramOf(bins: readonly number[], weights: readonly number[]): Float64Array {
  const histogram = new Float64Array(COLOUR_BINS).fill(1e-3);
  bins.forEach((bin, at) => {
    histogram[bin] += weights[at] ?? 1;
  });
  const total = histogram.reduce((sum, count) => sum + count);
  return histogram.map((count) => count / total);
}

function samplesOf({ width, height }: ImageSize, box: Box, margin = 0): Sample[] {
  const [columns, rows] = [FINENESS * MASK_COLUMNS, FINENESS * MASK_ROWS];
  return Array.from({ length: columns * rows }, (_, at) => {
    const across = (((at % columns) + 0.5) / columns) * (1 + 2 * margin) - margin;
    const down = ((Math.floor(at / columns) + 0.5) / rows) * (1 + 2 * margin) - margin;
    const x = clamp(Math.floor(box.x + across * box.width), 0, width - 1);
    const y = clamp(Math.floor(box.y + down * box.height), 0, height - 1);
    return { pixel: 4 * (y * width + x), across, down };
  });
}

function isFilled(figure: readonly number[]): boolean {
  return figure.filter((probability) => probability > 0.5).length >= LEAST_FILL * figure.length;
}

function maskOf(figure: readonly number[]): Segmentation {
  const sums = new Float32Array(MASK_CELLS);
  const columns = FINENESS * MASK_COLUMNS;
  figure.forEach((probability, at) => {
    const row = Math.floor(at / columns / FINENESS);
    sums[row * MASK_COLUMNS + Math.floor((at % columns) / FINENESS)] += probability;
  });
  const values = Uint8Array.from(sums, (sum) => Math.round((255 * sum) / FINENESS ** 2));
  return { columns: MASK_COLUMNS, rows: MASK_ROWS, values };
}
