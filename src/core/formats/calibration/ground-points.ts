import { fitMarks, type MarkFit } from '../../calibration/fit-marks';
import type { GroundMark } from '../../calibration/ground-mark';
import { type ImageSize, spellSize } from '../../geometry/box';
import { cameraCentre, type Intrinsics } from '../../geometry/camera';
import { DelimitedText, type TextRow } from '../text/delimited';
import type { InputFile } from '../text/input-file';
import { MAX_UNSTATED_HEIGHT, unitIn, wordsIn } from './length-unit';

export interface GroundPoints extends MarkFit {
  readonly marks: readonly GroundMark[];
}

interface Layout {
  /** Where the column, the row, x and y are. */
  readonly columns: readonly number[];
  readonly heightColumn?: number;
  readonly width: number;
  /** Metres in the unit of x, and of y, where the header says. */
  readonly units?: readonly [number, number];
}

const EXAMPLE = 'column,row,x_m,y_m';
const NAMES = ['the column', 'the row', 'x', 'y'];
const IN_PICTURE = /^(col|column|row|u|v|px|py|pixels?|image|img|picture)$/;
const ON_GROUND = /^(ground|world|floor|real|map|east(ing)?|north(ing)?)$/;
const ACROSS = /^(x|u|col|column|east(ing)?)$/;
const ALONG = /^(y|v|row|north(ing)?)$/;

/** Has four columns of numbers, or a header that names them. */
export function looksLikeGroundPoints(file: InputFile): boolean {
  if (!file.encoding) return false;
  const { preamble, sample } = new DelimitedText(file);
  const header = preamble.at(-1);
  const isNamed = header !== undefined && namedLayout(header) !== undefined;
  return sample.length > 0 && (isNamed || sample.every(({ cells }) => cells.length === 4));
}

/** Reads rows of a pixel and its place on the ground, and fits a camera to them. */
export function readGroundPoints(
  file: InputFile,
  size: ImageSize,
  lens?: Intrinsics,
): GroundPoints {
  const text = new DelimitedText(file);
  const layout = layoutOf(text);
  const marks = Array.from(text.rows(), (row) => readMark(text, row, layout, size));
  const fit = fitMarks(marks, size, { lens });
  if ('failure' in fit) throw file.error(`${fit.failure}.`);
  const height = cameraCentre(fit.camera).z;
  if (!layout.units && height > MAX_UNSTATED_HEIGHT) {
    throw file.error(
      `in metres, the camera would be ${Math.round(height)} m up. Name the unit in a header, such as "column,row,x_cm,y_cm".`,
    );
  }
  return { ...fit, marks };
}

function readMark(text: DelimitedText, row: TextRow, layout: Layout, size: ImageSize): GroundMark {
  const { columns, heightColumn, width, units = [1, 1] } = layout;
  if (row.cells.length > width) {
    const cause = `the row has ${row.cells.length} columns, not ${width}. Name them in a header, such as "${EXAMPLE}".`;
    throw text.file.error(cause, row.line);
  }
  const [column, line, x, y] = columns.map((at, index) => text.number(row, at, NAMES[index]));
  if (heightColumn !== undefined && text.number(row, heightColumn, 'z') !== 0) {
    throw text.file.error('z is not 0; every point must lie on the ground.', row.line);
  }
  if (Math.abs(column / size.width - 0.5) > 1 || Math.abs(line / size.height - 0.5) > 1) {
    const cause = `pixel (${column}, ${line}) is far outside the ${spellSize(size)} picture.`;
    throw text.file.error(cause, row.line);
  }
  return { pixel: { x: column, y: line }, ground: { x: x * units[0], y: y * units[1] } };
}

function layoutOf({ preamble, file }: DelimitedText): Layout {
  const named = preamble.map(namedLayout).findLast((layout) => layout !== undefined);
  if (named) return named;
  const header = preamble.at(-1);
  if (header && header.cells.length >= 4) {
    const cause = `the header does not say which columns are the pixel and the ground. Name them "${EXAMPLE}".`;
    throw file.error(cause, header.line);
  }
  return { columns: [0, 1, 2, 3], width: 4 };
}

function namedLayout({ cells }: TextRow): Layout | undefined {
  const words = cells.map((cell) => wordsIn(cell.replace(/^\s*p([xy])\s*$/i, 'pixel $1')));
  const has = (at: number, pattern: RegExp): boolean =>
    words[at].some((word) => pattern.test(word));
  const groundness = (at: number): number =>
    has(at, IN_PICTURE) ? -1 : Number(has(at, ON_GROUND) || unitIn(cells[at]) !== undefined);
  // The sort is stable, so of two bare names, as in "x,y,X,Y", the first is the pixel.
  const [across, along] = [ACROSS, ALONG].map((axis) =>
    [...cells.keys()].filter((at) => has(at, axis)).sort((a, b) => groundness(a) - groundness(b)),
  );
  if (across.length !== 2 || along.length !== 2) return undefined;
  const heightColumn = [...cells.keys()].find((at) => has(at, /^z$/));
  const [xUnit, yUnit] = [unitIn(cells[across[1]]), unitIn(cells[along[1]])];
  const unit = xUnit ?? yUnit;
  return {
    columns: [across[0], along[0], across[1], along[1]],
    heightColumn,
    width: cells.length,
    units: unit === undefined ? undefined : [unit, yUnit ?? unit],
  };
}
