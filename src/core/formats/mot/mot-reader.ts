import type { BoxRow, BoxTable } from '../box-table';
import { MOT_CLASSES } from '../class-names';
import type { ReadOptions } from '../format';
import { settleLayout, settleUnits } from '../reading/box-layout';
import { checkNewestRow } from '../reading/table-checks';
import { DelimitedText, isNumeric, type TextRow } from '../text/delimited';
import type { InputFile } from '../text/input-file';
import { NumberColumn } from '../text/number-column';

type Draft = { -readonly [Key in keyof BoxRow]: BoxRow[Key] };

/** Columns 7 to 10, each empty if absent. Only the whole file tells their meaning. */
type Tails = readonly NumberColumn[];

const NUMBER_NAMES = [
  ...['the frame', 'the id', 'the left edge', 'the top edge', 'the width', 'the height'],
  ...['the score', 'the class or x', 'the visibility or y', 'z'],
];

/** What headers call each of the first seven columns. */
const COLUMN_NAMES = [
  /^frame(id|no|number|index|idx)?$/,
  /^(track|object|target)?id$/,
  /^((bb|bbox)?(left|x)|x1|xmin)$/,
  /^((bb|bbox)?(top|y)|y1|ymin)$/,
  /^(bb|bbox)?w(idth)?$/,
  /^(bb|bbox)?h(eight)?$/,
  /^(score|conf|confidence)$/,
];
const FOREIGN_NAMES =
  /^([xy](2|max|c|cent(er|re))|c[xy]|cent(er|re)[xy]|right|bottom|class|label)$/;

export function recognisesMot(file: InputFile): boolean {
  if (!file.encoding) return false;
  const { sample, preamble } = new DelimitedText(file);
  if (sample.length === 0) return preamble.length === 0 || isBareHeader(preamble);
  return sample.some(
    ({ cells }) =>
      cells.length >= 6 && [cells[0], cells[1], cells[cells.length - 1]].every(isNumeric),
  );
}

export function readMot(file: InputFile, options: ReadOptions & { firstFrame: number }): BoxTable {
  const text = new DelimitedText(file);
  if (!options.boxes) checkHeader(text);
  const rows: Draft[] = [];
  const tails: Tails = Array.from({ length: 4 }, () => new NumberColumn());
  const columnCount = Math.min(text.sample[0]?.cells.length ?? 0, 10);
  text.forEachNumberRow(
    { count: columnCount, wholeCount: 2 },
    (row) => numbersOf(text, row, columnCount),
    (values, line) => {
      rows.push(rowOf(values, line, options.firstFrame));
      checkNewestRow(rows, file, options);
      for (let column = 6; column < columnCount; column++) tails[column - 6].push(values[column]);
    },
  );
  const hasClasses = applyLastColumns(rows, tails, options.labels);
  applyScoreColumn(rows, tails[0], hasClasses);
  const settled = settleUnits(settleLayout(rows, file, options), file, options);
  return { rows: settled, labels: hasClasses ? options.labels : undefined, warnings: [] };
}

function numbersOf(text: DelimitedText, row: TextRow, columnCount: number): number[] {
  checkColumnCount(text, row, columnCount);
  return NUMBER_NAMES.slice(0, columnCount).map((name, column) =>
    column < 2 ? text.integer(row, column, name) : text.number(row, column, name),
  );
}

function rowOf(values: Float64Array, line: number, firstFrame: number): Draft {
  const box = { x: values[2], y: values[3], width: values[4], height: values[5] };
  const id = values[1] < 0 ? undefined : compact(values[1]);
  return { frame: compact(values[0] - firstFrame), id, box, score: undefined, line };
}

/** A whole number that comes as a double takes 16 bytes more in each row than an integer does. */
function compact(whole: number): number {
  return (whole | 0) === whole ? whole | 0 : whole;
}

