import { applyAffine } from '../../geometry/affine';
import type { Box, ImageSize } from '../../geometry/box';
import type { GroundPoint, ImagePoint } from '../../geometry/points';
import type { PictureGeometry } from '../inner-state';
import type { Frame } from '../tracker';
import { withBoxNoise } from './box-noise';
import type { Response } from './response';
import type { Drift, Expectation, Measurement, Placement, Pose, View } from './view';
import { Reading, SHAKE_SHARE } from './view';

const DRIFT: Drift = {
  position: 0.037,
  lift: 0.04,
  liftRate: 0.05,
  size: 0,
  startingLiftRate: 0.1,
};

/**
 * The picture itself serves as the ground, held still against the camera's panning. A pose is the
 * box's centre and the logarithm of its height, and distances count in box heights.
 */
export class ImageView implements View {
  readonly drift = DRIFT;

  constructor(
    readonly geometry: PictureGeometry,
    private readonly size: ImageSize,
    readonly imageShift: ImagePoint = { x: 0, y: 0 },
    readonly shake = 0,
  ) {}

  follow({ imageMotion }: Frame): View {
    if (!imageMotion) return this;
    const middle = { x: this.size.width / 2, y: this.size.height / 2 };
    const moved = applyAffine(imageMotion, middle);
    const x = moved.x - middle.x;
    const y = moved.y - middle.y;
    const imageShift = { x: this.imageShift.x + x, y: this.imageShift.y + y };
    return new ImageView(this.geometry, this.size, imageShift, SHAKE_SHARE * Math.hypot(x, y));
  }

  measure(response: Response): Measurement {
    const { x, y, width, height } = response.box;
    return withBoxNoise(new Reading(x + width / 2, y + height, y), response, this.size);
  }

  place({ reading, noise }: Measurement, { box }: Response): Placement {
    const { x, y } = this.groundAt({ x: reading.across, y: box.y + box.height / 2 });
    const pose: Pose = [x, y, Math.log(box.height), 0];
    return {
      pose,
      depth: -reading.range,
      depthError: noise.range,
      logPrior: 0,
      impliedHeight: undefined,
    };
  }

  errorsOf({ reading, noise }: Measurement): Pose[] {
    const height = reading.range - reading.level;
    return [
      [noise.across, 0, 0, 0],
      [0, noise.range / 2, noise.range / height, 0],
      [0, noise.level / 2, -noise.level / height, 0],
    ];
  }

  project(pose: readonly number[], into: Expectation, jacobian: Float64Array): boolean {
    const height = this.heightOf(pose);
    into.across = pose[0] + this.imageShift.x;
    into.range = pose[1] + this.imageShift.y + height / 2;
    into.level = into.range - height;
    into.height = height;

    jacobian.fill(0);
    jacobian[0] = 1;
    jacobian[5] = 1;
    jacobian[6] = height / 2;
    jacobian[9] = 1;
    jacobian[10] = -height / 2;
    return true;
  }

  boxOf(pose: readonly number[], aspect: number): Box {
    const height = this.heightOf(pose);
    const width = aspect * height;
    const { x, y } = this.imageShift;
    return { x: pose[0] + x - width / 2, y: pose[1] + y - height / 2, width, height };
  }

  heightOf(pose: readonly number[]): number {
    return Math.exp(pose[2]);
  }

  groundAt(pixel: ImagePoint): GroundPoint {
    return { x: pixel.x - this.imageShift.x, y: pixel.y - this.imageShift.y };
  }
}
