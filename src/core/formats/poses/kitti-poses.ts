import { matrixOf } from '../../geometry/matrix3';
import type { Rigid } from '../../geometry/rigid';
import { orthonormal } from '../../geometry/vector3';
import { isRotation } from '../calibration/calibration';
import { encodeLines } from '../text/encode-lines';

/** A 3×4 matrix by rows. Undefined if its left part is not a rotation. */
export function rigidOfNumbers(numbers: readonly number[]): Rigid | undefined {
  const [a, b, c, x, d, e, f, y, g, h, i, z] = numbers;
  const rotation = matrixOf([a, b, c, d, e, f, g, h, i]);
  if (!isRotation(rotation)) return undefined;
  return { rotation: orthonormal(rotation), translation: [x, y, z] };
}

/** One line a frame: the 3×4 map from that frame's camera to the world, by rows. */
export function writeKittiPoses(poses: readonly Rigid[]): Uint8Array {
  return encodeLines(poses, ({ rotation, translation }) =>
    rotation
      .flatMap((row, axis) => [...row, translation[axis]])
      .map((value) => value.toExponential(9))
      .join(' '),
  );
}
