import type { Annotations } from '../../src/core/annotations/annotations';
import type { PreparedTruth } from '../../src/core/evaluation/prepared-truth';
import { iou } from '../../src/core/geometry/box';
import { bestAssignment } from '../../src/core/selection/assignment';

/** An annotation's box that lies on a true object. */
export interface Holding {
  readonly frame: number;
  readonly id: number;
  readonly object: number;
  /** Every object that it would pass for, since true boxes may overlap. */
  readonly covers: readonly number[];
}

const MATCH_IOU = 0.5;

/** Which true object each annotation is on, frame by frame. */
export class TrueIdentities {
  private readonly frames = new Map<number, Holding[]>();

  constructor(
    private readonly annotations: Annotations,
    private readonly truth: PreparedTruth,
  ) {}

  /** To be called after every edit. */
  forget(): void {
    this.frames.clear();
  }

  /** From one frame to another, both included, in frame order. */
  between(first: number, last: number, isWanted: (holding: Holding) => boolean): Holding[] {
    const holdings: Holding[] = [];
    for (let frame = Math.max(0, first); frame <= last; frame++) {
      holdings.push(...this.at(frame).filter(isWanted));
    }
    return holdings;
  }

  exists(object: number, frame: number): boolean {
    return this.truth.frames.get(frame)?.boxes.some(({ id }) => id === object) ?? false;
  }

  private at(frame: number): Holding[] {
    const known = this.frames.get(frame);
    if (known) return known;
    const { boxes = [], scoredCount = 0 } = this.truth.frames.get(frame) ?? {};
    const pairs = this.annotations.boxesAt(frame).flatMap(({ track, state }, row) =>
      boxes.slice(0, scoredCount).flatMap(({ box, id: object = 0 }, column) => {
        const overlap = iou(box, state.box);
        return overlap >= MATCH_IOU ? [{ row, column, overlap, frame, id: track.id, object }] : [];
      }),
    );
    const holdings = bestAssignment(pairs, ({ overlap }) => overlap).map((pair) => ({
      ...pair,
      covers: pairs.filter(({ row }) => row === pair.row).map(({ object }) => object),
    }));
    this.frames.set(frame, holdings);
    return holdings;
  }
}
