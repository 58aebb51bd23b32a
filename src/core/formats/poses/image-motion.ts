import { type Affine, determinantOf, IDENTITY_AFFINE } from '../../geometry/affine';
import { checkFrameRange } from '../reading/table-checks';
import { DelimitedText, type TextRow } from '../text/delimited';
import type { InputFile } from '../text/input-file';
import { parseDecimal } from '../text/numbers';

export interface ImageMotion {
  /** For each frame, the map from the previous picture to this one. */
  readonly maps: readonly Affine[];
  readonly warnings: readonly string[];
}

/** Seven numbers a row, as boxes may be too, but with a map close to the identity. */
export function looksLikeImageMotion(file: InputFile): boolean {
  if (!file.encoding) return false;
  const { sample } = new DelimitedText(file);
  const fitting = sample.filter(({ cells }) => {
    const [, a, b, , d, e] = cells.map(parseDecimal);
    return cells.length === 7 && Math.hypot(a - 1, b, d, e - 1) < 0.5;
  });
  return fitting.length > sample.length / 2;
}

/**
 * BoT-SORT's gmc.txt: a frame index from 0, then a 2×3 affine map by rows. Gives `frameCount` maps.
 * Rows from `frameLimit` on are refused; where the recording's true length is unknown, none are.
 */
export function readImageMotion(
  file: InputFile,
  frameCount: number,
  frameLimit?: number,
): ImageMotion {
  const text = new DelimitedText(file);
  const rows = Array.from(text.rows(), (row) => readRow(text, row));
  if (rows.length === 0) throw file.error('it has no rows of a frame index and six numbers.');
  rows.sort((a, b) => a.frame - b.frame);
  checkFrameRange(rows, file, 0, frameLimit);

  const maps = new Array<Affine>(frameCount).fill(IDENTITY_AFFINE);
  rows.forEach(({ frame, map, line }, index) => {
    const earlier = rows[index - 1];
    if (earlier?.frame === frame) {
      throw file.error(`frame ${frame} occurs twice, on lines ${earlier.line} and ${line}.`, line);
    }
    if (frame < frameCount) maps[frame] = map;
  });
  // Nothing precedes the first picture, so its row is not missed.
  const missing =
    frameCount - 1 - rows.filter(({ frame }) => frame > 0 && frame < frameCount).length;
  const warning = `${file.name}: ${missing} of ${frameCount} frames have no row, and are taken as still.`;
  return { maps, warnings: missing > 0 ? [warning] : [] };
}

function readRow(text: DelimitedText, row: TextRow): { frame: number; map: Affine; line: number } {
  const { cells, line } = row;
  if (cells.length !== 7) {
    const cause = `the row has ${cells.length} columns; camera motion has a frame index and six numbers.`;
    throw text.file.error(cause, line);
  }
  const frame = text.integer(row, 0, 'the frame index');
  if (frame < 0) throw text.file.error(`the frame index is ${frame}; they count from 0.`, line);
  const [a, b, c, d, e, f] = [1, 2, 3, 4, 5, 6].map((column) =>
    text.number(row, column, 'the map'),
  );
  const map: Affine = [a, b, c, d, e, f];
  const growth = determinantOf(map);
  if (!(growth > 0.01 && growth < 100)) {
    throw text.file.error('the map mirrors, collapses or explodes the picture.', line);
  }
  return { frame, map, line };
}
