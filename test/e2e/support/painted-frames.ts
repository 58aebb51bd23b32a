import type { Page } from '@playwright/test';
import { colourError, GRID, numberOf } from '../../support/clips/numbered-picture';

/** The frame that the window claimed to paint, from 1, and what its canvas then held. */
export interface Painting {
  readonly frame: number;
  readonly number: number;
  readonly colourError: number;
}

/** Records every painting of a numbered picture from now on. The result gives those so far. */
export async function watchPaintings(page: Page): Promise<() => Promise<Painting[]>> {
  const pane = page.getByRole('region', { name: 'Video' }).and(page.locator('[data-frame]'));
  const samples = await pane.evaluateHandle((region, { columns, rows }) => {
    const taken: { frame: number; cells: number[] }[] = [];
    function sample() {
      const canvas = region.querySelector('canvas') as HTMLCanvasElement;
      const context = canvas.getContext('2d') as CanvasRenderingContext2D;
      const pixels = (x, y, w = 1, h = 1) => [...context.getImageData(x, y, w, h).data];
      // The canvas is clear around the picture, which crosses its middle.
      function extent(line: number[]) {
        const alphas = line.filter((_, channel) => channel % 4 === 3);
        return { start: alphas.indexOf(255), length: alphas.filter((a) => a === 255).length };
      }
      const across = extent(pixels(0, canvas.height >> 1, canvas.width, 1));
      const down = extent(pixels(canvas.width >> 1, 0, 1, canvas.height));
      const cells = Array.from({ length: columns * rows }, (_, cell) =>
        pixels(
          across.start + Math.floor((((cell % columns) + 0.5) * across.length) / columns),
          down.start + Math.floor(((Math.floor(cell / columns) + 0.5) * down.length) / rows),
        ),
      );
      taken.push({ frame: Number(region.getAttribute('data-frame')), cells: cells.flat() });
    }
    sample();
    new MutationObserver(sample).observe(region, { attributeFilter: ['data-frame'] });
    return taken;
  }, GRID);

  return async () =>
    (await samples.jsonValue()).map(({ frame, cells }) => {
      const picture = { width: GRID.columns, height: GRID.rows, pixels: Uint8Array.from(cells) };
      return { frame, number: numberOf(picture), colourError: colourError(picture) };
    });
}
