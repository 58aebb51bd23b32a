import { clamp } from '../../statistics';
import { GridFourier, type Spectrum } from './fourier';

/** One value for each cell of a grid, row after row. */
export type Channel = Float64Array;

/** Keeps frequencies that the examples lack from being amplified, as a share of their mean energy. */
const RIDGE = 0.01;

/**
 * A multi-channel discriminative correlation filter, as in Danelljan et al.'s scale space tracker:
 * the ridge regression from all cyclic shifts of the examples to a bell, solved for each frequency.
 */
export class CorrelationFilter {
  private readonly fourier: GridFourier;
  private readonly taper: Float64Array;
  private readonly bell: Spectrum;
  /** Running means over the examples: each channel's spectrum, and the energy of all. */
  private readonly template: Spectrum[] = [];
  private readonly energy: Float64Array;

  /** `spread` is the bell's standard deviation in cells. */
  constructor(columns: number, rows: number, spread: number) {
    const grid = (value: (x: number, y: number) => number): Float64Array =>
      new Float64Array(columns * rows).map((_, at) =>
        value(at % columns, Math.floor(at / columns)),
      );
    const hann = (at: number, count: number): number =>
      Math.sin((Math.PI * (at + 0.5)) / count) ** 2;
    this.fourier = new GridFourier(columns, rows);
    this.taper = grid((x, y) => hann(x, columns) * hann(y, rows));
    this.bell = this.fourier.forward(
      grid((x, y) =>
        Math.exp(-((x - columns / 2) ** 2 + (y - (rows >> 1)) ** 2) / (2 * spread ** 2)),
      ),
    );
    this.energy = new Float64Array(columns * rows);
  }

  /** The example has the object in its middle. The first is to be learnt at a rate of 1. */
  learn(example: readonly Channel[], rate: number): void {
    const { template, energy } = this;
    for (let at = 0; at < energy.length; at++) energy[at] *= 1 - rate;
    this.eachSpectrum(example, (spectrum, channel) => {
      template[channel] ??= new Float64Array(spectrum.length);
      const mean = template[channel];
      for (let at = 0; at < spectrum.length; at++) {
        mean[at] += rate * (spectrum[at] - mean[at]);
        energy[at >> 1] += rate * spectrum[at] ** 2;
      }
    });
  }

  /** Near 1 where the object is, and near 0 elsewhere. No shift is the cell at half of each side. */
  respond(sample: readonly Channel[]): Float64Array {
    const { template, energy, bell } = this;
    const sum = new Float64Array(bell.length);
    this.eachSpectrum(sample, (seen, channel) => {
      const mean = template[channel];
      for (let at = 0; at < sum.length; at += 2) {
        sum[at] += mean[at] * seen[at] + mean[at + 1] * seen[at + 1];
        sum[at + 1] += mean[at] * seen[at + 1] - mean[at + 1] * seen[at];
      }
    });
    const ridge = (RIDGE * energy.reduce((total, each) => total + each)) / energy.length + 1e-12;
    for (let at = 0; at < sum.length; at += 2) {
      const real = sum[at] / (energy[at >> 1] + ridge);
      const imaginary = sum[at + 1] / (energy[at >> 1] + ridge);
      sum[at] = real * bell[at] - imaginary * bell[at + 1];
      sum[at + 1] = real * bell[at + 1] + imaginary * bell[at];
    }
    return this.fourier.inverse(sum);
  }

  /** The spectra share one array, so each lasts only for its visit. */
  private eachSpectrum(
    channels: readonly Channel[],
    visit: (spectrum: Spectrum, channel: number) => void,
  ): void {
    const { taper } = this;
    const grid = new Float64Array(2 * taper.length);
    channels.forEach((channel, index) => {
      for (let at = 0; at < taper.length; at++) {
        grid[2 * at] = channel[at] * taper[at];
        grid[2 * at + 1] = 0;
      }
      visit(this.fourier.transform(grid, 'transform'), index);
    });
  }
}

/** Where the parabola through three neighbouring values peaks, relative to the middle one. */
export function peakOffset(before: number, peak: number, after: number): number {
  const curvature = before - 2 * peak + after;
  return curvature < 0 ? clamp((before - after) / (2 * curvature), -0.5, 0.5) : 0;
}
