import { type Gaussian, mahalanobis } from '../gaussian';

/** How well an observation agreed with a prediction. */
export interface Fit {
  /** The squared Mahalanobis distance. */
  readonly distance: number;
  readonly density: number;
}

const POSITION = 0;
const VELOCITY = 2;
/** Two columns of the covariance, as they were before an update. */
const columns = new Float64Array(8);

/**
 * A constant-velocity Kalman filter over (x, y, ẋ, ẏ) that observes all four: H is the identity (Chen
 * et al., IV-B). A report's position and velocity are independent, so they are applied in turn.
 */
export class Kalman {
  private constructor(
    private readonly mean: number[],
    /** 4×4, row after row. */
    private readonly covariance: number[],
  ) {}

  static startingAt(position: Gaussian, velocity: Gaussian): Kalman {
    const [p, v] = [position, velocity];
    return new Kalman(
      [p.x, p.y, v.x, v.y],
      [p.xx, p.xy, 0, 0, p.xy, p.yy, 0, 0, 0, 0, v.xx, v.xy, 0, 0, v.xy, v.yy],
    );
  }

  get position(): Gaussian {
    return this.part(POSITION);
  }

  get velocity(): Gaussian {
    return this.part(VELOCITY);
  }

  copy(): Kalman {
    return new Kalman(this.mean.slice(), this.covariance.slice());
  }

  /** `noise` is the variance that a second adds to the velocity. */
  predict(seconds: number, noise: number): void {
    const { mean, covariance } = this;
    for (let axis = 0; axis < 2; axis++) {
      mean[axis] += seconds * mean[axis + 2];
      for (let at = 0; at < 4; at++) {
        covariance[4 * axis + at] += seconds * covariance[4 * (axis + 2) + at];
      }
    }
    for (let axis = 0; axis < 2; axis++) {
      for (let at = 0; at < 4; at++) {
        covariance[4 * at + axis] += seconds * covariance[4 * at + axis + 2];
      }
      covariance[5 * axis] += (noise * seconds ** 3) / 3;
      covariance[5 * axis + 2] += (noise * seconds ** 2) / 2;
      covariance[5 * axis + 8] += (noise * seconds ** 2) / 2;
      covariance[5 * axis + 10] += noise * seconds;
    }
  }

  update(position: Gaussian, velocity: Gaussian): Fit {
    const first = this.observe(POSITION, position);
    const second = this.observe(VELOCITY, velocity);
    return { distance: first.distance + second.distance, density: first.density * second.density };
  }

  private observe(offset: number, seen: Gaussian): Fit {
    const { mean, covariance } = this;
    const dx = seen.x - mean[offset];
    const dy = seen.y - mean[offset + 1];
    const xx = seen.xx + covariance[5 * offset];
    const xy = seen.xy + covariance[5 * offset + 1];
    const yy = seen.yy + covariance[5 * offset + 5];
    const determinant = xx * yy - xy * xy;
    for (let at = 0; at < 4; at++) {
      columns[at] = covariance[4 * at + offset];
      columns[4 + at] = covariance[4 * at + offset + 1];
    }
    for (let row = 0; row < 4; row++) {
      const gainX = (columns[row] * yy - columns[4 + row] * xy) / determinant;
      const gainY = (columns[4 + row] * xx - columns[row] * xy) / determinant;
      mean[row] += gainX * dx + gainY * dy;
      for (let at = 0; at < 4; at++) {
        covariance[4 * row + at] -= gainX * columns[at] + gainY * columns[4 + at];
      }
    }
    const distance = mahalanobis(dx, dy, xx, xy, yy);
    return { distance, density: Math.exp(-distance / 2) / (2 * Math.PI * Math.sqrt(determinant)) };
  }

  private part(offset: number): Gaussian {
    const { mean, covariance } = this;
    return {
      x: mean[offset],
      y: mean[offset + 1],
      xx: covariance[5 * offset],
      xy: covariance[5 * offset + 1],
      yy: covariance[5 * offset + 5],
    };
  }
}
