import { AGES, IDENTITIES, MOTION, type ParticleKernels, YOUNG_AGE } from './particle-kernels';

// Every result is rounded to single precision, so that a run is the same, bit for bit, as with SIMD.
const { fround } = Math;

/** The particle grid's steps, a number at a time. */
export const SCALAR_KERNELS: ParticleKernels = {
  /** Takes out the platform's motion, advances each particle at its own velocity, and adds noise. */
  predict({ arrays }, side, count, { columns, rows }, movement) {
    const { homes, counts, noiseState } = arrays;
    const motion = arrays[MOTION[side]];
    const ages = arrays[AGES[side]];
    const seconds = fround(movement.seconds);
    const positionNoise = fround(movement.positionNoise);
    const velocityNoise = fround(movement.velocityNoise);
    for (let particle = 0; particle < count; particle++) {
      for (let axis = 0; axis < 2; axis++) {
        const at = 4 * particle + axis;
        const shift = axis === 0 ? movement.shiftColumns : movement.shiftRows;
        const moved = fround(fround(motion[at] - shift) + fround(motion[at + 2] * seconds));
        motion[at] = moved + fround(nextNoise(noiseState, axis) * positionNoise);
        motion[at + 2] += fround(nextNoise(noiseState, axis + 2) * velocityNoise);
      }
      const column = Math.floor(motion[4 * particle]);
      const row = Math.floor(motion[4 * particle + 1]);
      const isInside = column >= 0 && column < columns && row >= 0 && row < rows;
      homes[particle] = isInside ? row * columns + column : rows * columns;
      counts[homes[particle]]++;
      ages[particle] = Math.min(ages[particle] + 1, 255);
    }
  },

  /** Systematic resampling: each of a cell's particles earns quota / count copies. */
  resample({ arrays }, from, to, count) {
    const { homes, counts, quotas, credits, cursors } = arrays;
    const [motion, newMotion] = [arrays[MOTION[from]], arrays[MOTION[to]]];
    const identities = arrays[IDENTITIES[from]];
    const newIdentities = arrays[IDENTITIES[to]];
    const [ages, newAges] = [arrays[AGES[from]], arrays[AGES[to]]];
    for (let particle = 0; particle < count; particle++) {
      const cell = homes[particle];
      for (
        credits[cell] += quotas[cell];
        credits[cell] >= counts[cell];
        credits[cell] -= counts[cell]
      ) {
        const copy = cursors[cell]++;
        for (let part = 0; part < 4; part++) {
          newMotion[4 * copy + part] = motion[4 * particle + part];
        }
        newIdentities[copy] = identities[particle];
        newAges[copy] = ages[particle];
      }
    }
  },

  averageVelocities({ arrays }, side, cells) {
    const { starts, velocities } = arrays;
    const motion = arrays[MOTION[side]];
    const ages = arrays[AGES[side]];
    for (let cell = 0; cell < cells; cell++) {
      let [x, y, count] = [0, 0, 0];
      for (let particle = starts[cell]; particle < starts[cell + 1]; particle++) {
        if (ages[particle] <= YOUNG_AGE) continue;
        x = fround(x + motion[4 * particle + 2]);
        y = fround(y + motion[4 * particle + 3]);
        count++;
      }
      velocities[2 * cell] = x / Math.max(count, 1);
      velocities[2 * cell + 1] = y / Math.max(count, 1);
    }
  },
};

/** The sum of the two signed halves of an xorshift generator's next number: a triangular noise. */
function nextNoise(states: Int32Array, lane: number): number {
  let state = states[lane];
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  states[lane] = state;
  return (state >> 16) + ((state << 16) >> 16);
}
