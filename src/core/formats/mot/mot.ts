import type { BoxTable } from '../box-table';
import type { BoxFormat, FormatReadOptions } from '../format';
import type { InputFile } from '../text/input-file';
import { readMot, recognisesMot } from './mot-reader';
import { writeMot } from './mot-writer';

/** frame, id, left, top, width, height, then score and up to three columns whose use varies. */
export const mot: BoxFormat = {
  name: 'mot',
  title: 'MOTChallenge',
  extension: 'txt',
  firstFrame: 1,
  recognises: recognisesMot,
  read,
  write: writeMot,
};

/** Some data sets use columns 8 to 10 for a class and flags, which then pass for MOT15's positions. */
function read(file: InputFile, options: FormatReadOptions): BoxTable {
  const table = readMot(file, options);
  const isFlag = (value: number): boolean => Number.isInteger(value) && value >= -1 && value <= 2;
  const isDoubtful =
    table.rows.length > 0 &&
    table.rows.every(({ ground }) => ground && Number.isInteger(ground.x) && isFlag(ground.y));
  if (!isDoubtful) return table;
  const warning =
    `${file.name}: columns 8 and 9 are read as a position on the ground, but look like a class ` +
    'and a flag. To read the class, add a header row that calls its column class_id.';
  return { ...table, warnings: [...table.warnings, warning] };
}
