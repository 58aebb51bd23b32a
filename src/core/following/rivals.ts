import { type Box, iou } from '../geometry/box';
import { bestAssignment } from '../selection/assignment';
import type { Tempo } from './box-motion';
import type { Carry } from './camera-motion';
import { Quarry, type Sighting } from './quarry';

/** What a frame's sightings say of the followed object. */
export interface Claim {
  /** The one that is the object beyond doubt. */
  readonly sighting?: Sighting;
  /** One fits, but a rival fits it nearly as well, or so does a second sighting. */
  readonly isContested: boolean;
}

interface Pair {
  /** The followed object is row 0, and its rivals follow. */
  readonly row: number;
  readonly column: number;
  readonly fit: number;
}

/** In nats: by how much the best explanation must beat any that puts the object elsewhere. */
const LEAST_MARGIN = 2;
/** The same, for an object that was missed in the frame before. */
const REGAINING_MARGIN = 3;
/** Where appearance can carry the object through a crowd, a detection must do this much better. */
const PICTURE_MARGIN = 1.5;
/** Two sightings that overlap so much are one object, detected twice. */
const DOUBLE_IOU = 0.65;
const LEAST_NEW_STRENGTH = 0.4;
const MEMORY_SECONDS = 1;

/** Tracks the objects around the followed one, so that their detections are not taken for its own. */
export class Rivals {
  private rivals: Quarry[] = [];

  private readonly extraMargin: number;

  constructor(
    private readonly tempo: Tempo,
    hasPictures: boolean,
  ) {
    this.extraMargin = hasPictures ? PICTURE_MARGIN : 0;
  }

  /** Where those are that were seen in this frame. */
  get boxes(): Box[] {
    return this.rivals.filter(({ unseen }) => unseen === 0).map(({ motion }) => motion.box);
  }

  predict(carry: Carry): void {
    this.rivals = this.rivals.filter(({ unseen }) => unseen <= MEMORY_SECONDS * this.tempo.fps);
    for (const rival of this.rivals) {
      rival.motion.predict(carry);
      rival.unseen++;
    }
  }

  /** Shares the sightings out between the object and its rivals, and gives the rivals theirs. */
  contest(
    object: Quarry,
    sightings: readonly Sighting[],
    mayBeObject: (sighting: Sighting) => boolean,
  ): Claim {
    const pairs: Pair[] = [];
    [object, ...this.rivals].forEach((quarry, row) => {
      sightings.forEach((sighting, column) => {
        const fit = row > 0 || mayBeObject(sighting) ? quarry.fitOf(sighting) : 0;
        if (fit > 0) pairs.push({ row, column, fit });
      });
    });
    const best = bestAssignment(pairs, ({ fit }) => fit);
    const own = best.find(({ row }) => row === 0);
    const sighting = own && sightings[own.column];
    const others = pairs.filter(
      ({ row, column }) => row > 0 || !sighting || !isDouble(sighting.box, sightings[column].box),
    );
    const margin = own ? totalOf(best) - totalOf(bestAssignment(others, ({ fit }) => fit)) : 0;
    const isSure =
      margin - this.extraMargin >= (object.unseen > 1 ? REGAINING_MARGIN : LEAST_MARGIN);

    // What may be the object's goes to nobody, or the next frame would settle it by elimination.
    const claims = isSure ? [] : pairs.filter(({ row }) => row === 0);
    for (const { row, column, fit } of best) {
      const isDisputed = claims.some(
        (claim) => claim.column === column && claim.fit > fit - LEAST_MARGIN,
      );
      if (row > 0 && !isDisputed) this.rivals[row - 1].see(sightings[column]);
    }
    this.admit(
      sightings,
      [...best, ...claims].map(({ column }) => sightings[column].box),
    );
    if (isSure) return { sighting, isContested: false };
    return { isContested: own !== undefined && own.fit >= LEAST_MARGIN };
  }

  /** Makes a rival of each sighting that is none of the boxes already explained. */
  admit(sightings: readonly Sighting[], explained: readonly Box[]): void {
    const known = [...explained];
    for (const { box, strength, appearance } of sightings) {
      if (strength < LEAST_NEW_STRENGTH || known.some((other) => isDouble(other, box))) continue;
      known.push(box);
      this.rivals.push(new Quarry(box, this.tempo, appearance));
    }
  }
}

function isDouble(a: Box, b: Box): boolean {
  return iou(a, b) >= DOUBLE_IOU;
}

function totalOf(pairs: readonly Pair[]): number {
  return pairs.reduce((sum, { fit }) => sum + fit, 0);
}
