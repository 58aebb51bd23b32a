import type { Vote } from './voting';
import type { Place, VotingSpace } from './voting-space';

/** A local maximum of the votes' density, with the votes that make it. */
export interface Mode extends Place {
  readonly votes: readonly Vote[];
  readonly weight: number;
}

const MOST_STEPS = 8;
const MOST_SEEDS = 600;
/** In radii of the kernel. */
const SETTLED = 0.04;
const SAME_MODE = 0.7;
/** A bin is about a quarter of the kernel's volume, but the densest part of it. */
const BIN_SHARE = 0.3;

/** The modes whose votes weigh at least `least`, heaviest first. */
export function findModes(space: VotingSpace, least: number): Mode[] {
  const climbed = space
    .peaks(BIN_SHARE * least)
    .slice(0, MOST_SEEDS)
    .map((seed) => climb(space, seed))
    .filter(({ weight }) => weight >= least)
    .sort((a, b) => b.weight - a.weight);
  const modes: Mode[] = [];
  for (const mode of climbed) {
    if (modes.every((other) => space.distance(other, mode) > SAME_MODE)) modes.push(mode);
  }
  return modes;
}

/** Mean shift with a flat kernel. */
export function climb(space: VotingSpace, seed: Place): Mode {
  let mode: Mode = { ...seed, votes: [], weight: 0 };
  for (let step = 0; step < MOST_STEPS; step++) {
    const votes = space.votesNear(mode);
    if (votes.length === 0) break;
    const previous = mode;
    mode = meanOf(votes);
    if (space.distance(previous, mode) < SETTLED) break;
  }
  return mode;
}

function meanOf(votes: readonly Vote[]): Mode {
  let x = 0;
  let y = 0;
  let logHeight = 0;
  let weight = 0;
  for (const vote of votes) {
    x += vote.weight * vote.x;
    y += vote.weight * vote.y;
    logHeight += vote.weight * vote.logHeight;
    weight += vote.weight;
  }
  return { x: x / weight, y: y / weight, logHeight: logHeight / weight, votes, weight };
}
