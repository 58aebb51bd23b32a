import type { BoxRow, BoxTable } from './box-table';
import { fitRows, rowsByFrame } from './export-rows';
import type { BoxFormat, FormatReadOptions, WrittenFile } from './format';
import { boxOf, cornersOf } from './reading/box-layout';
import { framesOfPictures, pictureName } from './reading/picture-frames';
import { checkRowCount } from './reading/table-checks';
import { encodeLines } from './text/encode-lines';
import type { InputFile } from './text/input-file';
import { formatDecimal, parseDecimal } from './text/numbers';

/** One line a picture: `"name": (x1, y1, x2, y2):score, …;`, the last ending in a full stop. */
export const idl: BoxFormat = {
  name: 'idl',
  title: 'ETH IDL',
  extension: 'idl',
  firstFrame: 1,
  recognises: (file) => /^"[^"\r\n]+"\s*(:\s*\(|:?\s*[;.]\s*$)/m.test(file.head()),
  read,
  write,
};

type Rectangle = Omit<BoxRow, 'frame'>;

/** A rectangle, its score, and the number of a silhouette, which is not used. */
const RECTANGLE = /\s*\(([^()]*)\)(?:\s*:\s*([^\s,/]+))?(?:\/\d+)?\s*(?:,|$)/y;

function read(file: InputFile, options: FormatReadOptions): BoxTable {
  const names: string[] = [];
  const pictures: Rectangle[][] = [];
  let [line, count] = [0, 0];
  for (const untrimmed of file.lines()) {
    line++;
    const text = untrimmed.trim();
    if (text === '' || text.startsWith('#')) continue;
    const [, name, list] = /^"([^"]+)"\s*:?(.*)[;.]$/.exec(text) ?? [];
    if (!name) throw file.error('expected "picture": (x1, y1, x2, y2), and ; at the end.', line);
    const rectangles = readRectangles(list.trim(), file, line);
    count += rectangles.length;
    checkRowCount(count, file);
    names.push(name);
    pictures.push(rectangles);
  }
  const { frames, warnings } = framesOfPictures(names, file, options, true);
  const rows = pictures.flatMap((rectangles, index) =>
    rectangles.map((rectangle) => ({ ...rectangle, frame: frames[index] })),
  );
  return { rows, warnings };
}

function readRectangles(list: string, file: InputFile, line: number): Rectangle[] {
  const rectangles: Rectangle[] = [];
  for (let at = 0; at < list.length; at = RECTANGLE.lastIndex) {
    RECTANGLE.lastIndex = at;
    const [, inside = '', scoreText] = RECTANGLE.exec(list) ?? [];
    const numbers = inside.split(',').map(parseDecimal);
    const score = scoreText === undefined ? undefined : parseDecimal(scoreText);
    if (numbers.length !== 4 || [...numbers, score].some(Number.isNaN)) {
      const found = list.slice(at, at + 40).trim();
      throw file.error(`"${found}" is not a rectangle (x1, y1, x2, y2):score.`, line);
    }
    // Any two opposite corners may be given, in either order.
    const [a, b, c, d] = numbers;
    const corners = [Math.min(a, c), Math.min(b, d), Math.max(a, c), Math.max(b, d)];
    rectangles.push({ line, box: boxOf('corners', corners), score });
  }
  return rectangles;
}

function write(table: BoxTable): WrittenFile {
  const { rows, notes } = fitRows(table, { details: ['score'], ids: 'none', classes: 'none' });
  const frames = rowsByFrame(rows, table);
  const bytes = encodeLines([...frames.entries()], ([frame, inFrame]) => {
    const rectangles = inFrame.map(({ box, score }) => {
      const corners = cornersOf(box).map(formatDecimal).join(', ');
      return score === undefined ? `(${corners})` : `(${corners}):${formatDecimal(score)}`;
    });
    const list = rectangles.length > 0 ? `: ${rectangles.join(', ')}` : '';
    return `"${pictureName(frame)}"${list}${frame === frames.length - 1 ? '.' : ';'}`;
  });
  return { bytes, notes };
}
