import { matrixOf } from '../../geometry/matrix3';
import { DelimitedText, isNumeric } from '../text/delimited';
import { InputFile } from '../text/input-file';
import type { CalibrationFormat, PendingCalibration } from './calibration';
import { directionIn, pendingHomography } from './homography-camera';
import { unitIn } from './length-unit';

/** Three rows of three numbers. Words above them may state the direction and the unit. */
export const plainHomography: CalibrationFormat = {
  title: 'a 3×3 homography',
  recognises(head) {
    // Loosely, so that a damaged matrix is refused as a homography.
    const { preamble, sample } = tableOf(new InputFile('', head));
    const rows = [...preamble, ...sample].slice(-3).map(({ cells }) => cells);
    const isNarrow = rows.every((cells) => cells.length <= 3);
    return sample.length <= 3 && isNarrow && rows.flat().filter(isNumeric).length >= 7;
  },
  read,
};

function read(file: InputFile): PendingCalibration {
  const table = tableOf(file);
  const numbers = [...table.rows()].flatMap((row) =>
    [0, 1, 2].map((column) => table.number(row, column, 'the homography')),
  );
  if (numbers.length !== 9) throw file.error('a homography has three rows of three numbers.');
  const words = file.text();
  const stated = { matrix: matrixOf(numbers), direction: directionIn(words), unit: unitIn(words) };
  return pendingHomography(stated, file);
}

/** Without the brackets that NumPy, MATLAB and JSON put around rows. */
function tableOf(file: InputFile): DelimitedText {
  const text = file
    .text()
    .replace(/^```.*$/gm, '')
    .replace(/\][ \t]*,?[ \t]*\[/g, '\n')
    .replace(/^[ \t]*\w+[ \t]*[=:][ \t]*(?=\[)|[[\]]/gm, '')
    .replace(/[,;][ \t]*$/gm, '');
  return new DelimitedText(new InputFile(file.name, text));
}
