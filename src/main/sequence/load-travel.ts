import { basename } from 'node:path';
import { readBaseline } from '../../core/formats/calibration/kitti-rig';
import { type PoseContext, readCameraPoses } from '../../core/formats/poses/camera-poses';
import type { InputFile } from '../../core/formats/text/input-file';
import type { Camera } from '../../core/geometry/camera';
import { InputError } from '../../core/input-error';
import { travellingCameras } from '../../core/odometry/travelling-cameras';
import { readInputFile } from '../files/input-file';
import type { MediaInfo } from '../media/media';
import { describeMedia } from '../media/open-media';
import { spellExtent } from './extent';

export interface Travel {
  readonly cameras: readonly Camera[];
  readonly motionNote: string;
  readonly warnings: readonly string[];
}

/** The second camera of a rectified pair. */
export interface RightCamera {
  readonly path: string;
  /** Metres from the left camera. */
  readonly baseline: number;
}

const TITLES = { 'gps-imu': 'GPS/IMU data', kitti: 'KITTI poses', tum: 'TUM trajectory' } as const;

type Uncalibrated = Omit<PoseContext, 'camera' | 'calibrationFile'> & Partial<PoseContext>;

export async function loadTravel(path: string, context: Uncalibrated): Promise<Travel> {
  const file = await readInputFile(path);
  const { camera, calibrationFile } = context;
  if (!camera || !calibrationFile) throw file.error('poses need a calibration (--calib).');
  const { poses, kind, warnings } = readCameraPoses(file, { ...context, camera, calibrationFile });
  const motionNote = `The camera's motion is from the ${TITLES[kind]} in ${basename(path)}.`;
  // GPS altitude wanders by centimetres a frame, which would tilt the road by degrees.
  const cameras = travellingCameras(camera, poses, kind === 'gps-imu' ? 'floor' : 'wheels');
  return { cameras, motionNote, warnings };
}

export async function loadRightCamera(
  path: string,
  left: MediaInfo | undefined,
  calibrationFile: InputFile | undefined,
): Promise<RightCamera> {
  const refusal = (cause: string): InputError => new InputError(cause, { file: path });
  if (!left) throw refusal("a right camera needs the left one's pictures (--video).");
  if (!calibrationFile) throw refusal("stereo needs KITTI's calibration of the pair (--calib).");
  const baseline = readBaseline(calibrationFile);
  requirePair(left, await describeMedia(path));
  return { path, baseline };
}

function requirePair(left: MediaInfo, right: MediaInfo): void {
  if (spellExtent(left) === spellExtent(right)) return;
  const cause = `it has ${spellExtent(right)}, but the left camera has ${spellExtent(left)}.`;
  throw new InputError(cause, { file: right.path });
}
