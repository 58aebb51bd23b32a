import type { Box } from '../geometry/box';
import type { FrameIndex } from '../sequence/frame-index';
import type { TrackPoint } from '../sequence/track';

export const DIRECTIONS = ['backward', 'forward'] as const;

export type Direction = (typeof DIRECTIONS)[number];

/** Following in one direction, from one end of a run of boxes. */
export interface Leg {
  readonly direction: Direction;
  readonly label?: string;
  /** The track's boxes on the frames that lead up to the end, which is the last of them. */
  readonly approach: readonly TrackPoint[];
  /** The last frame that may get a box. */
  readonly limit: FrameIndex;
}

/** A box of another annotation. */
export interface TakenBox {
  readonly id: number;
  readonly box: Box;
}

export type StopReason =
  /** The recording has no more frames. */
  | 'recording'
  /** The track has boxes of its own from there on. */
  | 'own'
  /** Another annotation has the object from there on. */
  | 'met'
  | 'left'
  | 'hidden'
  | 'ambiguous'
  | 'lost';

export interface Stop {
  readonly reason: StopReason;
  /** The annotation that it met, or that hid it. */
  readonly otherId?: number;
}

export interface FollowedLeg {
  readonly direction: Direction;
  readonly start: TrackPoint;
  /** In the order in which they were found. The frames that they skip are to be interpolated. */
  readonly points: readonly TrackPoint[];
  readonly stop: Stop;
}

export function stepOf(direction: Direction): 1 | -1 {
  return direction === 'forward' ? 1 : -1;
}

export function startOf({ approach }: Leg): TrackPoint {
  return approach[approach.length - 1];
}

/** How many frames it may cover. */
export function lengthOf(leg: Leg): number {
  return Math.abs(leg.limit - startOf(leg).frame);
}

/** The last box that was reached. */
export function endOf({ start, points }: FollowedLeg): TrackPoint {
  return points.at(-1) ?? start;
}
