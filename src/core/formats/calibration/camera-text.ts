import { matrixOf, type Vector3 } from '../../geometry/matrix3';
import type { InputFile } from '../text/input-file';
import { type Calibration, type CalibrationFormat, MILLIMETRE } from './calibration';
import { readNamedNumbers } from './named-numbers';

/** UCMCTrack's camera file: R, t in millimetres and K, each under a heading. */
export const cameraText: CalibrationFormat = {
  title: 'camera.txt',
  recognises: (head) => /RotationMatrices|IntrinsicMatrix/i.test(head),
  read,
};

function read(file: InputFile): Calibration {
  const rotation = matrixOf(readNamedNumbers(file, 'RotationMatrices', 9));
  const [tx, ty, tz] = readNamedNumbers(file, 'TranslationVectors', 3);
  const [fx, skew, cx, belowFx, fy, cy, ...lastRow] = readNamedNumbers(file, 'IntrinsicMatrix', 9);
  if (skew !== 0 || belowFx !== 0 || lastRow.join() !== '0,0,1') {
    throw file.error('IntrinsicMatrix must have the rows "fx 0 cx", "0 fy cy" and "0 0 1".');
  }
  const translation: Vector3 = [tx * MILLIMETRE, ty * MILLIMETRE, tz * MILLIMETRE];
  return { camera: { fx, fy, cx, cy, rotation, translation } };
}
