import { dot, transform, type Vector3 } from '../geometry/matrix3';
import { applyRigid, type Rigid } from '../geometry/rigid';
import { add, cross, length, scale, subtract, unit } from '../geometry/vector3';
import { median } from '../statistics';

/** The points p with normal · p = offset. The normal points up. */
export interface Plane {
  readonly normal: Vector3;
  readonly offset: number;
}

/** Metres of travel over which normals are averaged (Leibe et al., section 3.2). */
const WINDOW = 3;
/** A shorter strip would be mostly noise, so none is laid while the vehicle stands. */
const SHORTEST_STRIP = 0.25;
/** Metres ahead of the camera and to each side of it, as on a saloon with a camera on its roof. */
const AXLES = { rear: -1.05, front: 1.65, halfTrack: 0.8 } as const;
/** Motion that leaves the vehicle's floor by more than 15° is not driving. */
const LEAST_LEVELNESS = Math.cos((15 * Math.PI) / 180);

/** The trapezoid that one axle has rolled over. */
interface Strip {
  readonly normal: Vector3;
  readonly middle: Vector3;
  readonly length: number;
  /** The distance driven when it was laid. */
  readonly end: number;
}

/**
 * The ground under a vehicle, from the strips between its wheels' contact points (Fig. 1). A vehicle's
 * pose has x to the right, y ahead and z up, and its origin on the road below the camera.
 */
export class RoadPlane {
  private strips: Strip[];
  private plane: Plane;
  private driven = 0;

  /** `last` is where the vehicle starts, on a road that is taken as level with it. */
  constructor(private last: Rigid) {
    const normal = upOf(last);
    const start = { normal, middle: last.translation, length: WINDOW, end: 0 };
    this.strips = [start, start];
    this.plane = { normal, offset: dot(normal, last.translation) };
  }

  follow(vehicle: Rigid): Plane {
    const step = length(subtract(vehicle.translation, this.last.translation));
    if (step < SHORTEST_STRIP) return this.plane;
    const laid = [AXLES.rear, AXLES.front]
      .map((ahead) => stripOf(this.last, vehicle, ahead, this.driven + step))
      .filter(({ normal }) => dot(normal, upOf(vehicle)) > LEAST_LEVELNESS);
    this.last = vehicle;
    if (laid.length === 0) return this.plane;

    this.driven += step;
    const start = this.driven - WINDOW;
    this.strips = [...this.strips, ...laid]
      .filter(({ end }) => end > start)
      .map((strip) => ({ ...strip, length: Math.min(strip.length, strip.end - start) }));
    const normal = meanNormal(this.strips, transform(vehicle.rotation, [0, 1, 0]));
    this.plane = { normal, offset: median(this.strips.map(({ middle }) => dot(normal, middle))) };
    return this.plane;
  }
}

function upOf({ rotation }: Rigid): Vector3 {
  return transform(rotation, [0, 0, 1]);
}

function stripOf(before: Rigid, now: Rigid, ahead: number, end: number): Strip {
  const contacts = (vehicle: Rigid): Vector3[] =>
    [-1, 1].map((side) => applyRigid(vehicle, [side * AXLES.halfTrack, ahead, 0]));
  const [[oldLeft, oldRight], [left, right]] = [contacts(before), contacts(now)];
  // Twice the area, from the diagonals. It points down when the vehicle reverses.
  const area = cross(subtract(right, oldLeft), subtract(left, oldRight));
  return {
    normal: scale(unit(area), Math.sign(dot(area, upOf(now)))),
    middle: scale([oldLeft, oldRight, left, right].reduce(add), 1 / 4),
    length: length(area) / (4 * AXLES.halfTrack),
    end,
  };
}

/** Leaves out the steepest quarter each way, since the flanks of a bump are not the road ahead. */
function meanNormal(strips: readonly Strip[], forward: Vector3): Vector3 {
  const total = strips.reduce((sum, strip) => sum + strip.length, 0);
  let sum: Vector3 = [0, 0, 0];
  let passed = 0;
  for (const strip of strips.toSorted((a, b) => dot(a.normal, forward) - dot(b.normal, forward))) {
    const kept = Math.min(passed + strip.length, 0.75 * total) - Math.max(passed, 0.25 * total);
    if (kept > 0) sum = add(sum, scale(strip.normal, kept));
    passed += strip.length;
  }
  return unit(sum);
}
