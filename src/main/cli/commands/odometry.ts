import { type Command, Option } from 'commander';
import { readCalibration } from '../../../core/formats/calibration/read-calibration';
import { writeScanPoses } from '../../../core/formats/lidar/tum';
import { writeKittiPoses } from '../../../core/formats/poses/kitti-poses';
import { InputError } from '../../../core/input-error';
import { hasOdometry } from '../../../core/odometry/locate-scans';
import { stereoFailureNote } from '../../../core/odometry/motion-notes';
import { readInputFile } from '../../files/input-file';
import { measureStereoPath, stereoRig } from '../../jobs/motion/measure-stereo';
import { describeMedia } from '../../media/open-media';
import { loadLidar } from '../../sequence/load-lidar';
import { loadRightCamera } from '../../sequence/load-travel';
import { checkOutput } from '../check-output';
import { LIDAR_HELP, LIDAR_TOPIC_HELP } from '../options/inputs';
import { tell, warn, writeOutput } from '../output';
import { withProgress } from '../progress-line';

interface OdometryOptions {
  readonly left?: string;
  readonly right?: string;
  readonly calib?: string;
  readonly lidar?: string;
  readonly lidarTopic?: string;
  readonly output?: string;
}

export function define(command: Command): void {
  command
    .description("estimate a sensor's path, and write one pose for each frame or scan")
    .option('--left <path>', "the left camera's video or folder of pictures, rectified")
    .option('--right <path>', "the right camera's")
    .option('--calib <file>', "KITTI's calibration, with P2 for the left and P3 for the right")
    .addOption(new Option('--lidar <path>', LIDAR_HELP).conflicts(['left', 'right', 'calib']))
    .option('--lidar-topic <name>', LIDAR_TOPIC_HELP)
    .option('-o, --output <file>', 'where to write (default: standard output)')
    .action((options: OdometryOptions) =>
      options.lidar === undefined ? fromStereo(options) : fromLidar(options.lidar, options),
    );
}

async function fromStereo({ left, right, calib, output }: OdometryOptions): Promise<void> {
  if (!left || !right || !calib) {
    throw new InputError('Give --left, --right and --calib for a stereo pair, or --lidar.');
  }
  await checkOutput(output, {}, {}, [left, right, calib]);
  const calibration = await readInputFile(calib);
  const media = await describeMedia(left);
  const { baseline } = await loadRightCamera(right, media, calibration);
  warn(media.warnings);
  const { frameCount } = media;
  const rig = stereoRig(readCalibration(calibration).camera, baseline);
  const { poses, failures } = await withProgress('Stereo odometry', (onProgress) =>
    measureStereoPath({ left, right, frameCount, rig }, onProgress),
  );
  if (frameCount > 1 && failures.length === frameCount - 1) {
    throw new InputError('No frame could be matched. Is the pair rectified, and not swapped?');
  }
  if (failures.length > 0) warn([stereoFailureNote(failures)]);
  await writeOutput(output, writeKittiPoses(poses));
  tell(`${left}: ${poses.length} poses, from stereo structure from motion.`);
}

async function fromLidar(lidar: string, { lidarTopic, output }: OdometryOptions): Promise<void> {
  await checkOutput(output, {}, { lidarPath: lidar });
  const { scans, log, warnings } = await loadLidar(lidar, { topic: lidarTopic });
  warn(warnings);
  await writeOutput(output, writeScanPoses(scans));
  const method = hasOdometry(log) ? 'odometry refined by ICP' : 'ICP alone, without odometry';
  tell(`${lidar}: ${scans.length} poses, from ${method}.`);
}
