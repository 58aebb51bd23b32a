import type { BoxTable } from '../formats/box-table';
import type { Detection } from '../sequence/detection';
import type { FrameIndex } from '../sequence/frame-index';
import type { Track } from '../sequence/track';
import { ByteReader, ByteWriter } from './bytes';
import { packRows, unpackRows } from './rows';

export function packTracks(tracks: readonly Track[]): Uint8Array<ArrayBuffer> {
  const writer = new ByteWriter();
  writer.text(JSON.stringify(tracks.map(({ id, label }) => ({ id, label }))));
  for (const { points } of tracks) writer.block(packRows(points));
  return writer.finish();
}

export function unpackTracks(bytes: Uint8Array): Track[] {
  const reader = new ByteReader(bytes);
  const heads: Omit<Track, 'points'>[] = JSON.parse(reader.text());
  return heads.map((head) => ({ ...head, points: unpackRows(reader.block()) }));
}

export function packDetections(frames: readonly (readonly Detection[])[]): Uint8Array<ArrayBuffer> {
  const writer = new ByteWriter();
  for (const detections of frames) {
    writer.block(packRows(detections.map((detection) => ({ frame: 0, ...detection }))));
  }
  return writer.finish();
}

/** The lists of `count` frames from `first` on. Frames past those that were packed are empty. */
export function unpackDetections(
  bytes: Uint8Array,
  first: FrameIndex,
  count: number,
): Detection[][] {
  const reader = new ByteReader(bytes);
  for (let frame = 0; frame < first && !reader.isAtEnd; frame++) reader.block();
  return Array.from({ length: count }, () =>
    reader.isAtEnd ? [] : unpackRows(reader.block()).map(detectionOf),
  );
}

function detectionOf({ box, score, label, cuboid, detector }: Detection): Detection {
  return { box, score, label, cuboid, detector };
}

type TableFacts = Omit<BoxTable, 'rows' | 'outside'>;

/** JSON has no maps. Where older projects have a `numbering`, it is empty. */
interface PackedFacts extends Omit<TableFacts, 'numbering'> {
  readonly numbered?: { frames: [string, number][]; classes: [string, string][] };
}

export function packTable({
  rows,
  outside = [],
  numbering,
  ...facts
}: BoxTable): Uint8Array<ArrayBuffer> {
  const writer = new ByteWriter();
  const numbered = numbering && { frames: [...numbering.frames], classes: [...numbering.classes] };
  writer.text(JSON.stringify({ ...facts, numbered } satisfies PackedFacts));
  writer.block(packRows(rows));
  writer.block(packRows(outside));
  return writer.finish();
}

export function unpackTable(bytes: Uint8Array): BoxTable {
  const reader = new ByteReader(bytes);
  const facts = readFacts(reader);
  return { ...facts, rows: unpackRows(reader.block()), outside: unpackRows(reader.block()) };
}

/** All of a packed table but its rows, which are left packed. */
export function unpackTableFacts(bytes: Uint8Array): TableFacts {
  return readFacts(new ByteReader(bytes));
}

function readFacts(reader: ByteReader): TableFacts {
  const { numbered, ...facts }: PackedFacts = JSON.parse(reader.text());
  const numbering = numbered && {
    frames: new Map(numbered.frames),
    classes: new Map(numbered.classes),
  };
  return { ...facts, numbering };
}
