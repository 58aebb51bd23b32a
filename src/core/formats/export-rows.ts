import type { ImageSize } from '../geometry/box';
import { groupBy } from '../group-by';
import { InputError } from '../input-error';
import {
  type BoxRow,
  type BoxTable,
  commonestLabel,
  rowsWhere,
  withDistinctIds,
} from './box-table';
import { noteLeftOut, type RowDetail } from './reading/left-out';

/** What a format has a place for. */
export interface Capacity {
  readonly details: readonly RowDetail[];
  readonly ids: 'required' | 'optional' | 'none';
  /** Formats with classes need one for each box, or for each track. */
  readonly classes: 'box' | 'track' | 'none';
  readonly ignored?: boolean;
  readonly keyframes?: boolean;
}

export interface ExportRows {
  readonly rows: readonly BoxRow[];
  readonly notes: readonly string[];
}

/** As in KITTI's export, and as scoring takes a box without a class. */
export const DEFAULT_CLASS = 'pedestrian';

/** A table's rows as a format can hold them, with a note on each change. */
export function fitRows(table: BoxTable, capacity: Capacity): ExportRows {
  const kept = capacity.ignored ? table.rows : rowsWhere(table.rows, (row) => !row.ignored);
  const notes = noteLeftOut(kept, capacity.details);
  const noteIf = (applies: (row: BoxRow) => boolean, note: string): boolean => {
    const found = kept.some(applies);
    if (found) notes.push(note);
    return found;
  };
  const ignored = table.rows.length - kept.length;
  if (ignored > 0) notes.push(`Left out: ${ignored} boxes that are marked to be ignored.`);
  if (!capacity.keyframes) {
    noteIf((row) => row.keyframe === false, 'Left out: which boxes are keyframes.');
  }
  if (capacity.details.includes('occlusion')) {
    noteIf((row) => (row.occlusion ?? 0) > 1, 'Degrees of occlusion are written as yes or no.');
  }

  let rows = capacity.ids === 'none' ? kept : withDistinctIds(kept);
  if (rows !== kept) notes.push('Tracks of different classes that shared an id got new ids.');
  if (capacity.ids === 'none') noteIf((row) => row.id !== undefined, 'Left out: track ids.');
  const alone = 'Each box without an id is written as a track of one frame.';
  if (capacity.ids === 'required' && noteIf((row) => row.id === undefined, alone)) {
    let last = rows.reduce((most, row) => Math.max(most, row.id ?? 0), 0);
    rows = rows.map((row) => copyWith(row, 'id', row.id ?? ++last));
  }

  const unnamed = `Boxes without a class are written as "${DEFAULT_CLASS}".`;
  if (capacity.classes === 'none') noteIf((row) => row.label !== undefined, 'Left out: classes.');
  else if (noteIf((row) => row.label === undefined, unnamed)) {
    rows = rows.map((row) => copyWith(row, 'label', row.label ?? DEFAULT_CLASS));
  }
  const isMixed = (track: BoxRow[]): boolean => track.some(({ label }) => label !== track[0].label);
  if (capacity.classes === 'track' && rowsByTrack(rows).some(isMixed)) {
    notes.push('A track whose class changes is written with its commonest class.');
  }
  return { rows, notes };
}

/** V8 gives each result of `{ ...row, key }` a layout of its own, if the row lacks that key. */
function copyWith<Key extends keyof BoxRow>(row: BoxRow, key: Key, value: BoxRow[Key]): BoxRow {
  const copy: { -readonly [Name in keyof BoxRow]: BoxRow[Name] } = Object.assign({}, row);
  copy[key] = value;
  return copy;
}

/** By rising id. */
export function rowsByTrack(rows: readonly BoxRow[]): BoxRow[][] {
  const tracks = [...groupBy(rows, ({ id }) => id ?? 0)];
  return tracks.sort(([a], [b]) => a - b).map(([, members]) => members);
}

export function classOfTrack(rows: readonly BoxRow[]): string {
  return commonestLabel(rows) ?? DEFAULT_CLASS;
}

/** One list for each frame of the recording, empty ones too. */
export function rowsByFrame(rows: readonly BoxRow[], table: BoxTable): BoxRow[][] {
  const length = Math.max(table.frameCount ?? 0, (rows.at(-1)?.frame ?? -1) + 1);
  const frames = Array.from({ length }, (): BoxRow[] => []);
  for (const row of rows) frames[row.frame].push(row);
  return frames;
}

/** The declared classes, then the others as they occur. */
export function classesOf(rows: readonly BoxRow[], { labels = [] }: BoxTable): string[] {
  const classes = new Set(labels);
  for (const { label } of rows) classes.add(label ?? DEFAULT_CLASS);
  return [...classes];
}

/** Classes that were only ever numbers keep them. Others count up from `first`. */
export function classNumbers(classes: readonly string[], first: number): Map<string, number> {
  const own = classes.map((name) => Number(/^class (0|[1-9]\d{0,3})$/.exec(name)?.[1]));
  const keepsOwn = own.every(Number.isInteger);
  return new Map(classes.map((name, index) => [name, keepsOwn ? own[index] : first + index]));
}

export function requireSize({ size }: BoxTable, title: string): ImageSize {
  if (size) return size;
  throw new InputError(
    `${title} holds fractions of the picture, so its size is needed. Give --video or --size WxH.`,
  );
}
