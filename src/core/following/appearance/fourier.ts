import FFT from 'fft.js';

/** Complex values on a grid, row after row, each real part before its imaginary part. */
export type Spectrum = Float64Array;

type Way = 'transform' | 'inverseTransform';

/** The discrete Fourier transform of a grid whose sides are powers of two. It may be one row. */
export class GridFourier {
  private readonly along: LineFourier;
  private readonly down?: LineFourier;

  constructor(
    readonly columns: number,
    readonly rows: number,
  ) {
    this.along = new LineFourier(columns);
    this.down = rows > 1 ? new LineFourier(rows) : undefined;
  }

  forward(values: Float64Array): Spectrum {
    const grid = new Float64Array(2 * values.length);
    for (let at = 0; at < values.length; at++) grid[2 * at] = values[at];
    return this.transform(grid, 'transform');
  }

  /** The real part alone. */
  inverse(spectrum: Spectrum): Float64Array {
    const grid = this.transform(spectrum.slice(), 'inverseTransform');
    const values = new Float64Array(grid.length / 2);
    for (let at = 0; at < values.length; at++) values[at] = grid[2 * at];
    return values;
  }

  /** In its place. */
  transform(grid: Spectrum, way: Way): Spectrum {
    const { columns, rows, along, down } = this;
    for (let y = 0; y < rows; y++) along.transform(grid, 2 * y * columns, 2, way);
    for (let x = 0; down && x < columns; x++) down.transform(grid, 2 * x, 2 * columns, way);
    return grid;
  }
}

/** Transforms a row or a column in its place. */
class LineFourier {
  private readonly fft: FFT;
  private readonly input: Float64Array;
  private readonly output: Float64Array;

  constructor(length: number) {
    this.fft = new FFT(length);
    this.input = new Float64Array(2 * length);
    this.output = new Float64Array(2 * length);
  }

  transform(grid: Spectrum, start: number, stride: number, way: Way): void {
    const { input, output } = this;
    for (let at = 0, cell = start; at < input.length; at += 2, cell += stride) {
      input[at] = grid[cell];
      input[at + 1] = grid[cell + 1];
    }
    this.fft[way](output, input);
    for (let at = 0, cell = start; at < input.length; at += 2, cell += stride) {
      grid[cell] = output[at];
      grid[cell + 1] = output[at + 1];
    }
  }
}
