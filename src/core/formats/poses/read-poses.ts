import { type Rigid, rotationOfQuaternion } from '../../geometry/rigid';
import { DelimitedText } from '../text/delimited';
import type { InputFile } from '../text/input-file';
import { parseDecimal } from '../text/numbers';
import { isGpsImuReading, poseOfGpsImu } from './gps-imu';
import { rigidOfNumbers } from './kitti-poses';

export interface Trajectory {
  readonly kind: 'gps-imu' | 'kitti' | 'tum';
  /** From the body that was measured to the world, one for each row. */
  readonly poses: readonly Rigid[];
  /** Seconds, rising, where the format has them. */
  readonly times?: readonly number[];
}

interface PoseFormat {
  readonly kind: Trajectory['kind'];
  readonly columns: number;
  /** Why `read` gave nothing. */
  readonly fault: string;
  read(row: readonly number[], firstRow: readonly number[]): Rigid | undefined;
}

const POSE_FORMATS: readonly PoseFormat[] = [
  {
    kind: 'gps-imu',
    columns: 30,
    fault: 'it must begin with latitude and longitude in degrees, altitude, and angles in radians.',
    read: (row, first) => (isGpsImuReading(row) ? poseOfGpsImu(row, first) : undefined),
  },
  {
    kind: 'kitti',
    columns: 12,
    fault: 'the twelve numbers are not a rotation and a position, as a 3×4 matrix by rows.',
    read: rigidOfNumbers,
  },
  {
    kind: 'tum',
    columns: 8,
    fault: 'the last four numbers, qx qy qz qw, are not a quaternion of length 1.',
    read: ([, x, y, z, qx, qy, qz, qw]) =>
      Math.abs(Math.hypot(qx, qy, qz, qw) - 1) < 0.02
        ? { rotation: rotationOfQuaternion([qx, qy, qz], qw), translation: [x, y, z] }
        : undefined,
  },
];

const KNOWN = "KITTI's GPS/IMU has 30, a KITTI pose 12 and a TUM pose 8";

export function looksLikePoses(file: InputFile): boolean {
  if (!file.encoding) return false;
  const rows = new DelimitedText(file).sample.map(({ cells }) => cells.map(parseDecimal));
  const fitting = rows.filter((row) => formatWith(row.length)?.read(row, rows[0]));
  return fitting.length > rows.length / 2;
}

/** Reads KITTI's GPS/IMU, a KITTI pose file or a TUM trajectory, told by its number of columns. */
export function readPoses(file: InputFile): Trajectory {
  const text = new DelimitedText(file);
  const rows = Array.from(text.rows(), (row) => ({
    line: row.line,
    numbers: row.cells.map((_, column) => text.number(row, column, 'a value')),
  }));
  const [first] = rows;
  if (!first) throw file.error(`it has no rows of numbers; ${KNOWN}.`);
  const format = formatWith(first.numbers.length);
  if (!format) {
    throw file.error(`the row has ${first.numbers.length} numbers; ${KNOWN}.`, first.line);
  }

  const hasTimes = format.kind === 'tum';
  const poses = rows.map(({ line, numbers }, index) => {
    if (numbers.length !== format.columns) {
      const cause = `the row has ${numbers.length} numbers, but the first has ${format.columns}.`;
      throw file.error(cause, line);
    }
    if (hasTimes && index > 0 && numbers[0] <= rows[index - 1].numbers[0]) {
      throw file.error(`the time ${numbers[0]} is not later than the one before it.`, line);
    }
    const pose = format.read(numbers, first.numbers);
    if (!pose) throw file.error(format.fault, line);
    return pose;
  });
  const times = hasTimes ? rows.map(({ numbers }) => numbers[0]) : undefined;
  return { kind: format.kind, poses, times };
}

function formatWith(columns: number): PoseFormat | undefined {
  return POSE_FORMATS.find((format) => format.columns === columns);
}
