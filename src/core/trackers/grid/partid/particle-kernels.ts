import type { KernelMemory } from '../../../kernels/kernel-memory';
import type { Grid } from '../grid';

type Floats = readonly ['f32', number];
type Integers = readonly ['i32', number];

/** Equation (1). Resampling copies from one set to the other, so that there are two of each. */
export type ParticleLayout = {
  /** Column, row, and cells a second along each. */
  readonly motionA: Floats;
  readonly motionB: Floats;
  /** The slot of the particle's track; 0 for none. */
  readonly identitiesA: readonly ['u16', number];
  readonly identitiesB: readonly ['u16', number];
  readonly agesA: readonly ['u8', number];
  readonly agesB: readonly ['u8', number];
  /** Each particle's cell. One cell past the last stands for all that lies outside. */
  readonly homes: Integers;
  /** For each cell: how many particles it has, and how many it is to have. */
  readonly counts: Integers;
  readonly quotas: Integers;
  /** For each cell, during resampling: what is left over toward its next copy, and where that goes. */
  readonly credits: Integers;
  readonly cursors: Integers;
  /** Where each cell's particles begin, after resampling. */
  readonly starts: Integers;
  /** Each cell's mean velocity: two numbers, in cells a second. */
  readonly velocities: Floats;
  readonly noiseState: Integers;
};

type ParticleExports = Record<
  'predict' | 'resample' | 'averageVelocities',
  (...values: number[]) => void
>;
export type ParticleMemory = KernelMemory<ParticleLayout, ParticleExports>;

/** Which of the two sets holds the particles. */
export type Side = 'A' | 'B';

/** One prediction, in cells. Noises are factors on a sum of two 16-bit numbers. */
export interface Movement {
  seconds: number;
  shiftColumns: number;
  shiftRows: number;
  positionNoise: number;
  velocityNoise: number;
}

/** The steps that touch every particle. The scalar reference says what each does. */
export interface ParticleKernels {
  predict(memory: ParticleMemory, side: Side, count: number, grid: Grid, movement: Movement): void;
  resample(memory: ParticleMemory, from: Side, to: Side, count: number): void;
  averageVelocities(memory: ParticleMemory, side: Side, cells: number): void;
}

/** Particles no older than this have not yet shown that their random velocity is right. */
export const YOUNG_AGE = 2;
export const MOTION = { A: 'motionA', B: 'motionB' } as const;
export const IDENTITIES = { A: 'identitiesA', B: 'identitiesB' } as const;
export const AGES = { A: 'agesA', B: 'agesB' } as const;

export function particleLayout(cells: number, capacity: number): ParticleLayout {
  return {
    motionA: ['f32', 4 * capacity],
    motionB: ['f32', 4 * capacity],
    identitiesA: ['u16', capacity],
    identitiesB: ['u16', capacity],
    agesA: ['u8', capacity],
    agesB: ['u8', capacity],
    homes: ['i32', capacity],
    counts: ['i32', cells + 1],
    quotas: ['i32', cells + 1],
    credits: ['i32', cells + 1],
    cursors: ['i32', cells + 1],
    starts: ['i32', cells + 1],
    velocities: ['f32', 2 * cells],
    noiseState: ['i32', 4],
  };
}

/** src/kernels/particles.ts. */
export const SIMD_KERNELS: ParticleKernels = {
  predict(memory, side, count, { columns, rows }, movement) {
    const kernel = memory.open();
    const { arrays } = memory;
    kernel.predict(
      arrays[MOTION[side]].byteOffset,
      arrays[AGES[side]].byteOffset,
      arrays.homes.byteOffset,
      arrays.counts.byteOffset,
      arrays.noiseState.byteOffset,
      count,
      columns,
      rows,
      movement.seconds,
      movement.shiftColumns,
      movement.shiftRows,
      movement.positionNoise,
      movement.velocityNoise,
    );
  },
  resample(memory, from, to, count) {
    const kernel = memory.open();
    const { arrays } = memory;
    kernel.resample(
      arrays[MOTION[from]].byteOffset,
      arrays[IDENTITIES[from]].byteOffset,
      arrays[AGES[from]].byteOffset,
      arrays[MOTION[to]].byteOffset,
      arrays[IDENTITIES[to]].byteOffset,
      arrays[AGES[to]].byteOffset,
      arrays.homes.byteOffset,
      arrays.counts.byteOffset,
      arrays.quotas.byteOffset,
      arrays.credits.byteOffset,
      arrays.cursors.byteOffset,
      count,
    );
  },
  averageVelocities(memory, side, cells) {
    const kernel = memory.open();
    const { arrays } = memory;
    kernel.averageVelocities(
      arrays[MOTION[side]].byteOffset,
      arrays[AGES[side]].byteOffset,
      arrays.starts.byteOffset,
      arrays.velocities.byteOffset,
      cells,
      YOUNG_AGE,
    );
  },
};
