import type { BoxRow } from '../../formats/box-table';
import type { Beams } from '../../formats/lidar/beams';
import type { GroundPoint } from '../../geometry/points';
import { composePoses, type Pose, stepBetween } from '../../geometry/pose';
import { Random } from '../../random';
import { NO_BOX } from '../../sequence/track';
import type { Footprint } from '../footprint';
import type { Path } from '../path';
import { type Scanner, sweep } from '../scanner';
import { type Actor, footprintOf } from '../stage';

/** Everything that happens around a lidar. An actor's id is its place in the list, from 1. */
export interface Drive {
  readonly name: string;
  readonly fps: number;
  readonly frameCount: number;
  readonly scanner: Scanner;
  /** The scanner's own path, which must last as long as the drive. */
  readonly route: Path;
  readonly actors: readonly Pick<Actor, 'path' | 'size'>[];
  readonly scenery: readonly Footprint[];
}

export interface SimulatedScan {
  readonly time: number;
  readonly beams: Beams;
  readonly truePose: Pose;
  readonly odometry: Pose;
  /** The middle of each actor's returns, since a scanner sees only the near side of anything. */
  readonly truth: readonly BoxRow[];
}

/** Worn wheels: they overstate distance, and veer by so many radians a metre. */
const WHEELS = { scale: 1.02, veer: 0.003, shiftNoise: 0.01, turnNoise: 0.003 };
/** With fewer returns an actor counts as hidden. */
const MIN_HITS = 2;

export function* simulateDrive(drive: Drive, seed = 1): Iterable<SimulatedScan> {
  const random = new Random(seed);
  let last: SimulatedScan | undefined;
  for (let frame = 0; frame < drive.frameCount; frame++) {
    const time = frame / drive.fps;
    const truePose = drive.route(time);
    if (!truePose) throw new RangeError(`The route of ${drive.name} ends before ${time} s.`);
    const present = drive.actors.flatMap(({ path, size }, index) => {
      const pose = path(time);
      return pose ? { id: index + 1, footprint: footprintOf(pose, size) } : [];
    });
    const footprints = [...present.map(({ footprint }) => footprint), ...drive.scenery];
    const { beams, hits } = sweep(drive.scanner, truePose, footprints, random);
    const truth = present.flatMap(({ id }, index) =>
      hits[index].length < MIN_HITS
        ? []
        : { frame, time, id, box: NO_BOX, ground: middleOf(hits[index]) },
    );
    const odometry = last
      ? composePoses(last.odometry, byWheels(stepBetween(last.truePose, truePose), random))
      : truePose;
    last = { time, beams, truePose, odometry, truth };
    yield last;
  }
}

function byWheels({ x, y, heading }: Pose, random: Random): Pose {
  const metres = Math.hypot(x, y);
  return {
    x: random.normal(WHEELS.scale * x, WHEELS.shiftNoise * metres),
    y,
    heading: random.normal(heading + WHEELS.veer * metres, WHEELS.turnNoise * metres),
  };
}

function middleOf(points: readonly GroundPoint[]): GroundPoint {
  const mean = (axis: 'x' | 'y'): number =>
    Math.round((1000 * points.reduce((sum, point) => sum + point[axis], 0)) / points.length) / 1000;
  return { x: mean('x'), y: mean('y') };
}
