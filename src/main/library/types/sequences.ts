import type { Box, Cuboid, ImageSize, ReadChoices } from './boxes.js';

export interface Detection {
  readonly box: Box;
  /** On the detector's own scale: a probability, a logit or anything that grows with confidence. */
  readonly score?: number;
  /** The class. */
  readonly label?: string;
  readonly cuboid?: Cuboid;
  /** Which detector responded, from 0, where there are several. */
  readonly detector?: number;
}

type Vector = readonly [number, number, number];

/**
 * A camera above the ground z = 0, as in camera.json. A world point p lies at
 * rotation · p + translation in the camera's frame (x right, y down, z forward), in metres.
 */
export interface Camera {
  /** Focal lengths and principal point, in pixels. */
  readonly fx: number;
  readonly fy: number;
  readonly cx: number;
  readonly cy: number;
  readonly distortion?:
    | { readonly model: 'tsai'; readonly kappa: number }
    | { readonly model: 'opencv' | 'fisheye'; readonly coefficients: readonly number[] };
  /** By rows. */
  readonly rotation: readonly [Vector, Vector, Vector];
  readonly translation: Vector;
}

/** What is known of a recording before its first frame. */
export interface Scene {
  /** Frames a second. */
  readonly fps: number;
  /** 0×0 where a lidar is the only sensor. */
  readonly size: ImageSize;
  readonly camera?: Camera;
}

/** Stands for what `loadSequence` found besides boxes: pictures, camera motion, scans, masks. */
export interface Recording {
  readonly kind: 'recording';
}

export interface Sequence extends Scene {
  /** One list for each frame, from 0, and empty where nothing was detected. */
  readonly detections: readonly (readonly Detection[])[];
  /** The only member that is not plain data: it cannot be cloned or sent to a worker. */
  readonly recording?: Recording;
}

export interface LoadedSequence extends Sequence {
  readonly name: string;
  /** Found but not read: no tracker sees ground truth. */
  readonly groundTruthPath?: string;
  readonly warnings: readonly string[];
}

/** Paths, as the command line's inputs. What is named here wins over what the folder holds. */
export interface SequenceFiles {
  /** A MOTChallenge folder, or KITTI-FOLDER/0001. */
  readonly folder?: string;
  /** A video or a folder of pictures. */
  readonly video?: string;
  /** A file, or one for each detector. */
  readonly detections?: string | readonly string[];
  /** How to read the detections. */
  readonly reading?: ReadChoices;
  readonly calibration?: string;
  /** The picture's motion from frame to frame (gmc.txt). */
  readonly cameraMotion?: string;
  /** A travelling camera's poses: KITTI GPS/IMU, KITTI poses or TUM. */
  readonly poses?: string;
  /** The right camera's video or pictures. */
  readonly right?: string;
  /** A CARMEN log, a ROS 1 bag, an MCAP file or a folder of KITTI scans. */
  readonly lidar?: string;
  readonly lidarTopic?: string;
  /** A folder of pictures in which obstacles are not black. */
  readonly masks?: string;
  /** Frames a second. This and `size` are needed where no video or seqinfo.ini states them. */
  readonly fps?: number;
  readonly size?: ImageSize;
}

export interface CameraFile {
  readonly camera: Camera;
  /** What had to be inferred. */
  readonly warnings: readonly string[];
}
