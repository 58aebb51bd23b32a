import type { Annotations } from '../../src/core/annotations/annotations';
import { boxAt } from '../../src/core/annotations/box-at';
import { type Change, createdIds, invert } from '../../src/core/annotations/change';
import { splitTrack } from '../../src/core/annotations/edits/identities';
import type { Proposal } from '../../src/core/correction/resolve';
import type { Step } from '../../src/core/correction/steps';
import type { PreparedTruth } from '../../src/core/evaluation/prepared-truth';
import { groupBy } from '../../src/core/group-by';
import { InputError } from '../../src/core/input-error';
import type { ReviewItem } from '../../src/core/review/doubt';
import { decide, holderOf } from '../../src/core/review/verdicts';
import { type Holding, TrueIdentities } from './true-identities';

/** It watches an item's tracks for this long to either side, as long as an item's loop does. */
const VIEW_SECONDS = 1.4;
/** It looks this far across a gap, and for the track that has the object next. */
const SEARCH_SECONDS = 5;
/** A track is on an object if most of its boxes over this long are. */
const STAY_SECONDS = 0.7;

/**
 * A stand-in for a person, which knows from the ground truth what each box shows and never errs.
 * Whatever list an item comes from, it uses only the item's frame and tracks, and never a score. It
 * cuts a track that changes object in view, and joins each end in view to the track that has the
 * object beyond it. It moves, adds and deletes no boxes, apart from those that a join finds doubled.
 */
export class SimulatedAnnotator {
  private readonly identities: TrueIdentities;
  private readonly view: number;
  private readonly search: number;
  private readonly stay: number;
  private edits = 0;

  constructor(
    private readonly annotations: Annotations,
    truth: PreparedTruth,
    fps: number,
  ) {
    this.identities = new TrueIdentities(annotations, truth);
    this.view = Math.round(VIEW_SECONDS * fps);
    this.search = Math.round(SEARCH_SECONDS * fps);
    this.stay = Math.max(2, Math.round(STAY_SECONDS * fps));
  }

  apply(change: Change): void {
    this.annotations.apply(change);
    this.identities.forget();
  }

  /** Whether it repaired anything. */
  lookAt(item: ReviewItem): boolean {
    const before = this.edits;
    for (const subject of item.subjects) {
      const id = holderOf(this.annotations, subject.before ?? subject.after);
      if (id !== undefined) this.repair(id, item);
    }
    return this.edits > before;
  }

  /** Confirms an item that needed no repair, unless one of its tracks stops short of its object. */
  acceptIfRight(item: ReviewItem): void {
    const isRight = item.subjects.every(({ before, after }) => {
      const id = holderOf(this.annotations, before ?? after);
      const seen = id === undefined ? [] : this.watch(id, item.frame);
      if (seen.length === 0) return false;
      const beyond = item.frame + (after ? -this.stay : this.stay);
      return (before && after) || !this.identities.exists(seen[0].object, beyond);
    });
    if (isRight) this.apply(decide(this.annotations, { runId: '', item }, 'accept'));
  }

  /** Applies a proposal unless its preview shows a track on two objects, or an object losing its boxes. */
  judge({ change, steps }: Proposal): void {
    const objectOf = (id: number, frame: number, step: 1 | -1): number | undefined =>
      majority(this.holdingsFrom(id, frame, step).slice(0, this.stay), 'object');
    const heldIn = ({ ids, frame, last }: Step): number =>
      this.identities.between(frame, last, ({ id }) => id === ids[0]).length;
    const heldBefore = steps.map(heldIn);
    this.apply(change);
    const isWrong = steps.some((step, at) => {
      if (step.ids.length === 1 && heldIn(step) < heldBefore[at] - this.stay) return true;
      const id = step.ids[step.ids.length - 1];
      const earlier = objectOf(id, step.frame - 1, -1);
      const later = objectOf(id, step.frame, 1);
      return earlier !== undefined && later !== undefined && earlier !== later;
    });
    if (isWrong) this.apply(invert(change));
  }

  private repair(id: number, item: ReviewItem): void {
    const seen = this.watch(id, item.frame);
    const [head, tail] = [seen.slice(0, this.stay), seen.slice(-this.stay)];
    const [earlier, later] = [majority(head, 'object'), majority(tail, 'object')];
    if (earlier === undefined || later === undefined) return;
    const hasChanged = !passFor(tail, earlier) && !passFor(head, later);
    const laterId = hasChanged ? this.cut(id, changeover(seen, earlier, later)) : id;
    const isInView = (frame?: number): boolean =>
      frame !== undefined && Math.abs(frame - item.frame) <= this.view;
    const isCut = laterId !== id;
    const ends = isCut || isInView(this.annotations.track(id)?.last);
    const begins = isCut || isInView(this.annotations.track(id)?.first);
    if (ends) this.joinOnward(id, earlier, item);
    if (begins) this.joinBack(laterId, later, item);
  }

