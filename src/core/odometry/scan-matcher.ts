import { composePoses, ORIGIN, type Pose, placePoints, stepBetween } from '../geometry/pose';
import type { Lidar } from '../sequence/scan';
import { clamp } from '../statistics';
import { type Alignment, alignScan, type Guess } from './icp';
import { PointMap } from './point-map';

/** Lengths are metres for a room, and grow with the sensor's reach up to `MAX_SCALE` times. */
const ROOM_REACH = 12;
const MAX_SCALE = 3;
const SEARCH_RADIUS = 0.4;
const MAP_SPACING = 0.04;
const NOISE = 0.04;
/** A scan joins the map once the sensor has moved or turned this far, or the map fits it badly. */
const KEY_STEP = { shift: 0.3, turn: 0.2, fit: 0.4 };
const KEY_SCANS = 15;
const MAX_POINTS = 800;
/** With fewer returns than this, or a worse fit, the prediction stands. */
const MIN_POINTS = 10;
const MIN_FIT = 0.1;
/** Standard deviations of one predicted step. */
const BY_ODOMETRY = { shift: 0.02, turn: 0.05 };
const BY_COASTING = { shift: 0.1, turn: 0.1 };
/** Where to try again when the fit drops to this share of the last. Shifts are in search radii. */
const LOST = 0.6;
const RETRIES: readonly Pose[] = [
  ...[-0.3, -0.15, 0.15, 0.3].map((heading) => ({ x: 0, y: 0, heading })),
  ...[-2, -1, 1, 2].map((x) => ({ x, y: 0, heading: 0 })),
];
/** A retry must fit this many times better to be believed. */
const RETRY_MARGIN = 1.2;

/**
 * Predicts each pose from the wheels, or else from the last step, and refines it by ICP against a
 * map of recent scans (Mekhnacha et al., section IV). It uses no later scan, and closes no loops.
 */
export class ScanMatcher {
  private readonly scale: number;
  private readonly keyScans: Float64Array[] = [];
  private map: PointMap | undefined;
  private keyPose = ORIGIN;
  private last: { pose: Pose; step: Pose; fit: number; odometry?: Pose } | undefined;

  constructor({ reach }: Lidar) {
    this.scale = clamp(reach / ROOM_REACH, 1, MAX_SCALE);
  }

  /** The sensor's pose for its next scan. The first is where the odometry says. */
  locate(points: Float32Array, odometry?: Pose): Pose {
    const { pose, fit } = this.align(thinOut(points), this.predict(odometry));
    const step = this.last ? stepBetween(this.last.pose, pose) : ORIGIN;
    this.last = { pose, step, fit: this.map ? fit : 1, odometry };
    const moved = stepBetween(this.keyPose, pose);
    const isKey =
      Math.hypot(moved.x, moved.y) > KEY_STEP.shift * this.scale ||
      Math.abs(moved.heading) > KEY_STEP.turn ||
      fit < KEY_STEP.fit;
    if (isKey && points.length >= 2 * MIN_POINTS) this.remember(points, pose);
    return pose;
  }

  private predict(odometry?: Pose): Guess {
    const { last, scale } = this;
    const measured = odometry && last?.odometry && stepBetween(last.odometry, odometry);
    const pose = last ? composePoses(last.pose, measured ?? last.step) : (odometry ?? ORIGIN);
    const { shift, turn } = measured ? BY_ODOMETRY : BY_COASTING;
    return { pose, shift: shift * scale, turn };
  }

  private align(points: Float32Array, guess: Guess): Alignment {
    const { map, scale } = this;
    if (!map || points.length < 2 * MIN_POINTS) return { pose: guess.pose, fit: 0 };
    const from = (pose: Pose): Alignment =>
      alignScan(points, map, { ...guess, pose }, NOISE * scale);
    let best = from(guess.pose);
    if (best.fit < LOST * (this.last?.fit ?? 1)) {
      const needed = RETRY_MARGIN * best.fit;
      for (const retry of RETRIES) {
        const offset = { ...retry, x: retry.x * SEARCH_RADIUS * scale };
        const other = from(composePoses(guess.pose, offset));
        if (other.fit > Math.max(needed, best.fit)) best = other;
      }
    }
    return best.fit < MIN_FIT ? { pose: guess.pose, fit: best.fit } : best;
  }

  private remember(points: Float32Array, pose: Pose): void {
    this.keyPose = pose;
    this.keyScans.push(placePoints(pose, points));
    if (this.keyScans.length > KEY_SCANS) this.keyScans.shift();
    this.map = new PointMap(this.keyScans, SEARCH_RADIUS * this.scale, MAP_SPACING * this.scale);
  }
}

/** Drops points that crowd the one before, so that a walker close by does not outvote the walls. */
function thinOut(points: Float32Array): Float32Array {
  const stride = 2 * Math.ceil(points.length / 2 / MAX_POINTS);
  const kept: number[] = [];
  let [lastX, lastY] = [Number.POSITIVE_INFINITY, 0];
  for (let at = 0; at < points.length; at += stride) {
    if ((points[at] - lastX) ** 2 + (points[at + 1] - lastY) ** 2 < (2 * MAP_SPACING) ** 2) {
      continue;
    }
    lastX = points[at];
    lastY = points[at + 1];
    kept.push(lastX, lastY);
  }
  return new Float32Array(kept);
}
