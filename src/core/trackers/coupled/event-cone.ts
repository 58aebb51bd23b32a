import type { Box } from '../../geometry/box';
import type { MotionKind } from '../inner-state';
import type { Population, Residuals } from '../observing/population';
import { Expectation, type View } from '../observing/view';
import { DynamicModel } from './dynamic-model';
import { type Innovation, MotionFilter, RATE_X, RATE_Y } from './motion-filter';
import type { Observation } from './observation';

/** Squared standard deviations past which an observation is outside the cone. */
const GATE = 50;
/** ν of the Student's t that errors follow. */
const TAIL = 5.5;
/** log (2π)^(3/2). */
const LOG_NORMALISER = 2.76;
/** A box's shape says less about identity than its place does. */
const SHAPE_WEIGHT = 0.4;
/** What a second adds to the standard deviation of a pedestrian's log aspect. */
const ASPECT_DRIFT = 0.18;
/** The cone's reach: standard deviations of the prediction, plus heights for the detection's noise. */
const REACH_DEVIATIONS = 4;
const REACH_HEIGHTS = 0.25;

const jacobian = new Float64Array(12);
const innovation: Innovation = { distance: 0, volume: 0 };

/**
 * Where an object can be next, given where it has been (section 6, Fig. 4). It starts as a double
 * cone, tilts as the velocity becomes known, bends and narrows if the object is steered, and is a
 * cylinder for a static object.
 */
export class EventCone {
  /** False once the object is behind the camera. */
  isInView = true;
  /** Radians from the x axis: which way a parked vehicle points. */
  orientation: number | undefined = undefined;

  readonly expected = new Expectation();

  private constructor(
    public population: Population,
    private readonly dynamics: DynamicModel,
    readonly filter: MotionFilter,
    private logAspect: number,
    private aspectVariance: number,
  ) {}

  /** The cone of a single observation, whose velocity is not known yet. */
  static from(observation: Observation, isStatic = false): EventCone {
    const { population, placement, logAspect, aspectNoise, view } = observation;
    const filter = MotionFilter.at(placement.pose, observation.errors());
    const cone = new EventCone(
      population,
      new DynamicModel(population),
      filter,
      logAspect,
      aspectNoise ** 2,
    );
    if (!isStatic) cone.setMoving(view, 1);
    cone.project(view);
    return cone;
  }

  get motion(): MotionKind {
    return this.dynamics.motion;
  }

  /** How far to either side of the expected reading observations can fit. */
  get reach(): number {
    const size = this.expected.height * (1 + Math.max(0, this.logAspect));
    return REACH_DEVIATIONS * Math.sqrt(this.filter.spread[0]) + REACH_HEIGHTS * size;
  }

  copy(): EventCone {
    const { population, dynamics, filter, logAspect, aspectVariance } = this;
    const copy = new EventCone(
      population,
      dynamics.copy(),
      filter.copy(),
      logAspect,
      aspectVariance,
    );
    copy.assignApex(this);
    return copy;
  }

  /** As `copy`, into this cone. */
  assign(source: EventCone): void {
    this.population = source.population;
    this.dynamics.assign(source.dynamics);
    this.filter.assign(source.filter);
    this.logAspect = source.logAspect;
    this.aspectVariance = source.aspectVariance;
    this.assignApex(source);
  }

  /** Forgets the velocity, and allows `share` of those that are usual in this recording. */
  setMoving(view: View, share: number): void {
    this.dynamics.setMoving(this.filter, view, share);
    this.orientation = undefined;
  }

  /** Moves the cone's apex by one frame, forward or backward in time. */
  advance(seconds: number, view: View): void {
    const { filter, expected, population } = this;
    this.dynamics.predict(filter, seconds, view, view.shake / expected.height);
    this.aspectVariance +=
      Math.abs(seconds) * (ASPECT_DRIFT * population.objectClass.suppleness) ** 2;
    this.project(view);
    if (this.isInView) filter.linearise(jacobian);
  }

  /** Whether one number of the reading is enough to put it outside, which is quick to see. */
  plainlyExcludes({ reading, noise }: Observation): boolean {
    const { expected } = this;
    const { spread } = this.filter;
    return (
      (reading.across - expected.across) ** 2 > GATE * (spread[0] + noise.across ** 2) ||
      (reading.level - expected.level) ** 2 > GATE * (spread[5] + noise.level ** 2)
    );
  }

  /**
   * log p(H | D) of equation (13), per box size, or −∞ outside the cone. Student's t stands in for the
   * Gaussian (12), since half-hidden objects give wild boxes.
   */
  fit({ reading, noise, logVolume, logAspect, aspectNoise }: Observation): number {
    this.filter.compare(this.expected, reading, noise, innovation);
    if (!(innovation.distance < GATE)) return Number.NEGATIVE_INFINITY;
    const aspectDistance =
      (logAspect - this.logAspect) ** 2 / (this.aspectVariance + aspectNoise ** 2);
    const place = ((TAIL + 3) / 2) * Math.log(1 + innovation.distance / TAIL);
    const shape = ((TAIL + 1) / 2) * Math.log(1 + aspectDistance / TAIL);
    const peak = logVolume - Math.log(innovation.volume) - LOG_NORMALISER;
    return peak - place - SHAPE_WEIGHT * shape;
  }

  measureResiduals({ reading, noise, logAspect, aspectNoise }: Observation, into: Residuals): void {
    const { across, range, level } = this.expected;
    const { spread } = this.filter;
    into.across = (reading.across - across) / Math.sqrt(spread[0] + noise.across ** 2);
    into.range = (reading.range - range) / Math.sqrt(spread[2] + noise.range ** 2);
    into.level = (reading.level - level) / Math.sqrt(spread[5] + noise.level ** 2);
    into.aspect = (logAspect - this.logAspect) / Math.sqrt(this.aspectVariance + aspectNoise ** 2);
  }

  /** Equation (14). An observation far from the prediction is given less weight. */
  absorb({ reading, noise, logAspect, aspectNoise, view }: Observation, direction: 1 | -1): void {
    const { filter, expected, dynamics } = this;
    const oldX = filter.mean[RATE_X];
    const oldY = filter.mean[RATE_Y];
    filter.compare(expected, reading, noise, innovation);
    dynamics.noteSurprise(innovation.distance);
    filter.correct(
      expected,
      reading,
      noise,
      Math.max(1, (TAIL + innovation.distance) / (TAIL + 3)),
    );
    if (dynamics.motion === 'non-holonomic') {
      const x = filter.mean[RATE_X];
      const y = filter.mean[RATE_Y];
      const turn = Math.atan2(oldX * y - oldY * x, oldX * x + oldY * y);
      dynamics.noteTurn(filter, direction * turn, view);
    }

    const weight = this.aspectVariance / (this.aspectVariance + aspectNoise ** 2);
    this.logAspect += weight * (logAspect - this.logAspect);
    this.aspectVariance *= 1 - weight;
  }

  /** The box at the apex; undefined behind the camera. */
  box(view: View): Box | undefined {
    return view.boxOf(this.filter.mean, Math.exp(this.logAspect));
  }

  private assignApex({ expected, isInView, orientation }: EventCone): void {
    this.expected.across = expected.across;
    this.expected.range = expected.range;
    this.expected.level = expected.level;
    this.expected.height = expected.height;
    this.isInView = isInView;
    this.orientation = orientation;
  }

  private project(view: View): void {
    this.isInView = view.project(this.filter.mean, this.expected, jacobian);
  }
}
