/** An upright rectangle in pixels. x and y are its top left corner, and y points down. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** Whole pixels. */
export interface ImageSize {
  readonly width: number;
  readonly height: number;
}

/** An upright 3D box in the camera's frame (x right, y down, z forward), in metres, as in KITTI. */
export interface Cuboid {
  /** The middle of the bottom face. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly length: number;
  readonly width: number;
  readonly height: number;
  /** Radians about the camera's y axis; 0 faces along x. */
  readonly rotationY: number;
}

/** One box in one frame. */
export interface BoxRow {
  /** From 0, whatever the file counts from. */
  readonly frame: number;
  /** All zeros where there is no picture, as with a lidar alone; `ground` is then the position. */
  readonly box: Box;
  /** The track. Detections have none. */
  readonly id?: number;
  /** The class. */
  readonly label?: string;
  /** From 0 to 1 from Worldline's trackers; on its own scale from a file. */
  readonly score?: number;
  /** Seconds. */
  readonly time?: number;
  /** Metres on the ground. */
  readonly ground?: { readonly x: number; readonly y: number };
  readonly cuboid?: Cuboid;
  /** True where no detection stands behind a tracker's box. */
  readonly inferred?: boolean;
  /** Ground truth that is not scored: MOTChallenge's zero mark, KITTI's DontCare. */
  readonly ignored?: boolean;
  /** An area of the ground truth that excuses the boxes inside it. */
  readonly region?: boolean;
  /** The share of the object that can be seen, from 0 to 1. */
  readonly visibility?: number;
  /** 0 fully visible, 1 partly hidden, 2 largely hidden, 3 unknown. */
  readonly occlusion?: number;
  /** How far the object leaves the picture: 0 not at all, 1 partly, 2 largely. */
  readonly truncation?: number;
  /** KITTI's alpha, in radians. */
  readonly observationAngle?: number;
  /** False for an interpolated box and true for a placed one, in formats that tell. */
  readonly keyframe?: boolean;
  readonly attributes?: Readonly<Record<string, string | number | boolean>>;
  /** Where it stands in its file, from 1. */
  readonly line?: number;
}

/** Detections, annotations or a tracker's result. `{ rows }` is enough. */
export interface BoxTable {
  /** Given in frame order, and taken in any. */
  readonly rows: readonly BoxRow[];
  /** Keyframes at which an annotated object is out of sight. They are not scored. */
  readonly outside?: readonly BoxRow[];
  /** The classes in the order that the file declares them. */
  readonly labels?: readonly string[];
  /** Formats that store fractions of the picture cannot be written without it. */
  readonly size?: ImageSize;
  readonly frameCount?: number;
  /** Where it was read from. These two choose the default rules of scoring. */
  readonly file?: string;
  readonly format?: string;
}

export interface ReadResult extends BoxTable {
  /** Sentences for a person on what was doubtful or left out. */
  readonly warnings: readonly string[];
}

export interface Track {
  readonly id: number;
  /** The class of most of its rows. */
  readonly label?: string;
  /** In frame order, one a frame at most. There may be gaps. */
  readonly rows: readonly BoxRow[];
}

/** Settles a file that can be read in more than one way. */
export interface ReadChoices {
  /** A name from `listFormats`. By default it is told from the content. */
  readonly format?: string;
  /** What the file calls its first frame, where that is not its format's rule. */
  readonly firstFrame?: number;
  /** What a box's four numbers are, in MOTChallenge, CSV, COCO and YOLO files. */
  readonly boxes?: 'corner-size' | 'corners' | 'centre-size';
  readonly units?: 'pixels' | 'fractions';
  /** What follows the box in a YOLO row of six numbers. */
  readonly sixthColumn?: 'score' | 'id';
  /** What follows the class in a YOLO row. */
  readonly yoloColumns?:
    | 'box,score'
    | 'box,id'
    | 'score,box'
    | 'id,box'
    | 'box,score,id'
    | 'box,id,score'
    | 'id,box,score'
    | 'score,box,id'
    | 'id,score,box'
    | 'score,id,box';
  /** How frames that Label Studio counted at a rate of its own become the recording's. */
  readonly framesBy?: 'time' | 'number';
}

export interface ReadOptions extends ReadChoices {
  /** What fractions refer to. Boxes outside it get a warning. */
  readonly size?: ImageSize;
  /** Rows past this many frames are refused. */
  readonly frameCount?: number;
  /** Names for the class numbers 1, 2 and so on. */
  readonly labels?: readonly string[];
  /** Keeps boxes without area, which TrackEval counts as errors. By default they are left out. */
  readonly keepEmptyBoxes?: boolean;
}

export interface WriteOptions {
  /** A name from `listFormats`; by default "mot". */
  readonly format?: string;
}

export interface WriteResult {
  /** One sentence for each thing that the format could not hold. */
  readonly warnings: readonly string[];
}

export interface EncodeResult extends WriteResult {
  /** UTF-8 text, or a zip for a format of several files. */
  readonly bytes: Uint8Array;
}

export interface FormatInfo {
  readonly name: string;
  readonly title: string;
  /** Without the dot. */
  readonly extension: string;
}
