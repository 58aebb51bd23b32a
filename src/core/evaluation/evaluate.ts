import type { BoxTable } from '../formats/box-table';
import { type Comparison, compare } from './comparison';
import { countClear, type FrameOutcome, matchFrames } from './counting/clear';
import { countHota, HOTA_THRESHOLDS } from './counting/hota';
import { countIdentityMatches } from './counting/identity';
import { type EvaluationOptions, type PreparedTruth, prepareTruth } from './prepared-truth';
import type { RuleName } from './rules';
import {
  type Counts,
  type Scores,
  scoresByThreshold,
  scoresOf,
  type ThresholdScores,
} from './scores';

/** Plain data, small enough to keep and to send between workers. */
export interface PooledEvaluation {
  readonly scores: Scores;
  readonly byThreshold: readonly ThresholdScores[];
  readonly counts: Counts;
}

export interface Evaluation extends PooledEvaluation {
  readonly rules: RuleName;
  /** The class that was scored, where there are classes. */
  readonly label?: string;
}

/** HOTA, CLEAR and identity metrics of one result. Prepared truth brings its own options. */
export function evaluate(
  truth: BoxTable | PreparedTruth,
  result: BoxTable,
  options?: EvaluationOptions,
): Evaluation {
  const prepared = 'rows' in truth ? prepareTruth(truth, options) : truth;
  const comparison = compare(prepared, result);
  return evaluateComparison(prepared, comparison, matchFrames(comparison));
}

/** For callers that need the outcomes as well, and would not match the frames twice. */
export function evaluateComparison(
  { rules, label }: PreparedTruth,
  comparison: Comparison,
  outcomes: readonly FrameOutcome[],
): Evaluation {
  const { truthLengths, resultLengths } = comparison;
  const counts: Counts = {
    boxes: { truth: sum(truthLengths), result: sum(resultLengths) },
    tracks: { truth: truthLengths.length, result: resultLengths.length },
    hota: countHota(comparison),
    clear: countClear(outcomes),
    identityMatches: countIdentityMatches(comparison),
  };
  return { rules, label, ...summarise(counts) };
}

/** The matches, misses and false positives behind the CLEAR counts, frame by frame. */
export function frameOutcomes(truth: PreparedTruth, result: BoxTable): FrameOutcome[] {
  return matchFrames(compare(truth, result));
}

/** Scores over several sequences from their summed counts, as in TrackEval's COMBINED row. */
export function poolEvaluations(evaluations: readonly PooledEvaluation[]): PooledEvaluation {
  if (evaluations.length === 0) throw new RangeError('There are no evaluations to pool.');
  const all = evaluations.map(({ counts }) => counts);
  return summarise({
    boxes: sumFields(all.map(({ boxes }) => boxes)),
    tracks: sumFields(all.map(({ tracks }) => tracks)),
    hota: HOTA_THRESHOLDS.map((_, index) => sumFields(all.map(({ hota }) => hota[index]))),
    clear: sumFields(all.map(({ clear }) => clear)),
    identityMatches: sum(all.map(({ identityMatches }) => identityMatches)),
  });
}

function summarise(counts: Counts): PooledEvaluation {
  return { scores: scoresOf(counts), byThreshold: scoresByThreshold(counts), counts };
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function sumFields<Sums extends Record<keyof Sums, number>>(records: readonly Sums[]): Sums {
  const keys = Object.keys(records[0]) as (keyof Sums)[];
  const sums = keys.map((key) => [key, sum(records.map((record) => record[key]))]);
  return Object.fromEntries(sums);
}
