import type { InputFile } from '../text/input-file';
import {
  type Calibration,
  type CalibrationFormat,
  type Evidence,
  type PendingCalibration,
  uprightCamera,
} from './calibration';
import { cameraJson } from './camera-json';
import { cameraText } from './camera-text';
import { kittiCalibration } from './kitti-calibration';
import { openCv } from './opencv';
import { plainHomography } from './plain-homography';
import { tsai } from './tsai';

const CALIBRATION_FORMATS: readonly CalibrationFormat[] = [
  cameraJson,
  openCv,
  tsai,
  cameraText,
  kittiCalibration,
  plainHomography,
];

export function recogniseCalibration(file: InputFile): CalibrationFormat | undefined {
  const head = file.head();
  return CALIBRATION_FORMATS.find((format) => format.recognises(head));
}

/** Reads a calibration in any format, told by its content. */
export function readCalibration(file: InputFile, evidence?: Evidence): Calibration {
  return beginCalibration(file).complete(evidence);
}

/** The first half of reading, for callers that need the stated size to load the recording. */
export function beginCalibration(file: InputFile): PendingCalibration {
  const format = recogniseCalibration(file);
  if (!format) {
    const known = CALIBRATION_FORMATS.map(({ title }) => title).join(', ');
    throw file.error(`this is not a known kind of calibration (${known}).`);
  }
  const read = format.read(file);
  if ('complete' in read) return read;
  const camera = uprightCamera(read.camera, file);
  const { fx, fy, cx, cy, distortion } = camera;
  return {
    size: read.size,
    lens: { fx, fy, cx, cy, distortion },
    complete: () => ({ ...read, camera }),
  };
}
