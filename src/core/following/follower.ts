import { area, type Box, clipBox, intersectionArea, iou } from '../geometry/box';
import type { FrameIndex } from '../sequence/frame-index';
import type { Picture } from '../sequence/picture';
import { classify } from '../trackers/object-class';
import { AppearanceTracker } from './appearance/appearance-tracker';
import { carryBetween } from './camera-motion';
import { type Find, finishBoxes } from './finishing';
import { type FollowedLeg, type Leg, type Stop, startOf, stepOf, type TakenBox } from './leg';
import { Quarry, type Sighting } from './quarry';
import { Rivals } from './rivals';
import { appearanceOf, type Footage, ownerOf, SAME_OBJECT_IOU, Sightings } from './sightings';

/** How long the object may go unseen before following stops. */
const PATIENCE_SECONDS = 1;
/** A sighting makes up for this share of a miss, so that rare ones do not keep it going. */
const RECOVERY = 0.7;
/** A detection that overlaps the given box this much is of the same object. */
const OWN_START_IOU = 0.45;
const LOOKS_MEMORY_SECONDS = 3;
/** While detections lead, the object's looks are learnt only this often. */
const LESSON_SECONDS = 0.2;
/** What a match by appearance needs: while the object is in sight, and to take it up again. */
const LEAST_CLARITY = { held: 0.55, regained: 0.7 };
const MOST_RUNNER_UP = 0.7;
const LEAST_LIKENESS = 0.7;
const LEAST_MATCH_FIT = 2;
/** The share of the object that another must cover to count as hiding it. */
const HIDING_SHARE = 0.3;
/** With less than this share in the picture, an object that is not detected has left. */
const LEAST_IN_PICTURE = 0.75;

/**
 * Follows one object in one direction, a frame at a time. Each frame it takes the detection that is
 * the object beyond doubt, or else a clear match by appearance, or else waits a little.
 */
export class Follower {
  /** Set once it has stopped. */
  stop?: Stop;
  private frame: FrameIndex;
  private lastLesson: FrameIndex;
  private readonly object: Quarry;
  private readonly rivals: Rivals;
  private readonly sightings: Sightings;
  private readonly looks?: AppearanceTracker;
  private readonly finds: Find[] = [];
  /** Annotations that had a box while the object was seen elsewhere, and so are something else. */
  private readonly strangers = new Set<number>();
  /** Frames without the object that sightings have not yet made up for. */
  private misses = 0;
  /** How many finds there were when no miss was left. The later ones are on trial. */
  private sureFinds = 0;
  /** What caused the first of the misses. */
  private trouble?: Stop;

  /** `picture` is that of the leg's start. */
  constructor(
    private readonly footage: Footage,
    private readonly leg: Leg,
    takenAt: (frame: FrameIndex) => readonly TakenBox[],
    picture?: Picture,
  ) {
    const { frame, box } = startOf(leg);
    const tempo = { fps: footage.fps, pace: classify(leg.label, [box]).pace };
    this.frame = frame;
    this.lastLesson = frame;
    this.object = new Quarry(leg.approach[0].box, tempo, appearanceOf(box, picture));
    leg.approach.slice(1).forEach((point, at) => {
      this.object.motion.predict(carryBetween(footage, leg.approach[at].frame, point.frame));
      this.object.motion.correct(point.box);
    });
    this.looks = picture && new AppearanceTracker(picture, box);
    this.sightings = new Sightings(footage, takenAt);
    this.rivals = new Rivals(tempo, picture !== undefined);
    const around = this.sightings.around(box, frame, picture);
    const [own] = around
      .filter((each) => each.ownerId === undefined && iou(each.box, box) > OWN_START_IOU)
      .sort((a, b) => iou(b.box, box) - iou(a.box, box));
    this.rivals.admit(around, own ? [own.box] : []);
    this.noteStrangers();
    this.stopAtLimit();
  }

  /** `picture` is that of the next frame in the leg's direction. */
  advance(picture?: Picture): void {
    const { object, rivals } = this;
    const from = this.frame;
    this.frame += stepOf(this.leg.direction);
    const carry = carryBetween(this.footage, from, this.frame);
    object.motion.predict(carry);
    object.unseen++;
    rivals.predict(carry);

    const around = this.sightings.around(object.motion.box, this.frame, picture);
    const { sighting, isContested } = rivals.contest(
      object,
      around,
      ({ ownerId }) => ownerId === undefined || !this.strangers.has(ownerId),
    );
    if (sighting?.ownerId !== undefined) this.stop = { reason: 'met', otherId: sighting.ownerId };
    else if (sighting) this.accept(sighting, true, picture);
    else if (this.isLeaving()) this.stop = { reason: 'left' };
    else this.search(isContested, picture);
    this.stopAtLimit();
  }

