import { describeEstimate, estimateCamera } from '../../calibration/estimate-camera';
import type { ImageSize } from '../../geometry/box';
import { type Camera, cameraCentre, type Intrinsics } from '../../geometry/camera';
import type { Distortion } from '../../geometry/lens';
import { matrixOf } from '../../geometry/matrix3';
import { rotationOfVector } from '../../geometry/rigid';
import type { InputFile } from '../text/input-file';
import { parseDecimal } from '../text/numbers';
import type { Calibration, CalibrationFormat, PendingCalibration } from './calibration';
import { directionIn, pendingHomography } from './homography-camera';
import { MAX_UNSTATED_HEIGHT, unitIn } from './length-unit';
import { readStorage, type StoredValue } from './opencv-storage';

/** FileStorage fixes no names. These are the usual ones, in lower case and without separators. */
const NAMES = {
  lens: /^(cameramatrix|cameramat|intrinsics?(matrix)?|k|mtx)$/,
  distortion: /^(d|dist(ortion)?(coef\w*|param\w*|matrix|vector)?)$/,
  model: /^(distortion|camera)model$/,
  fisheye: /^fisheye(model)?$/,
  rotation: /^(rvec|r|rotation(vector|matrix)?)$/,
  translation: /^(tvec|t|translation(vector)?)$/,
  rectified: /^(p|projectionmatrix)$/,
  homography: /^(h|homography\w*|(image|ground|world)(to|2)(image|ground|world))$/,
  direction: /^direction$/,
  unit: /^units?$/,
  width: /^(image)?width$/,
  height: /^(image)?height$/,
  size: /^(imagesize|resolution)$/,
};

type Part = keyof typeof NAMES;

