import type { Channel } from './correlation-filter';
import { CELL, cellOf, emptyChannels } from './features';
import type { Patch } from './patch';

const LEVELS = 16;
/** The share of a box's sides that is taken to be object, since its rim is mostly background. */
const CORE = 0.8;
/** A colour that was never seen counts as background. */
const UNSEEN_SHARE = 1e-4;

/** Which colours are the object's and which its surroundings', as in Bertinetto et al.'s Staple. */
export class FigureColours {
  private readonly figure = new Float32Array(LEVELS ** 3);
  private readonly ground = new Float32Array(LEVELS ** 3);

  /** The object fills these shares of each patch's width and height, in its middle. */
  constructor(private readonly fills: { readonly across: number; readonly down: number }) {}

  learn(patch: Patch, rate: number): void {
    const { columns, rows } = patch;
    const inside: number[] = [];
    const outside: number[] = [];
    for (let pixel = 0; pixel < columns * rows; pixel++) {
      const reach = Math.max(
        Math.abs((2 * (pixel % columns) + 1) / columns - 1) / this.fills.across,
        Math.abs((2 * Math.floor(pixel / columns) + 1) / rows - 1) / this.fills.down,
      );
      if (reach < CORE) inside.push(binOf(patch, pixel));
      else if (reach > 1) outside.push(binOf(patch, pixel));
    }
    blend(this.figure, inside, rate);
    blend(this.ground, outside, rate);
  }

  /** For each cell, the probability from its colours alone that it shows the object. */
  channelOf(patch: Patch): Channel {
    const { columns, rows } = patch;
    const [channel] = emptyChannels(patch, 1);
    for (let pixel = 0; pixel < columns * rows; pixel++) {
      const bin = binOf(patch, pixel);
      const probability = this.figure[bin] / (this.figure[bin] + this.ground[bin] + UNSEEN_SHARE);
      channel[cellOf(patch, pixel % columns, Math.floor(pixel / columns))] +=
        probability / CELL ** 2;
    }
    return channel;
  }
}

function binOf({ colours }: Patch, pixel: number): number {
  const at = 3 * pixel;
  return (
    (levelOf(colours[at]) * LEVELS + levelOf(colours[at + 1])) * LEVELS + levelOf(colours[at + 2])
  );
}

function levelOf(value: number): number {
  return Math.floor((value * LEVELS) / 256);
}

function blend(histogram: Float32Array, bins: readonly number[], rate: number): void {
  for (let bin = 0; bin < histogram.length; bin++) histogram[bin] *= 1 - rate;
  for (const bin of bins) histogram[bin] += rate / bins.length;
}