  /** Finds that were still on trial when it became unsure are left out. */
  result(stop: Stop): FollowedLeg {
    const start = startOf(this.leg);
    const isUnsure = ['hidden', 'ambiguous', 'lost'].includes(stop.reason);
    const finds = isUnsure ? this.finds.slice(0, this.sureFinds) : this.finds;
    const points = finishBoxes(start, finds, this.footage.fps).filter(
      ({ frame, box }) => !ownerOf(box, this.sightings.takenAt(frame)),
    );
    return { direction: this.leg.direction, start, points, stop };
  }

  private search(isContested: boolean, picture?: Picture): void {
    const { object, looks } = this;
    const match = picture && looks?.search(picture, object.motion.box);
    if (match) {
      const sighting = {
        box: match.box,
        strength: 1,
        appearance: appearanceOf(match.box, picture),
      };
      const isClear =
        match.clarity >= (object.unseen > 1 ? LEAST_CLARITY.regained : LEAST_CLARITY.held) &&
        (object.likenessOf(sighting.appearance) ?? 0) >= LEAST_LIKENESS &&
        object.fitOf(sighting) >= LEAST_MATCH_FIT;
      const isFree =
        !ownerOf(match.box, this.sightings.takenAt(this.frame)) &&
        this.rivals.boxes.every((box) => iou(box, match.box) < SAME_OBJECT_IOU);
      if (isClear && isFree && match.runnerUp <= MOST_RUNNER_UP) {
        looks?.trust(match);
        this.accept(sighting, false, picture);
        return;
      }
      if (isClear && isFree) this.trouble ??= { reason: 'ambiguous' };
    }
    this.trouble ??= isContested ? { reason: 'ambiguous' } : this.cover();
    this.misses++;
    if (this.misses > PATIENCE_SECONDS * this.footage.fps) {
      this.stop = this.trouble ?? { reason: 'lost' };
    }
  }

  private accept(sighting: Sighting, isDetected: boolean, picture?: Picture): void {
    // Colours learnt from its own matches would let it slide onto the background unnoticed.
    this.object.see(isDetected ? sighting : { box: sighting.box });
    this.finds.push({ frame: this.frame, box: sighting.box, isDetected });
    this.misses = Math.max(0, this.misses - RECOVERY);
    if (this.misses === 0) {
      this.trouble = undefined;
      this.sureFinds = this.finds.length;
    }
    this.noteStrangers();
    const seconds = Math.abs(this.frame - this.lastLesson) / this.footage.fps;
    if (!picture || (isDetected && seconds < LESSON_SECONDS)) return;
    this.lastLesson = this.frame;
    this.looks?.learn(
      picture,
      sighting.box,
      Math.min(seconds, 2 * LESSON_SECONDS) / LOOKS_MEMORY_SECONDS,
    );
  }

  private cover(): Stop | undefined {
    const expected = this.object.motion.box;
    const hides = (box: Box): boolean =>
      intersectionArea(box, expected) > HIDING_SHARE * area(expected);
    const other = this.sightings.takenAt(this.frame).find(({ box }) => hides(box));
    if (other) return { reason: 'hidden', otherId: other.id };
    return this.rivals.boxes.some(hides) ? { reason: 'hidden' } : undefined;
  }

  private isLeaving(): boolean {
    const expected = this.object.motion.box;
    const shown = clipBox(expected, this.footage.size);
    return !shown || area(shown) < LEAST_IN_PICTURE * area(expected);
  }

  private noteStrangers(): void {
    for (const { id } of this.sightings.takenAt(this.frame)) this.strangers.add(id);
  }

  private stopAtLimit(): void {
    if (this.stop || this.frame !== this.leg.limit) return;
    const next = this.frame + stepOf(this.leg.direction);
    const reason = next < 0 || next >= this.footage.frameCount ? 'recording' : 'own';
    this.stop = this.object.unseen > 0 ? (this.trouble ?? { reason: 'lost' }) : { reason };
  }
}
