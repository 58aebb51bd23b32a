import type { BoxOutcome } from '../../../core/evaluation/analysis/judged-boxes';
import { type Box, iou } from '../../../core/geometry/box';
import type { GroundPoint } from '../../../core/geometry/points';
import type { FrameIndex } from '../../../core/sequence/frame-index';
import { isGroundOnly } from '../../../core/sequence/track';
import type { TrackSet } from '../../tracks/track-set';
import type { Judgement } from '../scoring/comparison';
import type { Target } from '../scoring/findings';
import { judgedAt } from '../scoring/judged-table';

/** A box of one run in one frame, or a true box that the run misses there. */
export interface PaneObject extends Target {
  readonly box: Box;
  readonly ground?: GroundPoint;
  /** Absent where nothing is scored: no reference, another class, a frame out of range. */
  readonly outcome?: BoxOutcome;
  readonly inferred?: boolean;
}

/** The least overlap at which two runs' boxes are taken for one object, short of a reference. */
const SAME_OBJECT_OVERLAP = 0.3;

export function objectsAt(
  run: string,
  tracks: TrackSet | undefined,
  frame: FrameIndex,
  judgement?: Judgement,
): PaneObject[] {
  const table = judgement?.boxes.get(run);
  const judged = table ? judgedAt(table, frame) : [];
  const byTrack = new Map(judged.map((box) => [box.runId, box]));
  const reported = (tracks?.at(frame) ?? []).map(({ id, point }): PaneObject => {
    const { outcome, trueId } = byTrack.get(id) ?? {};
    const { box, ground, inferred } = point;
    return { run, trackId: id, trueId, outcome, box, ground, inferred };
  });
  const missed = judged.filter(({ outcome }) => outcome === 'missed');
  return [
    ...reported,
    ...missed.map(({ trueId, outcome, box }) => ({ run, trueId, outcome, box })),
  ];
}

/**
 * The one of `objects` that stands for the target: by its true id in a frame where that is scored,
 * and otherwise by overlap with its box among `ownObjects`, those of the target's own run.
 */
export function counterpart(
  target: Target | undefined,
  ownObjects: readonly PaneObject[],
  objects: readonly PaneObject[],
): PaneObject | undefined {
  if (!target) return undefined;
  const { trueId, trackId } = target;
  const sameObject =
    trueId === undefined ? undefined : objects.find((each) => each.trueId === trueId);
  if (sameObject) return sameObject;
  const own =
    trackId === undefined ? undefined : ownObjects.find((each) => each.trackId === trackId);
  // The track may have gone on to another object since.
  if (!own || (trueId !== undefined && own.trueId !== undefined)) return undefined;
  if (objects[0]?.run === own.run) return objects.find((each) => each.trackId === trackId);
  const overlap = (other: PaneObject): number => overlapOf(own, other);
  return objects
    .filter((each) => each.trackId !== undefined && overlap(each) >= SAME_OBJECT_OVERLAP)
    .sort((a, b) => overlap(b) - overlap(a))[0];
}

/** A lidar's objects have no boxes. Theirs falls from 1 to 0 over a metre of distance. */
function overlapOf(a: PaneObject, b: PaneObject): number {
  if (!isGroundOnly(a) || !a.ground || !b.ground) return iou(a.box, b.box);
  return 1 - Math.hypot(a.ground.x - b.ground.x, a.ground.y - b.ground.y);
}
