import { clamp } from '../../statistics';
import type { MotionKind } from '../inner-state';
import type { Population } from '../observing/population';
import type { View } from '../observing/view';
import { type MotionFilter, type ProcessNoise, RATE_X, RATE_Y } from './motion-filter';

/** The spread of a pedestrian's velocity, in heights a second, and what a second adds to it. */
const WALKING_SPEED = 0.5;
const WALKING_ACCELERATION = 0.19;
/** A static object's box still sways, by this share of what a moving one's does. */
const STATIC_WANDERING = 0.6;
/** The share of its velocity that an object is expected to lose in a second. */
const DRAG = 0.14;
/** In the image, things that stand on the ground move this much less up and down than sideways. */
const UPRIGHT_SHARE_ALONG_Y = 0.5;

/** Animals dart: each squared deviation past CALM_DISTANCE makes more acceleration likely for a while. */
const CALM_DISTANCE = 5;
const UNREST_GAIN = 0.05;
const UNREST_SECONDS = 0.7;
const MAX_UNREST = 30;

/** Radians that a second of steering adds to the uncertainty of the heading. */
const STEERING_NOISE = 0.25;
/** What remains of sideways acceleration for a steered object that hardly moves. */
const SIDESLIP = 0.3;
/** Radians for each of its own heights travelled. */
const MAX_CURVATURE = 0.4;
/** Seconds over which the path's curvature K_c is averaged, and over which it is expected to last. */
const CURVATURE_SECONDS = 1;

const noise: ProcessNoise = {
  x: 0,
  y: 0,
  lift: 0,
  size: 0,
  rateXX: 0,
  rateXY: 0,
  rateYY: 0,
  rateLift: 0,
};

/** How one object moves: not at all, freely, or like a car (section 6.2, equations 10 to 12). */
export class DynamicModel {
  constructor(
    private population: Population,
    public motion: MotionKind = 'static',
    /** K_c, in radians for each ground unit travelled. */
    private curvature = 0,
    /** Extra acceleration variance, as a multiple of the usual. */
    private unrest = 0,
  ) {}

  copy(): DynamicModel {
    return new DynamicModel(this.population, this.motion, this.curvature, this.unrest);
  }

  assign({ population, motion, curvature, unrest }: DynamicModel): void {
    this.population = population;
    this.motion = motion;
    this.curvature = curvature;
    this.unrest = unrest;
  }

  /** Gives the object `share` of the velocities that are usual in this recording. */
  setMoving(filter: MotionFilter, view: View, share: number): void {
    const { objectClass, velocity } = this.population;
    const unit = share * view.heightOf(filter.mean);
    const unknown = (WALKING_SPEED * objectClass.pace) ** 2;
    const x = velocity.x.value;
    const y = velocity.y.value;
    const spread = {
      xx: unit ** 2 * (unknown + velocity.xx.value - x * x),
      xy: unit ** 2 * (velocity.xy.value - x * y),
      yy: unit ** 2 * (unknown * this.shareAlongY(view) ** 2 + velocity.yy.value - y * y),
    };
    filter.resetRates(unit * x, unit * y, spread, view.drift.startingLiftRate ** 2);
    // Which way is sideways only has a meaning on the ground.
    const isSteered = objectClass.isSteered && view.geometry.kind !== 'image';
    this.motion = isSteered ? 'non-holonomic' : 'holonomic';
  }

  /** `shake` is how far the camera may have thrown the object in this frame, in its own heights. */
  predict(filter: MotionFilter, seconds: number, view: View, shake: number): void {
    const { drift } = view;
    const { suppleness } = this.population.objectClass;
    const span = Math.abs(seconds);
    const unit = view.heightOf(filter.mean);
    const alongY = this.shareAlongY(view);
    const shaken = (shake * unit) ** 2 / span;
    const wandering =
      (drift.position * unit * (this.motion === 'static' ? STATIC_WANDERING : 1)) ** 2;
    noise.x = wandering + shaken;
    noise.y = wandering * alongY ** 2 + shaken;
    noise.lift =
      view.geometry.kind === 'image' ? (drift.lift * suppleness) ** 2 : drift.lift ** 2 + shaken;
    noise.size = (drift.size * suppleness * unit) ** 2;
    noise.rateLift = this.motion === 'static' ? 0 : drift.liftRate ** 2;
    this.setAccelerationNoise(filter, unit, alongY);

    if (this.motion === 'non-holonomic') this.steer(filter, seconds);
    const kept = Math.max(0, 1 - DRAG * span);
    filter.mean[RATE_X] *= kept;
    filter.mean[RATE_Y] *= kept;
    filter.predict(seconds, noise);
    this.unrest *= Math.max(0, 1 - span / UNREST_SECONDS);
  }

  /** Takes note of a squared Mahalanobis distance between prediction and observation. */
  noteSurprise(distance: number): void {
    const surprise =
      (this.population.objectClass.suppleness - 1) * Math.max(0, distance - CALM_DISTANCE);
    this.unrest = Math.min(MAX_UNREST, this.unrest + UNREST_GAIN * surprise);
  }

  /** Takes note that an observation turned a steered object's heading by `radians`, forward in time. */
  noteTurn(filter: MotionFilter, radians: number, view: View): void {
    const speed = Math.hypot(filter.mean[RATE_X], filter.mean[RATE_Y]);
    if (speed ** 2 < 4 * filter.velocityVariance) return;
    const limit = MAX_CURVATURE / view.heightOf(filter.mean);
    this.curvature = clamp(this.curvature + radians / (speed * CURVATURE_SECONDS), -limit, limit);
  }

  private shareAlongY({ geometry }: View): number {
    const isUpright = this.population.objectClass.height !== undefined;
    return geometry.kind === 'image' && isUpright ? UPRIGHT_SHARE_ALONG_Y : 1;
  }

  /** Γᵀ·diag(σ²_mov, σ²_turn)·Γ of equation (12), with σ_turn a function of speed if steered. */
  private setAccelerationNoise(filter: MotionFilter, unit: number, alongY: number): void {
    const { objectClass, agility } = this.population;
    const acceleration = WALKING_ACCELERATION * objectClass.pace * agility.value * unit;
    const forward = this.motion === 'static' ? 0 : acceleration ** 2 * (1 + this.unrest);
    noise.rateXX = forward;
    noise.rateXY = 0;
    noise.rateYY = forward * alongY ** 2;
    if (this.motion !== 'non-holonomic') return;

    const x = filter.mean[RATE_X];
    const y = filter.mean[RATE_Y];
    const speedSquared = x * x + y * y;
    const sideways = SIDESLIP ** 2 * forward + STEERING_NOISE ** 2 * speedSquared;
    // While the velocity is mostly noise, so is its direction, and the cone stays round.
    const narrowing = Math.max(0, forward - sideways) / (speedSquared + filter.velocityVariance);
    noise.rateXX -= narrowing * y * y;
    noise.rateXY += narrowing * x * y;
    noise.rateYY -= narrowing * x * x;
  }

  /** θ′ = θ + K_c·v·Δt, equation (11): a steered object turns only as far as it travels. */
  private steer({ mean }: MotionFilter, seconds: number): void {
    const x = mean[RATE_X];
    const y = mean[RATE_Y];
    const turn = this.curvature * Math.hypot(x, y) * seconds;
    mean[RATE_X] = x * Math.cos(turn) - y * Math.sin(turn);
    mean[RATE_Y] = x * Math.sin(turn) + y * Math.cos(turn);
    this.curvature *= Math.exp(-Math.abs(seconds) / CURVATURE_SECONDS);
  }
}
