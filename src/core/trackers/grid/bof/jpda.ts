import { groupBy } from '../../../group-by';

/** A report in a track's gate. */
export interface Pairing {
  readonly track: number;
  readonly report: number;
  /** How much likelier it is that they belong together than that one is missed and the other clutter. */
  readonly ratio: number;
}

/** Groups with more than this many tracks and reports, of each, are solved approximately. */
const EXACT_LIMIT = 9;
const MAX_SWEEPS = 200;
const TOLERANCE = 1e-5;

/**
 * The probability of each pairing, summed over all joint events in which no track or report is used
 * twice (Chen et al., section IV-C). Pairings that share nothing are independent, and are solved apart.
 */
export function associationProbabilities(
  pairings: readonly Pairing[],
  exactLimit = EXACT_LIMIT,
): number[] {
  const probabilities = pairings.map(() => 0);
  for (const members of connectedGroups(pairings)) {
    const tracks = renumber(members.map((at) => pairings[at].track));
    const reports = renumber(members.map((at) => pairings[at].report));
    // The problem is symmetric, and the exact solution is exponential only in the shorter side.
    const [long, short] = tracks.count >= reports.count ? [tracks, reports] : [reports, tracks];
    const solve = short.count <= exactLimit ? sumOverSubsets : propagateBeliefs;
    solve(
      long,
      short,
      members.map((at) => pairings[at].ratio),
    ).forEach((probability, member) => {
      probabilities[members[member]] = probability;
    });
  }
  return probabilities;
}

/** One end of each pairing, numbered from 0. */
interface Side {
  readonly ends: readonly number[];
  readonly count: number;
}

function renumber(names: readonly number[]): Side {
  const numbers = new Map([...new Set(names)].map((name, at) => [name, at]));
  return { ends: names.map((name) => numbers.get(name) ?? 0), count: numbers.size };
}

function connectedGroups(pairings: readonly Pairing[]): number[][] {
  const all = pairings.map((_, at) => at);
  const byTrack = groupBy(all, (at) => pairings[at].track);
  const byReport = groupBy(all, (at) => pairings[at].report);
  const groups: number[][] = [];
  for (const first of all) {
    if (!byTrack.has(pairings[first].track)) continue;
    // A set's iterator also visits what is added on the way.
    const group = new Set([first]);
    for (const at of group) {
      const { track, report } = pairings[at];
      for (const other of byTrack.get(track) ?? []) group.add(other);
      for (const other of byReport.get(report) ?? []) group.add(other);
      byTrack.delete(track);
      byReport.delete(report);
    }
    groups.push([...group]);
  }
  return groups;
}

/** Exact: goes along the long side forward and back, summing over which of the short side are taken. */
function sumOverSubsets(long: Side, short: Side, ratios: readonly number[]): number[] {
  const subsets = 1 << short.count;
  const choices = [...groupBy([...ratios.keys()], (at) => long.ends[at]).values()];
  const before = [new Float64Array(subsets)];
  before[0][0] = 1;
  for (const own of choices) {
    const previous = before[before.length - 1];
    const next = previous.slice();
    for (const at of own) {
      const bit = 1 << short.ends[at];
      for (let taken = 0; taken < subsets; taken++) {
        if (!(taken & bit)) next[taken | bit] += previous[taken] * ratios[at];
      }
    }
    before.push(next);
  }
  const total = before[choices.length].reduce((sum, weight) => sum + weight, 0);

  const probabilities = ratios.map(() => 0);
  let after = new Float64Array(subsets).fill(1);
  for (let step = choices.length - 1; step >= 0; step--) {
    const earlier = after.slice();
    for (const at of choices[step]) {
      const bit = 1 << short.ends[at];
      for (let taken = 0; taken < subsets; taken++) {
        if (taken & bit) continue;
        const weight = ratios[at] * after[taken | bit];
        earlier[taken] += weight;
        probabilities[at] += (before[step][taken] * weight) / total;
      }
    }
    after = earlier;
  }
  return probabilities;
}

/** Loopy belief propagation, which always converges on a matching problem. */
function propagateBeliefs(long: Side, short: Side, ratios: readonly number[]): number[] {
  const offers = new Float64Array(ratios.length);
  const replies = new Float64Array(ratios.length).fill(1);
  const longSums = new Float64Array(long.count);
  const shortSums = new Float64Array(short.count);
  const sumLongSide = (): void => {
    longSums.fill(1);
    for (let at = 0; at < ratios.length; at++) longSums[long.ends[at]] += ratios[at] * replies[at];
  };
  for (let sweep = 0, change = 1; sweep < MAX_SWEEPS && change > TOLERANCE; sweep++) {
    sumLongSide();
    shortSums.fill(1);
    for (let at = 0; at < ratios.length; at++) {
      offers[at] = ratios[at] / Math.max(1, longSums[long.ends[at]] - ratios[at] * replies[at]);
      shortSums[short.ends[at]] += offers[at];
    }
    change = 0;
    for (let at = 0; at < ratios.length; at++) {
      const reply = 1 / Math.max(1, shortSums[short.ends[at]] - offers[at]);
      change = Math.max(change, Math.abs(reply / replies[at] - 1));
      replies[at] = reply;
    }
  }
  sumLongSide();
  return ratios.map((ratio, at) => (ratio * replies[at]) / longSums[long.ends[at]]);
}
