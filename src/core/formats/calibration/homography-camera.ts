import { describeCamera, figuresOf } from '../../calibration/describe-camera';
import { fitMarks } from '../../calibration/fit-marks';
import type { GroundMark } from '../../calibration/ground-mark';
import { applyHomography, reverseHomography, weightOf } from '../../calibration/homography';
import { type ImageSize, spellSize } from '../../geometry/box';
import type { Camera } from '../../geometry/camera';
import type { Matrix3 } from '../../geometry/matrix3';
import type { InputFile } from '../text/input-file';
import type { Calibration, PendingCalibration } from './calibration';
import { MAX_UNSTATED_HEIGHT, wordsIn } from './length-unit';

type Direction = 'image to ground' | 'ground to image';

export interface StatedHomography {
  readonly matrix: Matrix3;
  readonly direction?: Direction;
  /** Metres in the ground's unit. */
  readonly unit?: number;
  readonly size?: ImageSize;
}

const DIRECTIONS: readonly Direction[] = ['image to ground', 'ground to image'];
const PICTURE = '(image|img|picture|pixels?|camera|cam)';
const GROUND = '(ground|world|floor|map|plane|bev)';
const SAMPLES = [0.1, 0.3, 0.5, 0.7, 0.9];
/** Pixels by which the camera may differ from the matrix. */
const TOLERANCE = 0.5;
const MIN_UNSTATED_HEIGHT = 0.3;
/** Degrees of tilt past which a homography says little of the camera's height or roll. */
const STEEP = 70;

/** Understands "image to ground", "world2img", "pixel -> world" and "ground_from_image". */
export function directionIn(text: string): Direction | undefined {
  const words = wordsIn(text.replace(/2|->|→/g, ' to ')).join(' ');
  const says = (from: string, to: string): boolean =>
    new RegExp(`${from} to ${to}|${to} from ${from}`).test(words);
  if (says(PICTURE, GROUND)) return 'image to ground';
  return says(GROUND, PICTURE) ? 'ground to image' : undefined;
}

/** A homography becomes a camera once the picture's size is known. */
export function pendingHomography(stated: StatedHomography, file: InputFile): PendingCalibration {
  return {
    size: stated.size,
    complete(evidence): Calibration {
      const size = stated.size ?? evidence?.size;
      if (!size) throw file.error('a homography needs the picture size (--size WxH).');
      return settle(stated, size, file);
    },
  };
}

/** Tries each direction that the file leaves open, and accepts one only if the other is absurd. */
function settle(stated: StatedHomography, size: ImageSize, file: InputFile): Calibration {
  const { matrix, unit } = stated;
  const readings = (stated.direction ? [stated.direction] : DIRECTIONS).flatMap((direction) => {
    const toGround = direction === 'image to ground' ? matrix : reverseHomography(matrix);
    const fit = fitMarks(marksOf(toGround, size, unit ?? 1), size, { pixelNoise: 0.02 });
    const isReal = 'camera' in fit && fit.pixelError < TOLERANCE && isOrdinary(fit.camera, size);
    return isReal ? [{ direction, ...fit }] : [];
  });
  if (readings.length === 0) {
    throw file.error(
      `no upright camera with a ${spellSize(size)} picture has this homography` +
        `${stated.direction ? ` from ${stated.direction}` : ', in either direction'}. ` +
        'It must be given by rows, for pixels as (column, row, 1).',
    );
  }
  const isStated = stated.direction !== undefined && unit !== undefined;
  const likely = readings.filter(({ camera }) => {
    const { height, tilt } = figuresOf(camera, size);
    const isUsual = height >= MIN_UNSTATED_HEIGHT && height <= MAX_UNSTATED_HEIGHT;
    return isStated || (isUsual && tilt <= STEEP);
  });
  if (likely.length !== 1) {
    const heights = readings.map(
      ({ direction, camera }) =>
        `${figuresOf(camera, size).height.toFixed(2)} m up from ${direction}`,
    );
    throw file.error(
      `the homography would put the camera ${heights.join(', or ')}. State its direction and unit, ` +
        `in a line such as "# ${readings[0].direction}, cm" or, for OpenCV, as "direction" and "units".`,
    );
  }
  const [{ camera, direction, isMirrored }] = likely;
  const taken = `${file.name}: the homography is taken as ${direction}${unit ? '' : ', in metres'}.`;
  const warnings = [
    ...(isStated ? [] : [`${taken} ${describeCamera(camera, size)}`]),
    ...(isMirrored ? [`${file.name}: y is reversed, so that z points up.`] : []),
  ];
  return { camera, size: stated.size, warnings };
}

/** Pixels all over the picture, but for those beyond the horizon or close to it. */
function marksOf(toGround: Matrix3, size: ImageSize, unit: number): GroundMark[] {
  const nearest = weightOf(toGround, { x: size.width / 2, y: size.height });
  return SAMPLES.flatMap((across) =>
    [...SAMPLES, 0.8, 1].flatMap((down) => {
      const pixel = { x: across * size.width, y: down * size.height };
      if (!(weightOf(toGround, pixel) / nearest > 0.1)) return [];
      const { x, y } = applyHomography(toGround, pixel);
      return [{ pixel, ground: { x: x * unit, y: y * unit } }];
    }),
  );
}

function isOrdinary(camera: Camera, size: ImageSize): boolean {
  const { fx, fy, cx, cy } = camera;
  const { tilt, roll, fieldOfView } = figuresOf(camera, size);
  const offAxis = Math.hypot(cx - size.width / 2, cy - size.height / 2) / size.width;
  // A camera on its side is what swapped rows and columns look like.
  const isUpright = tilt > STEEP || Math.abs(roll) < 45;
  const hasUsualLens = fieldOfView > 2 && fieldOfView < 150 && Math.abs(Math.log(fx / fy)) < 0.4;
  return isUpright && hasUsualLens && offAxis < 0.5;
}
