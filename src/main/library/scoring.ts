import { z } from 'zod';
import * as inner from '../../core/evaluation/evaluate';
import { describeMismatches } from '../../core/evaluation/mismatches';
import { RULE_NAMES } from '../../core/evaluation/rules';
import { isSparse, scopeTruth } from '../../core/evaluation/scope';
import type { BoxTable as InnerTable } from '../../core/formats/box-table';
import { badArgument, checked, frameSchema } from './arguments';
import { innerTable } from './tables';
import type { BoxTable } from './types/boxes.js';
import type { EvaluateOptions, Evaluation, SetEvaluation, TruthAndResult } from './types/scores.js';

const optionsSchema = z.strictObject({
  label: z.string().min(1).optional(),
  rules: z.enum(RULE_NAMES).optional(),
  frames: z
    .strictObject({ first: frameSchema, last: frameSchema })
    .refine(({ first, last }) => first <= last, 'the first comes after the last')
    .optional(),
  annotatedOnly: z.boolean().optional(),
  maxDistance: z.number().positive().optional(),
});
const pairsSchema = z.array(z.object({})).min(1);

/** HOTA, CLEAR and identity metrics of one result, as TrackEval computes them. */
export function evaluate(
  truth: BoxTable,
  result: BoxTable,
  options: EvaluateOptions = {},
): Evaluation {
  return score(innerTable('truth', truth), innerTable('result', result), options).evaluation;
}

/** As `evaluate`, for several sequences and for all of them together. */
export function evaluateSet(
  pairs: readonly TruthAndResult[],
  options: EvaluateOptions = {},
): SetEvaluation {
  checked('pairs', pairsSchema, pairs);
  const scored = pairs.map(({ truth, result }, index) =>
    score(
      innerTable(`pairs[${index}].truth`, truth),
      innerTable(`pairs[${index}].result`, result),
      options,
    ),
  );
  const sequences = scored.map(({ evaluation }) => evaluation);
  const labels = new Set(sequences.flatMap(({ label }) => label ?? []));
  if (labels.size > 1) {
    const cause = `they would be scored on different classes (${[...labels].join(', ')}).`;
    throw badArgument('pairs', `${cause} Choose one with options.label.`);
  }
  return { scores: inner.poolEvaluations(scored.map(({ counted }) => counted)).scores, sequences };
}

function score(
  truthTable: InnerTable,
  result: InnerTable,
  options: EvaluateOptions,
): { evaluation: Evaluation; counted: inner.PooledEvaluation } {
  const { frames, annotatedOnly = false, ...scope } = checked('options', optionsSchema, options);
  const truth = scopeTruth(truthTable, { ...scope, range: frames, annotatedOnly });
  const counted = inner.evaluate(truth, result);

  const warnings = describeMismatches(truth, result);
  if (!annotatedOnly && isSparse(truthTable)) {
    warnings.push('The ground truth skips frames. Set annotatedOnly to score only those it has.');
  }
  if (!scope.label && truth.labels.length > 1) {
    warnings.push(`Scoring ${truth.label} only. Set label to one of: ${truth.labels.join(', ')}.`);
  }
  const { scores, rules, label } = counted;
  return { evaluation: { scores, rules, label, warnings }, counted };
}
