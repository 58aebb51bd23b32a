import type { GroundPoint } from '../geometry/points';

/** A place on the ground and a heading, in radians from the x axis towards the y axis. */
export interface Placement extends GroundPoint {
  readonly heading: number;
}

export interface Pose extends Placement {
  /** Metres a second. */
  readonly speed: number;
  /** Metres covered so far, which swing legs and turn wheels. */
  readonly travelled: number;
}

/** Where something is at a time in seconds; undefined while it is not in the scene. */
export type Path = (time: number) => Pose | undefined;

export interface Waypoint extends GroundPoint {
  /** Come to a halt here, and go on at this time. */
  readonly waitUntil?: number;
}

export interface Pace {
  /** Metres a second when not braking for a halt or leaving one. */
  readonly speed: number;
  /** The time at the first waypoint. It may be negative. */
  readonly start?: number;
  /** Metres a second squared, for braking too. */
  readonly acceleration?: number;
  /** How many metres before a corner the turn begins. */
  readonly turnLength?: number;
}

interface Milestone extends Pose {
  readonly time: number;
}

/** Metres between the points at which a route is timed. */
const STEP = 0.05;

export function standAt(placement: Placement): Path {
  const pose = { ...placement, speed: 0, travelled: 0 };
  return () => pose;
}

/** Appears at the first waypoint, rounds the corners, and vanishes at the last. */
export function travel(waypoints: readonly Waypoint[], pace: Pace): Path {
  if (waypoints.length < 2 || !(pace.speed > 0)) {
    throw new RangeError('A route needs two waypoints and a speed above 0.');
  }
  const milestones = timeRoute(roundCorners(waypoints, pace.turnLength ?? 1), pace);
  return (time) => {
    if (time < milestones[0].time || time > milestones[milestones.length - 1].time) {
      return undefined;
    }
    let [low, high] = [0, milestones.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (milestones[middle].time <= time) low = middle;
      else high = middle;
    }
    const [from, to] = [milestones[low], milestones[high]];
    return interpolatePose(from, to, (time - from.time) / (to.time - from.time));
  };
}

export function isSamePose(a: Pose, b: Pose): boolean {
  return (['x', 'y', 'heading', 'speed', 'travelled'] as const).every((key) => a[key] === b[key]);
}

export function interpolatePose(from: Pose, to: Pose, fraction: number): Pose {
  const turn = to.heading - from.heading;
  return {
    ...between(from, to, fraction),
    heading: from.heading + Math.atan2(Math.sin(turn), Math.cos(turn)) * fraction,
    speed: from.speed + (to.speed - from.speed) * fraction,
    travelled: from.travelled + (to.travelled - from.travelled) * fraction,
  };
}

/** Closely spaced points along straight stretches joined by parabolas. */
function roundCorners(waypoints: readonly Waypoint[], turnLength: number): Waypoint[] {
  const points: Waypoint[] = [waypoints[0]];
  const curveTo = (control: GroundPoint, end: GroundPoint): void => {
    const start = points[points.length - 1];
    const steps = Math.ceil((distance(start, control) + distance(control, end)) / STEP - 1e-6);
    for (let step = 1; step <= steps; step++) {
      const part = step / steps;
      points.push(between(between(start, control, part), between(control, end, part), part));
    }
  };
  waypoints.slice(1).forEach((corner, index) => {
    const towards = (other: GroundPoint): GroundPoint =>
      between(corner, other, Math.min(0.5, turnLength / distance(corner, other)));
    const next = waypoints[index + 2];
    const isRounded = next !== undefined && corner.waitUntil === undefined;
    const entry = isRounded ? towards(waypoints[index]) : corner;
    curveTo(between(points[points.length - 1], entry, 0.5), entry);
    if (isRounded) curveTo(corner, towards(next));
    else points[points.length - 1] = corner;
  });
  return points;
}

function timeRoute(points: readonly Waypoint[], pace: Pace): Milestone[] {
  const speeds = limitSpeeds(points, pace);
  const milestones: Milestone[] = [];
  let time = pace.start ?? 0;
  let travelled = 0;
  points.forEach(({ x, y, waitUntil = -Infinity }, index) => {
    const before = points[index - 1] ?? points[index];
    const after = points[index + 1] ?? points[index];
    const length = distance(before, points[index]);
    if (index > 0) time += (2 * length) / (speeds[index - 1] + speeds[index]);
    travelled += length;
    const heading = Math.atan2(after.y - before.y, after.x - before.x);
    const pose = { x, y, heading, speed: speeds[index], travelled };
    milestones.push({ ...pose, time });
    if (waitUntil <= time) return;
    time = waitUntil;
    milestones.push({ ...pose, time });
  });
  return milestones;
}

/** The highest speed at each point that allows for every halt: v² = 2·a·s. */
function limitSpeeds(points: readonly Waypoint[], { speed, acceleration = 2 }: Pace): number[] {
  const speeds = points.map(({ waitUntil }) => (waitUntil === undefined ? speed : 0));
  const limit = (index: number, neighbour: number): void => {
    const gain = 2 * acceleration * distance(points[index], points[neighbour]);
    speeds[index] = Math.min(speeds[index], Math.sqrt(speeds[neighbour] ** 2 + gain));
  };
  for (let index = 1; index < points.length; index++) limit(index, index - 1);
  for (let index = points.length - 2; index >= 0; index--) limit(index, index + 1);
  return speeds;
}

function between(from: GroundPoint, to: GroundPoint, fraction: number): GroundPoint {
  return { x: from.x + (to.x - from.x) * fraction, y: from.y + (to.y - from.y) * fraction };
}

function distance(a: GroundPoint, b: GroundPoint): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
