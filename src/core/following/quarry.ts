import type { Box } from '../geometry/box';
import type { Appearance } from '../trackers/appearance';
import { BoxMotion, type Tempo } from './box-motion';

/** Something in a frame that may be the followed object: a detection, or another annotation's box. */
export interface Sighting {
  readonly box: Box;
  /** 1 for a detector's usual hit, and less for a weak one. */
  readonly strength: number;
  readonly appearance?: Appearance;
  /** The annotation that has this box. */
  readonly ownerId?: number;
}

/** In nats: a perfect sighting's odds of being the object, against its being anything else. */
const PERFECT_FIT = 9;
/** Colours of this Bhattacharyya coefficient say nothing either way. */
const NEUTRAL_LIKENESS = 0.8;
const NATS_A_LIKENESS = 20;
const MOST_COLOUR_GAIN = 2;
const COLOUR_MEMORY_SECONDS = 3;

/** What is known of one object, the followed one or a rival: its motion and its colours. */
export class Quarry {
  readonly motion: BoxMotion;
  /** Frames since it was last seen. */
  unseen = 0;
  private colours?: Float32Array;
  private colourCount = 0;

  constructor(
    box: Box,
    private readonly tempo: Tempo,
    appearance?: Appearance,
  ) {
    this.motion = new BoxMotion(box, tempo);
    this.absorb(appearance);
  }

  /** The logarithm of the odds that a sighting is this object. */
  fitOf({ box, strength, appearance }: Sighting): number {
    if (!this.motion.isWithinReach(box)) return Number.NEGATIVE_INFINITY;
    const likeness = this.likenessOf(appearance) ?? NEUTRAL_LIKENESS;
    return (
      PERFECT_FIT -
      this.motion.surpriseAt(box) +
      Math.log(Math.min(1, strength)) +
      Math.min(MOST_COLOUR_GAIN, NATS_A_LIKENESS * (likeness - NEUTRAL_LIKENESS))
    );
  }

  /** From 0 to 1; undefined without colours on both sides. */
  likenessOf(appearance?: Appearance): number | undefined {
    const { colours } = this;
    if (!colours || !appearance?.length) return undefined;
    let sum = 0;
    for (let bin = 0; bin < colours.length; bin++)
      if (appearance[bin] > 0) sum += Math.sqrt(colours[bin]) * appearance[bin];
    return sum / 255;
  }

  see({ box, appearance }: Pick<Sighting, 'box' | 'appearance'>): void {
    this.unseen = 0;
    this.motion.correct(box);
    this.absorb(appearance);
  }

  absorb(appearance?: Appearance): void {
    if (!appearance?.length) return;
    this.colours ??= new Float32Array(appearance.length);
    const memory = Math.max(1, COLOUR_MEMORY_SECONDS * this.tempo.fps);
    const rate = 1 / Math.min(++this.colourCount, memory);
    const { colours } = this;
    for (let bin = 0; bin < colours.length; bin++) {
      colours[bin] += rate * ((appearance[bin] / 255) ** 2 - colours[bin]);
    }
  }
}
