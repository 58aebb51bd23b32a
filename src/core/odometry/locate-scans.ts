import type { LidarLog, Sweep } from '../formats/lidar/lidar-log';
import { scanTimes } from '../formats/lidar/scan-times';
import type { Lidar, Scan } from '../sequence/scan';
import { ScanMatcher } from './scan-matcher';

const REACH_QUANTILE = 0.99;
const MIN_REACH = 4;
const SCANS_SAMPLED = 200;

export function describeLidar({ kind, sweeps }: LidarLog): Lidar {
  const ranges: number[] = [];
  const stride = Math.ceil(sweeps.length / SCANS_SAMPLED);
  for (const { points } of sweeps.filter((_, index) => index % stride === 0)) {
    for (let at = 0; at < points.length; at += 2) {
      ranges.push(Math.hypot(points[at], points[at + 1]));
    }
  }
  const far = Float32Array.from(ranges).sort()[Math.floor(REACH_QUANTILE * ranges.length)] ?? 0;
  return { kind, reach: Math.max(Math.ceil(far), MIN_REACH) };
}

/** Odometry that never changes is a placeholder, or a sensor that stands: ICP can tell which. */
export function hasOdometry({ sweeps }: LidarLog): boolean {
  const first = sweeps.find(({ odometry }) => odometry)?.odometry;
  const differs = ({ odometry: pose }: Sweep): boolean =>
    pose !== undefined &&
    first !== undefined &&
    Math.hypot(pose.x - first.x, pose.y - first.y, pose.heading - first.heading) > 1e-6;
  return sweeps.some(differs);
}

/** A log's scans with growing times and refined poses, one at a time so that callers can pause. */
export function* locateScans(log: LidarLog, lidar: Lidar): Generator<Scan> {
  const times = scanTimes(log.sweeps.map(({ stamp }) => stamp));
  const usesOdometry = hasOdometry(log);
  const matcher = new ScanMatcher(lidar);
  for (const [index, { stamp, odometry, points, clear }] of log.sweeps.entries()) {
    const pose = matcher.locate(points, usesOdometry ? odometry : undefined);
    yield { time: times[index], stamp, pose, points, clear };
  }
}
