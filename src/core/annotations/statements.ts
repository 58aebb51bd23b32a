import { z } from 'zod';
import { type Box, iou } from '../geometry/box';
import type { FrameIndex } from '../sequence/frame-index';
import type { AnnotatedTrack } from './annotated-track';
import type { Annotations } from './annotations';
import { interpolate } from './box-at';
import type { Keyframe } from './keyframe';

/** The topic of the notes that hold statements. */
export const STATEMENTS = 'statements';

/** Names a confirmed box by where it is, since ids change. */
export interface Anchor {
  readonly frame: FrameIndex;
  readonly box: Box;
}

export type Side = 'start' | 'end';

/** What a person has said that no box shows. That boxes are one object is shown by their track. */
export interface Claim {
  /**
   * `apart`: the two anchors are two objects. `start` and `end`: the object is not seen before, or
   * after, the one anchor. `nothing`: the anchors are the keyframes of a run of rejected boxes.
   */
  readonly kind: 'apart' | Side | 'nothing';
  readonly anchors: readonly Anchor[];
}

export interface Statement extends Claim {
  readonly key: string;
}

/** A box that was nudged is still the one that was meant. */
const SAME_BOX = 0.7;

const anchor = z.object({
  frame: z.int().min(0),
  box: z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() }),
});
const claim = z.union([
  z.object({ kind: z.literal('apart'), anchors: z.array(anchor).length(2) }),
  z.object({ kind: z.enum(['start', 'end']), anchors: z.array(anchor).length(1) }),
  z.object({ kind: z.literal('nothing'), anchors: z.array(anchor).min(1) }),
]);

const parsedClaims = new WeakMap<object, Claim | undefined>();
const finishedLists = new WeakMap<readonly Keyframe[], boolean>();

/** Notes of a kind that this version does not know are passed over, and kept. */
export function statementsOf(annotations: Annotations): Statement[] {
  return [...annotations.notes(STATEMENTS)].flatMap(([key, value]) => {
    if (typeof value !== 'object' || value === null) return [];
    if (!parsedClaims.has(value))
      parsedClaims.set(value, claim.safeParse(value, { jitless: true }).data);
    const known = parsedClaims.get(value);
    return known ? { ...known, key } : [];
  });
}

export function isAnchoredIn(keyframes: readonly Keyframe[], { frame, box }: Anchor): boolean {
  const state = interpolate(keyframes, frame);
  return state !== undefined && iou(state.box, box) > SAME_BOX;
}

/** The track that has this box, confirmed. A statement with an anchor that none has binds nothing. */
export function anchoredTrack(annotations: Annotations, at: Anchor): AnnotatedTrack | undefined {
  let best: AnnotatedTrack | undefined;
  let most = SAME_BOX;
  for (const { track, state } of annotations.boxesAt(at.frame)) {
    const overlap = iou(state.box, at.box);
    if (isConfirmed(track, state) && overlap > most) [best, most] = [track, overlap];
  }
  return best;
}

export function isConfirmed({ locked, region }: AnnotatedTrack, { tentative }: Keyframe): boolean {
  return !region && (Boolean(locked) || !tentative);
}

/** Whether a track is wholly a person's, so that a re-solve neither changes nor continues it. */
export function isFinished({
  locked,
  keyframes,
}: Pick<AnnotatedTrack, 'locked' | 'keyframes'>): boolean {
  if (locked) return true;
  const finished = finishedLists.get(keyframes) ?? !keyframes.some(({ tentative }) => tentative);
  finishedLists.set(keyframes, finished);
  return finished;
}

/** The box that a `nothing` rejects in a frame, if any. */
export function rejectedBox({ anchors }: Claim, frame: FrameIndex): Box | undefined {
  return frame > anchors[anchors.length - 1].frame ? undefined : interpolate(anchors, frame)?.box;
}
