import type { Cuboid } from '../geometry/cuboid';
import { wrapHeading } from '../geometry/pose';
import type { BoxRow, BoxTable } from './box-table';
import { canonicalClass } from './class-names';
import type { BoxFormat, WrittenFile } from './format';
import { noteLeftOut } from './reading/left-out';
import { checkRowCount } from './reading/table-checks';
import { DelimitedText, isNumeric, type TextRow } from './text/delimited';
import { encodeLines } from './text/encode-lines';
import type { InputFile } from './text/input-file';
import { formatDecimal } from './text/numbers';

/** The columns that follow frame, id and type. An 18th holds the score. */
const MEASURES = [
  ...['the truncation', 'the occlusion', 'alpha'],
  ...['the left edge', 'the top edge', 'the right edge', 'the bottom edge'],
  ...['the 3D height', 'the 3D width', 'the 3D length', 'x', 'y', 'z', 'the rotation'],
];
const COLUMN_COUNT = 3 + MEASURES.length;
const NO_ANGLE = -10;
const NO_CUBOID = [-1, -1, -1, -1000, -1000, -1000, NO_ANGLE];
const TYPES = new Map(
  ['Car', 'Van', 'Truck', 'Pedestrian', 'Cyclist', 'Tram', 'Misc'].map((type) => [
    type.toLowerCase(),
    type,
  ]),
);

export const kitti: BoxFormat = {
  name: 'kitti',
  title: 'KITTI tracking',
  extension: 'txt',
  firstFrame: 0,
  idsPerClass: true,
  recognises,
  read,
  write,
};

function recognises(file: InputFile): boolean {
  if (!file.encoding) return false;
  const { sample } = new DelimitedText(file);
  const fitting = sample.filter(
    ({ cells }) => cells.length > 12 && isNumeric(cells[0]) && !isNumeric(cells[2]),
  );
  return fitting.length > sample.length / 2;
}

function read(file: InputFile, { firstFrame }: { firstFrame: number }): BoxTable {
  const text = new DelimitedText(file);
  if (text.sample.length === 0 && text.preamble.length > 0) {
    throw file.error('expected rows of frame, id, type and 14 numbers.', text.preamble[0].line);
  }
  const rows: BoxRow[] = [];
  for (const row of text.rows()) {
    checkRowCount(rows.length, file);
    rows.push(readRow(text, row, firstFrame));
  }
  return { rows, warnings: [] };
}

function readRow(text: DelimitedText, row: TextRow, firstFrame: number): BoxRow {
  const { cells, line } = row;
  if (cells.length !== COLUMN_COUNT && cells.length !== COLUMN_COUNT + 1) {
    const cause = `the row has ${cells.length} columns; KITTI tracking has 17, or 18 with a score.`;
    throw text.file.error(cause, line);
  }
  const frame = text.integer(row, 0, 'the frame') - firstFrame;
  const id = text.integer(row, 1, 'the id');
  const [truncation, occlusion, alpha, left, top, right, bottom, ...solid] = MEASURES.map(
    (name, index) => text.number(row, 3 + index, name),
  );
  const [height, width, length, x, y, z, rotationY] = solid;
  const hasCuboid = height > 0 && width > 0 && length > 0 && z > -1000;
  return {
    frame,
    id: id < 0 ? undefined : id,
    label: cells[2],
    box: { x: left, y: top, width: right - left, height: bottom - top },
    score: cells.length > COLUMN_COUNT ? text.number(row, COLUMN_COUNT, 'the score') : undefined,
    cuboid: hasCuboid ? { x, y, z, length, width, height, rotationY } : undefined,
    truncation: truncation < 0 ? undefined : truncation,
    occlusion: occlusion < 0 ? undefined : occlusion,
    observationAngle: alpha === NO_ANGLE ? undefined : alpha,
    ignored: cells[2].toLowerCase() === 'dontcare' || undefined,
    line,
  };
}

function write({ rows, format }: BoxTable): WrittenFile {
  const hasScores = rows.some((row) => row.score !== undefined);
  const bytes = encodeLines(rows, (row) => {
    const { box, cuboid } = row;
    const values = [
      ...[row.truncation ?? -1, row.occlusion ?? -1, row.observationAngle ?? alphaOf(cuboid)],
      ...[box.x, box.y, box.x + box.width, box.y + box.height],
      ...(cuboid ? cuboidColumns(cuboid) : NO_CUBOID),
      ...(hasScores ? [row.score ?? 1] : []),
    ];
    const id = row.ignored ? -1 : (row.id ?? -1);
    return [row.frame, id, typeOf(row, format), ...values.map(formatDecimal)].join(' ');
  });
  const notes = noteLeftOut(rows, ['score', 'cuboid', 'occlusion', 'truncation']);
  if (rows.some((row) => !row.label && !row.ignored)) {
    notes.push('Boxes without a class are written as Pedestrian.');
  }
  if (rows.some((row) => row.ignored && row.id !== undefined)) {
    notes.push('Boxes marked as not to be scored are written as DontCare, without id or class.');
  }
  return { bytes, notes };
}

function typeOf({ label, ignored }: BoxRow, format: string | undefined): string {
  if (ignored) return 'DontCare';
  if (!label) return 'Pedestrian';
  return TYPES.get(canonicalClass(label, format)) ?? label.replace(/[\s"]+/g, '_');
}

function cuboidColumns({ height, width, length, x, y, z, rotationY }: Cuboid): number[] {
  return [height, width, length, x, y, z, rotationY];
}

function alphaOf(cuboid: Cuboid | undefined): number {
  if (!cuboid) return NO_ANGLE;
  return wrapHeading(cuboid.rotationY - Math.atan2(cuboid.x, cuboid.z));
}
