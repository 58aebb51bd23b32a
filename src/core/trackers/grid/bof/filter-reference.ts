import type { FilterArrays, FilterKernels, FilterShape, Span } from './filter-kernels';

/** The filter's equations, a cell at a time. Numbers are those of Chen et al., section III-B. */
export class ScalarKernels implements FilterKernels {
  constructor(
    private readonly arrays: FilterArrays,
    private readonly shape: FilterShape,
  ) {}

  /** Applies the transition matrix T, and updates every cell as if it were its own antecedent. */
  rest(error: number): void {
    const { occupancy, occupancyPrior, likelihood } = this.arrays;
    for (let cell = 0; cell < occupancy.length; cell++) {
      const prior = (1 - error) * occupancy[cell] + error / 2;
      const ifOccupied = prior * likelihood[cell];
      occupancyPrior[cell] = prior;
      occupancy[cell] = ifOccupied / (ifOccupied + (1 - prior) * (1 - likelihood[cell]));
    }
  }

  /**
   * The prediction α of (4), the observation β, and the occupancy (6). An antecedent's velocity is
   * taken given that it is occupied; an empty one's is uniform.
   */
  weigh({ row, from, to }: Span, hasVelocitySensor: boolean): void {
    const { occupancy, occupancyPrior, velocityPrior, velocityLikelihood } = this.arrays;
    const { likelihood, antecedents, joint, total } = this.arrays;
    const { columns, velocities } = this.shape;
    const empty = new Float64Array(columns);
    const cells = row * columns;
    total.fill(0, cells + from, cells + to);

    for (let velocity = 0; velocity < velocities; velocity++) {
      const offset = antecedents[4 * velocity];
      const sourceRow = row + antecedents[4 * velocity + 1];
      const right = antecedents[4 * velocity + 2];
      const up = antecedents[4 * velocity + 3];
      const plane = this.jointAt(row, velocity);
      for (let column = from; column < to; column++) {
        // An antecedent lies between four cells, since a walker crosses only part of one in a frame.
        const lower = sourceRow * columns + offset + column;
        const below = (sourceRow * velocities + velocity) * columns + offset + column;
        const above = below + velocities * columns;
        const lowerLeft = (1 - right) * (1 - up) * occupancyPrior[lower];
        const lowerRight = right * (1 - up) * occupancyPrior[lower + 1];
        const upperLeft = (1 - right) * up * occupancyPrior[lower + columns];
        const upperRight = right * up * occupancyPrior[lower + columns + 1];
        const ifOccupied =
          lowerLeft * velocityPrior[below] +
          lowerRight * velocityPrior[below + 1] +
          upperLeft * velocityPrior[above] +
          upperRight * velocityPrior[above + 1];
        const ifEmpty = (1 - lowerLeft - lowerRight - upperLeft - upperRight) / velocities;
        const measured = hasVelocitySensor ? velocityLikelihood[velocity * columns + column] : 1;
        joint[plane + column] = measured * ifOccupied;
        total[cells + column] += measured * ifOccupied;
        empty[column] += measured * ifEmpty;
      }
    }
    // Over occupancy and velocity together, as in (2). The printed (5) would cancel the velocity.
    for (let cell = cells + from; cell < cells + to; cell++) {
      const ifOccupied = total[cell] * likelihood[cell];
      occupancy[cell] = ifOccupied / (ifOccupied + empty[cell - cells] * (1 - likelihood[cell]));
    }
  }

  /** The velocity distribution as a Gaussian (Mekhnacha et al., section II-C). */
  summarise({ row, from, to }: Span): void {
    const { joint, total, lattice, summary } = this.arrays;
    const { columns, rows, velocities } = this.shape;
    for (let column = from; column < to; column++) {
      const cell = row * columns + column;
      let x = 0;
      let y = 0;
      let xx = 0;
      let xy = 0;
      let yy = 0;
      for (let velocity = 0; velocity < velocities; velocity++) {
        const chance = joint[this.jointAt(row, velocity) + column] / total[cell];
        const speedX = lattice[2 * velocity];
        const speedY = lattice[2 * velocity + 1];
        x += chance * speedX;
        y += chance * speedY;
        xx += chance * speedX * speedX;
        xy += chance * speedX * speedY;
        yy += chance * speedY * speedY;
      }
      [x, y, xx - x * x, xy - x * y, yy - y * y].forEach((moment, plane) => {
        summary[plane * columns * rows + cell] = moment;
      });
    }
  }

  /** The velocity distribution (7), mixed with ε for the next prediction (Mekhnacha et al., II-B). */
  settle({ row, from, to }: Span, error: number): void {
    const { velocityPrior, occupancy, joint, total } = this.arrays;
    const { columns, velocities } = this.shape;
    for (let velocity = 0; velocity < velocities; velocity++) {
      const plane = this.jointAt(row, velocity);
      const target = (row * velocities + velocity) * columns;
      for (let column = from; column < to; column++) {
        const cell = row * columns + column;
        const kept = (1 - error) * occupancy[cell];
        const mixed = (kept * joint[plane + column]) / total[cell] + error / 2 / velocities;
        velocityPrior[target + column] = mixed / (kept + error / 2);
      }
    }
  }

  private jointAt(row: number, velocity: number): number {
    const { columns, velocities, pendingRows } = this.shape;
    return ((row % pendingRows) * velocities + velocity) * columns;
  }
}
