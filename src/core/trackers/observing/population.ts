import { clamp, RunningMean } from '../../statistics';
import type { ObjectClass } from '../object-class';

/** A detector that repeats its errors from frame to frame looks more precise than it is. */
const MIN_NOISE = 0.5;
/** How often successive residuals share a sign when the motion model is right. */
const USUAL_SIGN_AGREEMENT = 0.64;
/** The median of |x| for a standard normal x. */
const NORMAL_MEDIAN = 0.6745;

/** A factor that creeps up while some event happens more often than it should, and down otherwise. */
class Level {
  value = 1;
  private samples = 0;

  constructor(
    private readonly min: number,
    private readonly max: number,
  ) {}

  nudge(happened: boolean, expectedRate: number): void {
    const step = Math.max(0.01, 8 / (40 + this.samples++));
    const error = (happened ? 1 : 0) - expectedRate;
    this.value = clamp(this.value * (1 + step * error), this.min, this.max);
  }
}

/** How a detection differed from its track's prediction, in predicted standard deviations. */
export class Residuals {
  across = 0;
  range = 0;
  level = 0;
  aspect = 0;
}

/**
 * The objects of one class in one recording, and what the tracker has learnt of them so far: how
 * tall they look, how they move and how precise the detector is. This is what lets one set of
 * defaults serve very different recordings.
 */
export class Population {
  /** Factors on the detector's assumed noise. */
  readonly noise = {
    across: new Level(MIN_NOISE, 6),
    range: new Level(MIN_NOISE, 6),
    level: new Level(MIN_NOISE, 6),
    aspect: new Level(MIN_NOISE, 6),
  };
  /** A factor on the class's assumed acceleration. */
  readonly agility = new Level(1, 30);
  /** The log density that a detection usually has under its own track. */
  readonly usualFit = new RunningMean(5, 5, 500);
  /** The Hellinger distance that a detection's colours usually have from its own track's. */
  readonly usualColourDistance = new RunningMean(0.3, 5, 500);
  /** Moments of velocity, in heights a second. */
  readonly velocity = {
    x: new RunningMean(0, 20, 400),
    y: new RunningMean(0, 20, 400),
    xx: new RunningMean(0, 20, 400),
    xy: new RunningMean(0, 20, 400),
    yy: new RunningMean(0, 20, 400),
  };
  /** The size prior: metres, once known, and the standard deviation of their logarithm. */
  usualHeight: number | undefined;
  heightSpread: number;
  private readonly logHeight: RunningMean;
  private readonly logHeightError: RunningMean;

  constructor(
    readonly label: string | undefined,
    readonly objectClass: ObjectClass,
  ) {
    const { height, heightSpread } = objectClass;
    this.usualHeight = height;
    this.heightSpread = heightSpread;
    this.logHeight = new RunningMean(Math.log(height ?? 1), height ? 5 : 0, 2000);
    this.logHeightError = new RunningMean(heightSpread, 20, 2000);
  }

  /** Rough calibrations misjudge heights, so the size prior follows what confident boxes imply. */
  learnHeight(metres: number): void {
    const error = Math.log(metres) - this.logHeight.value;
    const limited = this.usualHeight ? clamp(error, -0.7, 0.7) : error;
    if (this.usualHeight) this.logHeightError.add(1.25 * Math.abs(limited));
    this.logHeight.add(this.logHeight.value + limited);
    this.usualHeight = Math.exp(this.logHeight.value);
    this.heightSpread = Math.max(this.objectClass.heightSpread, this.logHeightError.value);
  }

  /**
   * Residuals of the wrong size mean that the detector's noise is misjudged. Residuals that keep
   * their sign mean that predictions lag, so the objects are more agile than assumed.
   */
  learnResiduals(residuals: Residuals, previousAcross: number): void {
    this.noise.across.nudge(Math.abs(residuals.across) > NORMAL_MEDIAN, 0.5);
    this.noise.range.nudge(Math.abs(residuals.range) > NORMAL_MEDIAN, 0.5);
    this.noise.level.nudge(Math.abs(residuals.level) > NORMAL_MEDIAN, 0.5);
    this.noise.aspect.nudge(Math.abs(residuals.aspect) > NORMAL_MEDIAN, 0.5);
    this.agility.nudge(residuals.across * previousAcross > 0, USUAL_SIGN_AGREEMENT);
  }

  learnVelocity(x: number, y: number): void {
    const { velocity } = this;
    velocity.x.add(x);
    velocity.y.add(y);
    velocity.xx.add(x * x);
    velocity.xy.add(x * y);
    velocity.yy.add(y * y);
  }
}
