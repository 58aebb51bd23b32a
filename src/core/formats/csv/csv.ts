import { isGroundOnly } from '../../sequence/track';
import type { BoxRow, BoxTable } from '../box-table';
import type { BoxFormat, WrittenFile } from '../format';
import { noteLeftOut } from '../reading/left-out';
import { csvText } from '../text/csv-text';
import { encodeLines } from '../text/encode-lines';
import { formatDecimal } from '../text/numbers';
import { readCsv, recognisesCsv } from './csv-reader';

/** A table with a header, in which x and y are metres on the ground and a box is optional. */
export const csv: BoxFormat = {
  name: 'csv',
  title: 'CSV',
  extension: 'csv',
  firstFrame: 1,
  holdsGroundOnly: true,
  recognises: recognisesCsv,
  read: readCsv,
  write,
};

/** Each cell by its column's name. Empty where a row has nothing to say. */
const CELLS: Readonly<Record<string, (row: BoxRow) => number | string | undefined>> = {
  frame: ({ frame }) => frame + 1,
  time: ({ time }) => time,
  id: ({ id }) => id,
  x: ({ ground }) => ground?.x,
  y: ({ ground }) => ground?.y,
  class: ({ label }) => label,
  score: ({ score }) => score,
  left: (row) => (isGroundOnly(row) ? undefined : row.box.x),
  top: (row) => (isGroundOnly(row) ? undefined : row.box.y),
  width: (row) => (isGroundOnly(row) ? undefined : row.box.width),
  height: (row) => (isGroundOnly(row) ? undefined : row.box.height),
};
const ALWAYS_WRITTEN = ['frame', 'id', 'x', 'y'];

function write(table: BoxTable): WrittenFile {
  const rows = table.rows.filter((row) => !row.ignored);
  const columns = Object.entries(CELLS).filter(
    ([name, cell]) => ALWAYS_WRITTEN.includes(name) || rows.some((row) => cell(row) !== undefined),
  );
  const spell = (value: number | string = ''): string =>
    typeof value === 'number' ? formatDecimal(value) : csvText(value);
  const bytes = encodeLines([undefined, ...rows], (row) =>
    columns.map(([name, cell]) => (row ? spell(cell(row)) : name)).join(','),
  );
  const ignored = table.rows.length - rows.length;
  const notes = [
    ...(ignored > 0 ? [`Left out: ${ignored} boxes that are marked to be ignored.`] : []),
    ...noteLeftOut(rows, ['score', 'ground']),
  ];
  return { bytes, notes };
}
