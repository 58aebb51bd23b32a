import type { Box } from '../../geometry/box';
import { transform, transpose } from '../../geometry/matrix3';
import type { GroundPoint, ImagePoint } from '../../geometry/points';
import type { Frame } from '../tracker';
import type { GroundGeometry, GroundView } from './ground-view';
import { FORGIVEN_SPREAD, type Response, sloppiness } from './response';
import type { Drift, Expectation, Measurement, Placement, Pose, View } from './view';
import { Reading } from './view';

/** Metres by which a usual hit one metre long is misplaced; longer ones are misplaced more. */
const CUBOID_NOISE = 0.027;
/** The logarithm of a typical object's size³, in metres. */
const LOG_OBJECT_VOLUME = 1.66;
/** The camera's axes in the order of a reading: to the right, forward and down. */
const READING_AXES = [0, 2, 1] as const;

const DRIFT: Drift = {
  position: 0.06,
  lift: 0.15,
  liftRate: 0.05,
  size: 0,
  startingLiftRate: 0.1,
};

/** Detections are cuboids, which say where on the ground an object is without any lifting. */
export class CuboidView implements View {
  readonly drift = DRIFT;
  readonly shake = 0;

  constructor(private readonly ground: GroundView) {}

  get geometry(): GroundGeometry {
    return this.ground.geometry;
  }

  follow(frame: Frame): View {
    return new CuboidView(this.ground.follow(frame));
  }

  /** A box without a cuboid is lifted as usual, and is as uncertain in range as that leaves it. */
  measure(response: Response): Measurement {
    const { detection, strength, population } = response;
    const { cuboid } = detection;
    const factor = sloppiness(strength);
    const levels = population.noise;
    const logVolume = LOG_OBJECT_VOLUME + FORGIVEN_SPREAD * Math.log(factor);
    if (cuboid) {
      const error = CUBOID_NOISE * factor * Math.sqrt(Math.max(cuboid.length, 1));
      const noise = new Reading(
        error * levels.across.value,
        error * levels.range.value,
        error * levels.level.value,
      );
      return { reading: new Reading(cuboid.x, cuboid.z, cuboid.y), noise, logVolume };
    }
    const { pose, depthError } = this.ground.place(this.ground.measure(response), response);
    const [across, range, level] = READING_AXES.map((axis) => this.ground.coordinate(axis, pose));
    const noise = new Reading(depthError / 2, depthError, depthError / 4);
    return { reading: new Reading(across, range, level), noise, logVolume };
  }

  place({ reading, noise }: Measurement, { detection, box }: Response): Placement {
    const { rotation, translation, fy } = this.ground.camera;
    const [tx, ty, tz] = translation;
    const foot = transform(transpose(rotation), [
      reading.across - tx,
      reading.level - ty,
      reading.range - tz,
    ]);
    const height = detection.cuboid?.height ?? (box.height * reading.range) / fy;
    return {
      pose: [...foot, height],
      depth: reading.range,
      depthError: noise.range,
      logPrior: 0,
      impliedHeight: height,
    };
  }

  errorsOf({ noise }: Measurement): Pose[] {
    return [noise.across, noise.range, noise.level].map((error, channel) => {
      const [x, y, z] = this.ground.camera.rotation[READING_AXES[channel]];
      return [error * x, error * y, error * z, 0];
    });
  }

  project(pose: readonly number[], into: Expectation, jacobian: Float64Array): boolean {
    const { ground } = this;
    into.across = ground.coordinate(0, pose);
    into.range = ground.coordinate(2, pose);
    into.level = ground.coordinate(1, pose);
    into.height = pose[3];
    jacobian.fill(0);
    READING_AXES.forEach((axis, channel) => {
      jacobian.set(ground.camera.rotation[axis], 4 * channel);
    });
    return true;
  }

  boxOf(pose: readonly number[], aspect: number): Box | undefined {
    return this.ground.boxOf(pose, aspect);
  }

  heightOf(pose: readonly number[]): number {
    return pose[3];
  }

  groundAt(pixel: ImagePoint): GroundPoint {
    return this.ground.groundAt(pixel);
  }
}