  /** The track's boxes in view. A side on which it has too few is made up from across the gap. */
  private watch(id: number, frame: number): Holding[] {
    const all = this.identities.between(
      frame - this.search,
      frame + this.search,
      (each) => each.id === id,
    );
    const before = all.filter((each) => each.frame < frame);
    const after = all.slice(before.length);
    const count = (side: Holding[]): number =>
      Math.max(this.stay, side.filter((each) => Math.abs(each.frame - frame) <= this.view).length);
    return [...before.slice(-count(before)), ...after.slice(0, count(after))];
  }

  private joinOnward(id: number, object: number, item: ReviewItem): void {
    const last = this.annotations.track(id)?.last;
    if (last === undefined) return;
    const next = this.identities.between(
      last + 1,
      last + this.search,
      (each) => each.object === object,
    );
    const nextId = majority(next.slice(0, 2 * this.stay), 'id');
    const arrival = next.find((each) => each.id === nextId);
    if (!arrival || !this.staysOn(arrival.id, object, arrival.frame, 1)) return;
    const wasElsewhere = this.hasBoxesBeyond(arrival.id, object, arrival.frame, -1);
    this.join(id, wasElsewhere ? this.cut(arrival.id, arrival.frame) : arrival.id, item);
  }

  private joinBack(id: number, object: number, item: ReviewItem): void {
    const first = this.annotations.track(id)?.first;
    if (first === undefined) return;
    const past = this.identities.between(
      first - this.search,
      first - 1,
      (each) => each.object === object,
    );
    const pastId = majority(past.slice(-2 * this.stay), 'id');
    const departure = past.findLast((each) => each.id === pastId);
    if (!departure || !this.staysOn(departure.id, object, departure.frame, -1)) return;
    if (this.hasBoxesBeyond(departure.id, object, departure.frame, 1)) {
      this.cut(departure.id, departure.frame + 1);
    }
    this.join(departure.id, id, item);
  }

  /** Whether a track is on an object from a frame on, and clearly off any that it had on the other side. */
  private staysOn(id: number, object: number, frame: number, step: 1 | -1): boolean {
    const side = this.holdingsFrom(id, frame, step).slice(0, 2 * this.stay);
    const other = majority(this.holdingsFrom(id, frame - step, step > 0 ? -1 : 1), 'object');
    const isStillOnOther = other !== undefined && other !== object && passFor(side, other);
    return majority(side, 'object') === object && !isStillOnOther;
  }

  /** Whether a track must be cut to be joined: it has another object there, or goes on for long. */
  private hasBoxesBeyond(id: number, object: number, frame: number, step: 1 | -1): boolean {
    const track = this.annotations.track(id);
    const length = track ? Math.abs((step > 0 ? track.last : track.first) - frame) : 0;
    const other = majority(this.holdingsFrom(id, frame + step, step), 'object');
    return length > this.view || (other !== undefined && other !== object);
  }

  private holdingsFrom(id: number, frame: number, step: 1 | -1): Holding[] {
    const isOwn = (each: Holding): boolean => each.id === id;
    return step > 0
      ? this.identities.between(frame, frame + this.search, isOwn)
      : this.identities.between(frame - this.search, frame, isOwn).reverse();
  }

  /** Gives the id of the later part. */
  private cut(id: number, frame: number): number {
    const change = splitTrack(this.annotations, id, frame);
    this.apply(change);
    this.edits++;
    return createdIds(change)[0];
  }

  /** As the window's Join does. Tracks that overlap for long stay apart. */
  private join(id: number, partnerId: number, item: ReviewItem): void {
    const track = this.annotations.track(id);
    const before = track && boxAt(track, track.first);
    if (!track || !before || holderOf(this.annotations, before) !== id) return;
    const span = { first: track.last - this.view, last: track.last };
    const question = { runId: '', item: { ...item, span, subjects: [{ id, before }] }, partnerId };
    try {
      this.apply(decide(this.annotations, question, 'join'));
      this.edits++;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}

/** The value that more than half of them have. */
function majority(holdings: readonly Holding[], key: 'id' | 'object'): number | undefined {
  const groups = [...groupBy(holdings, (each) => each[key])];
  return groups.find(([, group]) => 2 * group.length > holdings.length)?.[0];
}

/** The frame that best parts the boxes on one object from the later ones on another. */
function changeover(seen: readonly Holding[], earlier: number, later: number): number {
  let [best, most, lead] = [1, Number.NEGATIVE_INFINITY, 0];
  for (let at = 1; at < seen.length; at++) {
    lead += Number(seen[at - 1].object === earlier) - Number(seen[at - 1].object === later);
    if (lead >= most) [best, most] = [at, lead];
  }
  return seen[best].frame;
}

/** Whether most of them would count as that object's. */
function passFor(holdings: readonly Holding[], object: number): boolean {
  return 2 * holdings.filter(({ covers }) => covers.includes(object)).length > holdings.length;
}