export const openCv: CalibrationFormat = {
  title: 'OpenCV YAML or XML',
  recognises: (head) =>
    /^\s*%YAML|opencv[_-](storage|matrix)|^[\s{]*"?(camera_?matrix|homography|K|mtx)"?\s*:/im.test(
      head,
    ),
  read,
};

function read(file: InputFile): Calibration | PendingCalibration {
  const storage = new Storage(file);
  const size = sizeOf(storage);
  const hasPose = storage.find('translation') !== undefined;
  if (storage.find('homography') && !hasPose) return readHomography(storage, size);

  const lens = lensOf(storage);
  // In ROS's files, R and P describe a rectification, not a pose.
  const hasRotation = storage.find('rotation') && !storage.find('rectified');
  if (!hasPose && !hasRotation) return pendingPose(lens, size, file);
  return { camera: posed(lens, storage), size };
}

function sizeOf(storage: Storage): ImageSize | undefined {
  const hasSides = storage.find('width') && storage.find('height');
  if (!hasSides && !storage.find('size')) return undefined;
  const [width, height] = hasSides
    ? [...storage.numbers('width', [1]), ...storage.numbers('height', [1])]
    : storage.numbers('size', [2]);
  if ([width, height].every((side) => Number.isInteger(side) && side > 0)) return { width, height };
  throw storage.error(hasSides ? 'width' : 'size', 'must give a picture size in whole pixels');
}

function lensOf(storage: Storage): Intrinsics {
  if (!storage.find('lens')) {
    throw storage.file.error(
      'there is no camera_matrix or homography. Put one camera’s matrix, distortion, rvec and tvec in one file.',
    );
  }
  const [fx, skew, cx, belowFx, fy, cy, ...lastRow] = storage.numbers('lens', [9]);
  // A skew this small moves no pixel of any picture by more than about one.
  const isPlain = Math.abs(skew) <= 1e-3 * fx && belowFx === 0 && lastRow.join() === '0,0,1';
  if (!isPlain || !(fx > 0 && fy > 0)) {
    throw storage.error(
      'lens',
      'must have the rows "fx 0 cx", "0 fy cy" and "0 0 1", with fx and fy above 0',
    );
  }
  return { fx, fy, cx, cy, distortion: distortionOf(storage) };
}

function distortionOf(storage: Storage): Distortion | undefined {
  if (!storage.find('distortion')) return undefined;
  const model = storage.text('model');
  if (/fisheye|equidistant/i.test(model) || /^(1|true)$/i.test(storage.text('fisheye'))) {
    return { model: 'fisheye', coefficients: storage.numbers('distortion', [4]) };
  }
  if (!/^(|plumb_bob|rational_polynomial|radtan|pinhole|opencv)$/i.test(model)) {
    throw storage.error('model', `is "${model}", which is not supported`);
  }
  const coefficients = storage.numbers('distortion', [4, 5, 8, 12, 14]);
  if (coefficients.slice(8).some((value) => value !== 0)) {
    throw storage.error('distortion', 'has thin-prism or tilt terms, which are not supported');
  }
  if (coefficients.every((value) => value === 0)) return undefined;
  return { model: 'opencv', coefficients: coefficients.slice(0, 8) };
}

function posed(lens: Intrinsics, storage: Storage): Camera {
  const turn = storage.numbers('rotation', [3, 9]);
  const unit = unitOf(storage);
  const [x, y, z] = storage.numbers('translation', [3]).map((value) => value * (unit ?? 1));
  const rotation =
    turn.length === 9 ? matrixOf(turn) : rotationOfVector([turn[0], turn[1], turn[2]]);
  const camera: Camera = { ...lens, rotation, translation: [x, y, z] };
  const height = Math.abs(cameraCentre(camera).z);
  if (unit === undefined && height > MAX_UNSTATED_HEIGHT) {
    const cause = `puts the camera ${Math.round(height)} m up, if it is in metres. Add "units" with m, cm or mm`;
    throw storage.error('translation', cause);
  }
  return camera;
}

function unitOf(storage: Storage): number | undefined {
  const unit = unitIn(storage.text('unit'));
  if (unit || !storage.find('unit')) return unit;
  throw storage.error('unit', 'must be m, cm, mm, ft, yd or inch');
}

function readHomography(storage: Storage, size?: ImageSize): PendingCalibration {
  if (distortionOf(storage)) {
    const cause =
      'may be meant for pixels before or after undistortion. Give rvec and tvec instead';
    throw storage.error('homography', cause);
  }
  const matrix = matrixOf(storage.numbers('homography', [9]));
  const direction = directionIn(`${storage.text('direction')} ${storage.find('homography')?.name}`);
  return pendingHomography({ matrix, direction, unit: unitOf(storage), size }, storage.file);
}

/** A chessboard calibration knows the lens, but not where the ground is. */
function pendingPose(
  lens: Intrinsics,
  size: ImageSize | undefined,
  file: InputFile,
): PendingCalibration {
  const lacking = 'it has a lens but no pose (rvec and tvec)';
  return {
    size,
    lens,
    complete(evidence): Calibration {
      const { fps, detections } = evidence ?? {};
      const estimate =
        evidence && fps && detections
          ? estimateCamera({ ...evidence, fps, detections }, lens)
          : { failure: 'there are no detections' };
      if ('failure' in estimate) {
        throw file.error(
          `${lacking}, and none can be estimated because ${estimate.failure}. ` +
            'Add ground points with "worldline calibrate --calib FILE --points FILE".',
        );
      }
      const warning = `${file.name}: ${lacking}, so that is estimated from the detections. ${describeEstimate(estimate)}`;
      return { camera: estimate.camera, size, warnings: [warning] };
    },
  };
}

/** A file's values, found by what they mean. */
class Storage {
  private readonly values: readonly StoredValue[];

  constructor(readonly file: InputFile) {
    this.values = readStorage(file);
  }

  find(part: Part): StoredValue | undefined {
    const [value, second] = this.values.filter(({ name }) =>
      NAMES[part].test(name.toLowerCase().replace(/[^a-z\d]/g, '')),
    );
    if (second && part !== 'rotation') throw this.twice(value, second);
    // Files often hold one rotation both as a vector and as a matrix.
    if (second && second.words.length === value.words.length) throw this.twice(value, second);
    return value;
  }

  text(part: Part): string {
    return this.find(part)?.words.join(' ').replaceAll('"', '') ?? '';
  }

  numbers(part: Part, counts: readonly number[]): number[] {
    const value = this.find(part);
    if (!value) throw this.file.error(`there is no ${part}; a pose needs both rvec and tvec.`);
    const numbers = value.words.map(parseDecimal);
    const bad = value.words[numbers.findIndex(Number.isNaN)];
    if (bad !== undefined) {
      throw this.error(part, `has "${bad.slice(0, 40)}" where a number must be`);
    }
    if (counts.includes(numbers.length)) return numbers;
    throw this.error(part, `has ${numbers.length} numbers; it must have ${counts.join(' or ')}`);
  }

  error(part: Part, cause: string): Error {
    const value = this.find(part);
    return this.file.error(`${value?.name} ${cause}.`, value?.line);
  }

  private twice(first: StoredValue, second: StoredValue): Error {
    return this.file.error(
      `${first.name} and ${second.name} are the same thing; keep one.`,
      second.line,
    );
  }
}
