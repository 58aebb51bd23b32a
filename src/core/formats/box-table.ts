import type { ImageSize } from '../geometry/box';
import { groupBy } from '../group-by';
import { InputError } from '../input-error';
import { isGroundOnly, type Track, type TrackPoint } from '../sequence/track';

/** One box in one frame, with whatever else its format says about it. */
export interface BoxRow extends TrackPoint {
  /** Detections have none. */
  readonly id?: number;
  readonly label?: string;
  /** Seconds, in formats that state them beside the frame. */
  readonly time?: number;
  /** Where it stands in its file, from 1. */
  readonly line?: number;
  /** Ground truth that is not to be scored: MOTChallenge's zero mark, KITTI's DontCare. */
  readonly ignored?: boolean;
  /** An area that the annotations ignore. It excuses the boxes inside it under any rules. */
  readonly region?: boolean;
  /** The share of the object that can be seen, from 0 to 1. */
  readonly visibility?: number;
  /** 0 fully visible, 1 partly hidden, 2 largely hidden, 3 unknown. A plain flag is 0 or 1. */
  readonly occlusion?: number;
  /** How far the object leaves the picture: 0 not at all, 1 partly, 2 largely. */
  readonly truncation?: number;
  /** KITTI's alpha: the heading relative to the line of sight, in radians. */
  readonly observationAngle?: number;
  /** False for a box that was interpolated, in formats that tell; true for one that was placed. */
  readonly keyframe?: boolean;
  /** Named values that the format carries and Worldline does not interpret. */
  readonly attributes?: Readonly<Record<string, string | number | boolean>>;
}

/** What every format of detections, annotations or results is read into and written from. */
export interface BoxTable {
  /** In frame order, and within a frame in the file's order. */
  readonly rows: readonly BoxRow[];
  /**
   * Keyframes flagged as outside, in frame order. They show nothing, so they stand apart from
   * `rows`, which has every box that is shown, the interpolated ones too.
   */
  readonly outside?: readonly BoxRow[];
  /** The file that it was read from and the name of that file's format. */
  readonly file?: string;
  readonly format?: string;
  /** Class names in the order that the file declares them, used or not. */
  readonly labels?: readonly string[];
  /** What a COCO data set's ids of images and categories stand for. Its results use the same. */
  readonly numbering?: {
    readonly frames: ReadonlyMap<string, number>;
    readonly classes: ReadonlyMap<string, string>;
  };
  readonly size?: ImageSize;
  readonly frameCount?: number;
  /** Ground truth that need not mark everyone, so that a track without a match may still be right. */
  readonly partial?: boolean;
  readonly warnings: readonly string[];
}

/** The table's objects by rising id, without ignored rows. Refuses a table of bare detections. */
export function tracksOf(table: BoxTable): Track[] {
  const rows = rowsWhere(table.rows, (row) => !row.ignored);
  requireIds(rows, table);
  const tracks = [...groupBy(withDistinctIds(rows), (row) => row.id ?? 0)].map(([id, members]) => ({
    id,
    label: commonestLabel(members),
    points: members.map(pointOf),
  }));
  return tracks.sort((a, b) => a.id - b.id);
}

export function tableOfTracks(tracks: readonly Track[]): BoxTable {
  const rows: BoxRow[] = [];
  for (const { id, label, points } of tracks) {
    for (const point of points) rows.push({ id, label, ...point });
  }
  return { rows: sortedByFrame(rows), warnings: [] };
}

/** Stable, and in linear time: a comparing sort is slow on the interleaved rows of many tracks. */
export function sortedByFrame(rows: readonly BoxRow[]): BoxRow[] {
  const frames = [...groupBy(rows, ({ frame }) => frame)].sort(([a], [b]) => a - b);
  const sorted: BoxRow[] = new Array(rows.length);
  let next = 0;
  for (const [, members] of frames) for (const row of members) sorted[next++] = row;
  return sorted;
}

export function requireIds(rows: readonly BoxRow[], { file = 'The table' }: BoxTable): void {
  const anonymous = rows.find((row) => row.id === undefined);
  if (!anonymous) return;
  const cause = 'this box has no track id. Tracks are needed here, not detections.';
  throw new InputError(cause, { file, line: anonymous.line });
}

/** Whether a table has positions on the ground, and nothing else. */
export function hasNoBoxes({ rows }: BoxTable): boolean {
  return rows.length > 0 && rows.every(isGroundOnly);
}

/** Refuses positions on the ground, for a `user` such as "The KITTI format". */
export function requireBoxes(points: readonly TrackPoint[], user: string): void {
  if (points.length > 0 && points.every(isGroundOnly)) throw boxesNeeded(user);
}

export function boxesNeeded(user: string): InputError {
  return new InputError(
    `${user} needs boxes in a picture, and these tracks are positions on the ground. ` +
      'They can be written as CSV (--to csv).',
  );
}

/** Each once, as they occur. */
export function labelsOf(rows: readonly BoxRow[]): string[] {
  const labels = new Set<string>();
  for (const { label } of rows) if (label !== undefined) labels.add(label);
  return [...labels];
}

/** `filter` that gives the list itself where all of it is kept, as it mostly is. */
export function rowsWhere(
  rows: readonly BoxRow[],
  isKept: (row: BoxRow) => boolean,
): readonly BoxRow[] {
  return rows.every(isKept) ? rows : rows.filter(isKept);
}

export function commonestLabel(rows: readonly BoxRow[]): string | undefined {
  const groups = [...groupBy(rows, (row) => row.label)];
  return groups.sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
}

/**
 * KITTI results may number each class on its own, so that one id is two objects at once. The later
 * class then gets a new id. Gives `rows` itself where no id is shared.
 */
export function withDistinctIds(rows: readonly BoxRow[]): readonly BoxRow[] {
  if (!sharesIds(rows)) return rows;
  const byId = groupBy(rows, (row) => row.id);
  byId.delete(undefined);
  let lastId = rows.reduce((most, row) => Math.max(most, row.id ?? 0), 0);
  const newIds = new Map<BoxRow, number>();
  for (const members of byId.values()) {
    if (members.every((row, index) => row.frame !== members[index - 1]?.frame)) continue;
    for (const ofClass of [...groupBy(members, (row) => row.label).values()].slice(1)) {
      lastId++;
      for (const row of ofClass) newIds.set(row, lastId);
    }
  }
  return newIds.size === 0 ? rows : rows.map((row) => ({ ...row, id: newIds.get(row) ?? row.id }));
}

function sharesIds(rows: readonly BoxRow[]): boolean {
  const lastFrames = new Map<number, number>();
  return rows.some(({ id, frame }) => {
    if (id === undefined) return false;
    const isShared = lastFrames.get(id) === frame;
    lastFrames.set(id, frame);
    return isShared;
  });
}

function pointOf({ frame, box, score, ground, cuboid, inferred }: BoxRow): TrackPoint {
  return { frame, box, score, ground, cuboid, inferred };
}