/** A row of another length was cut off, or has decimal commas among its separating commas. */
function checkColumnCount(text: DelimitedText, { cells, line }: TextRow, expected: number): void {
  const first = text.sample[0];
  if (cells.length < 6) {
    const needed = 'frame, id, left, top, width and height';
    throw text.file.error(`the row has ${cells.length} of the 6 columns ${needed}.`, line);
  }
  if (cells.length < expected || cells.length > first.cells.length) {
    const cause = `the row has ${cells.length} columns, but line ${first.line} has ${first.cells.length}.`;
    throw text.file.error(cause, line);
  }
}

function isBareHeader(preamble: readonly TextRow[]): boolean {
  return /^\W*frame/i.test(preamble.at(-1)?.cells[0] ?? '');
}

/** A header that names other columns would otherwise be misread without a word. */
function checkHeader({ file, preamble, sample }: DelimitedText): void {
  const header = preamble.at(-1);
  if (!header) return;
  if (sample.length === 0 && !isBareHeader(preamble)) {
    throw file.error('expected rows of frame, id, left, top, width, height.', preamble[0].line);
  }
  if (header.cells.length < 6) return;
  header.cells.slice(0, COLUMN_NAMES.length).forEach((cell, column) => {
    const name = cell.toLowerCase().replace(/[^a-z0-9]/g, '');
    const usual = COLUMN_NAMES.findIndex((names) => names.test(name));
    if (usual === column || (usual < 0 && !FOREIGN_NAMES.test(name))) return;
    throw file.error(
      `the header calls column ${column + 1} "${cell}", but MOTChallenge's columns are ` +
        'frame, id, left, top, width, height, score.',
      header.line,
    );
  });
}

/** Tells classes from MOT15's world coordinates, and says whether there were classes. */
function applyLastColumns(rows: Draft[], tails: Tails, labels?: readonly string[]): boolean {
  const [, eighth, ninth, tenth] = tails;
  const unused = (column: NumberColumn): boolean => column.every((value) => value === -1);
  const classLike = (column: NumberColumn): boolean =>
    !unused(column) && column.every((value) => Number.isInteger(value) && value >= -1);
  const zeros = (column: NumberColumn): boolean => column.every((value) => value === 0);

  if (tenth.length > 0 && [eighth, ninth, tenth].every(zeros)) return false;
  if (unused(eighth) && unused(ninth)) {
    if (!classLike(tenth) || !tenth.some((value) => value > 0)) return false;
    applyClasses(rows, tenth);
    return true;
  }
  const visibilityLike = ninth.every((value) => value === -1 || (value >= 0 && value <= 1.001));
  if (unused(tenth) && visibilityLike && (classLike(eighth) || unused(eighth))) {
    ninth.forEach((visibility, index) => {
      if (visibility >= 0) rows[index].visibility = visibility;
    });
    applyClasses(rows, eighth, labels);
    return classLike(eighth);
  }
  ninth.forEach((y, index) => {
    if (y !== -1 || eighth.at(index) !== -1) rows[index].ground = { x: eighth.at(index), y };
  });
  return false;
}

function applyClasses(rows: Draft[], numbers: NumberColumn, labels?: readonly string[]): void {
  // A file that has a class 0 follows some detector's numbering, not MOTChallenge's.
  const fromZero = numbers.some((number) => number === 0);
  const names = new Map<number, string>();
  (labels ?? (fromZero ? [] : MOT_CLASSES)).forEach((name, index) => {
    names.set(fromZero ? index : index + 1, name);
  });
  numbers.forEach((number, index) => {
    if (number < 0) return;
    if (!names.has(number)) names.set(number, `class ${number}`);
    rows[index].label = names.get(number);
  });
}

/** Column 7 is a score, or ground truth's mark of 0 or 1, or a filler. */
function applyScoreColumn(rows: Draft[], values: NumberColumn, hasClasses: boolean): void {
  const isMark = values.every((value) => value === 0 || value === 1 || value === -1);
  const isFiller = isMark && !hasClasses && values.every((value) => value === values.at(0));
  if (isFiller) return;
  values.forEach((value, index) => {
    const row = rows[index];
    if (!isMark || (row.id === undefined && value !== -1)) row.score = value;
    else if (value === 0) row.ignored = true;
  });
}
