import type { BoxRow } from '../../src/core/formats/box-table';
import { readCarmen } from '../../src/core/formats/lidar/carmen';
import type { GroundPoint } from '../../src/core/geometry/points';
import { type Pose, placePoints, stepBetween } from '../../src/core/geometry/pose';
import { groupBy } from '../../src/core/group-by';
import type { Scan } from '../../src/core/sequence/scan';
import type { Track } from '../../src/core/sequence/track';
import { median } from '../../src/core/statistics';
import { readInputFile } from '../../src/main/files/input-file';

export interface StampedPose {
  readonly stamp?: number;
  readonly pose: Pose;
}

/** The median error of the steps between a corrected log's poses, in metres and degrees. */
export async function stepErrors(poses: readonly StampedPose[], referencePath: string) {
  const { sweeps } = readCarmen(await readInputFile(referencePath));
  const pairs = sweeps.map(({ stamp, odometry }) => {
    const offset = (each: StampedPose) => Math.abs((each.stamp ?? 0) - stamp);
    const { pose } = poses.reduce((best, each) => (offset(each) < offset(best) ? each : best));
    return { found: pose, truth: odometry as Pose };
  });
  const errors = pairs
    .slice(1)
    .map(({ found, truth }, at) =>
      stepBetween(stepBetween(pairs[at].truth, truth), stepBetween(pairs[at].found, found)),
    );
  return {
    count: errors.length,
    metres: median(errors.map(({ x, y }) => Math.hypot(x, y))),
    degrees: median(errors.map(({ heading }) => Math.abs((heading * 180) / Math.PI))),
  };
}

/** How many true positions have some track within `metres` in their frame. */
export function countCovered(truth: readonly BoxRow[], tracks: readonly Track[], metres: number) {
  const byFrame = groupBy(
    tracks.flatMap(({ points }) => points),
    ({ frame }) => frame,
  );
  const isNear = (a?: GroundPoint, b?: GroundPoint) =>
    a && b && Math.hypot(a.x - b.x, a.y - b.y) <= metres;
  return truth.filter(({ frame, ground }) =>
    byFrame.get(frame)?.some((point) => isNear(point.ground, ground)),
  ).length;
}

const WALL = { cell: 0.2, scans: 8, cells: 10 };

/**
 * Tells whether a place is on a wall, in hindsight and without the static map: a wall is a chain of
 * at least ten 0.2 m cells, each of which was hit in eight scans.
 */
export function findWalls(scans: readonly Scan[]): (point: GroundPoint) => boolean {
  const stride = 100_000;
  const keyOf = (x: number, y: number) =>
    Math.floor(x / WALL.cell) * stride + Math.floor(y / WALL.cell);
  const around = (key: number) =>
    [-stride, 0, stride].flatMap((by) => [key + by - 1, key + by, key + by + 1]);
  const counts = new Map<number, number>();
  for (const { pose, points } of scans) {
    const placed = placePoints(pose, points);
    const keys = Array.from({ length: placed.length / 2 }, (_, at) =>
      keyOf(placed[2 * at], placed[2 * at + 1]),
    );
    for (const key of new Set(keys)) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const unvisited = new Set(
    [...counts].filter(([, count]) => count >= WALL.scans).map(([key]) => key),
  );
  const walls = new Set<number>();
  for (const start of unvisited) {
    const chain = [start];
    unvisited.delete(start);
    for (const key of chain) chain.push(...around(key).filter((next) => unvisited.delete(next)));
    if (chain.length >= WALL.cells) for (const key of chain) walls.add(key);
  }
  return ({ x, y }) => around(keyOf(x, y)).some((key) => walls.has(key));
}

/** The tracks that lie mostly on walls, and all positions on walls. */
export function countOnWalls(tracks: readonly Track[], isWall: (point: GroundPoint) => boolean) {
  const counts = tracks.map(
    ({ points }) => points.filter(({ ground }) => ground && isWall(ground)).length,
  );
  return {
    tracks: counts.filter((count, index) => 2 * count > tracks[index].points.length).length,
    positions: counts.reduce((sum, count) => sum + count, 0),
  };
}
