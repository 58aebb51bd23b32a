import type { Keyframe } from '../annotations/keyframe';
import type { BoxRow } from '../formats/box-table';
import type { Detection } from '../sequence/detection';
import { ByteReader, ByteWriter } from './bytes';

/** A keyframe, a track's point, a table's row or a detection with its frame. */
export type PackedRow = Keyframe & Omit<BoxRow, 'line' | 'region'> & Detection;

type Unpacking = { -readonly [Key in keyof PackedRow]: PackedRow[Key] };

// Each row begins with a mask of what it has. Projects store these bits: add more, move none.
// Bit 8 is retired, and means nothing.
const FLAGS = [
  ['outside', 1 << 0],
  ['inferred', 1 << 1],
  ['ignored', 1 << 7],
  ['tentative', 1 << 16],
] as const;
const NUMBERS = [
  ['score', 1 << 2],
  ['visibility', 1 << 3],
  ['occlusion', 1 << 4],
  ['id', 1 << 9],
  ['truncation', 1 << 10],
  ['observationAngle', 1 << 11],
  ['detector', 1 << 12],
] as const;
const GROUND = 1 << 5;
/** The label or the attributes differ from the row before. */
const NEW_WORDS = 1 << 6;
const CUBOID = 1 << 13;
const PLACED = 1 << 14;
const INTERPOLATED = 1 << 15;
const CUBOID_FIELDS = ['x', 'y', 'z', 'length', 'width', 'height', 'rotationY'] as const;

const NO_WORDS = '{}';

/** Rows must be in frame order. Every number comes back exactly; line numbers are dropped. */
export function packRows(rows: Iterable<PackedRow>): Uint8Array<ArrayBuffer> {
  const writer = new ByteWriter();
  let [frame, words] = [0, NO_WORDS];
  for (const row of rows) {
    if (row.frame < frame) throw new RangeError('Rows must be packed in frame order.');
    const { box, ground, cuboid, label, attributes } = row;
    const ownWords =
      label === undefined && !attributes ? NO_WORDS : JSON.stringify({ label, attributes });
    writer.count(maskOf(row) | (ownWords === words ? 0 : NEW_WORDS));
    writer.count(row.frame - frame);
    for (const value of [box.x, box.y, box.width, box.height]) writer.number(value);
    for (const [name] of NUMBERS) if (row[name] !== undefined) writer.number(row[name]);
    if (ground) for (const value of [ground.x, ground.y]) writer.number(value);
    if (cuboid) for (const name of CUBOID_FIELDS) writer.number(cuboid[name]);
    if (ownWords !== words) writer.text(ownWords);
    [frame, words] = [row.frame, ownWords];
  }
  return writer.finish();
}

export function unpackRows(bytes: Uint8Array): PackedRow[] {
  const reader = new ByteReader(bytes);
  const next = (): number => reader.number();
  const rows: PackedRow[] = [];
  let frame = 0;
  let words: Pick<PackedRow, 'label' | 'attributes'> = {};
  while (!reader.isAtEnd) {
    const mask = reader.count();
    frame += reader.count();
    const row: Unpacking = { frame, box: { x: next(), y: next(), width: next(), height: next() } };
    if (mask !== 0) readDetails(row, mask, next);
    if (mask & NEW_WORDS) words = JSON.parse(reader.text());
    if (words.label !== undefined) row.label = words.label;
    if (words.attributes) row.attributes = words.attributes;
    rows.push(row);
  }
  return rows;
}

function maskOf(row: PackedRow): number {
  let mask = (row.ground ? GROUND : 0) | (row.cuboid ? CUBOID : 0);
  if (row.keyframe !== undefined) mask |= row.keyframe ? PLACED : INTERPOLATED;
  for (const [name, bit] of FLAGS) if (row[name]) mask |= bit;
  for (const [name, bit] of NUMBERS) if (row[name] !== undefined) mask |= bit;
  return mask;
}

function readDetails(row: Unpacking, mask: number, next: () => number): void {
  for (const [name, bit] of FLAGS) if (mask & bit) row[name] = true;
  for (const [name, bit] of NUMBERS) if (mask & bit) row[name] = next();
  if (mask & (PLACED | INTERPOLATED)) row.keyframe = (mask & PLACED) !== 0;
  if (mask & GROUND) row.ground = { x: next(), y: next() };
  if (mask & CUBOID) {
    const [x, y, z, length, width, height, rotationY] = CUBOID_FIELDS.map(next);
    row.cuboid = { x, y, z, length, width, height, rotationY };
  }
}
