import { type Command, InvalidArgumentError, Option } from 'commander';
import { USUAL_MAX_DISTANCE } from '../../../core/evaluation/ground-matching';
import { RULE_NAMES, type RuleName } from '../../../core/evaluation/rules';
import type { Scope } from '../../../core/evaluation/scope';
import { parseDecimal } from '../../../core/formats/text/numbers';
import { toFrameIndex } from '../../../core/sequence/frame-index';
import type { FrameSpan } from '../../../core/sequence/frame-span';

export interface ScopeOptions {
  readonly class?: string;
  readonly rules?: RuleName;
  readonly frames?: FrameSpan;
  readonly annotatedOnly?: boolean;
  readonly maxDistance?: number;
}

/** The options with which `eval` and `compare` say what to score. */
export function addScopeOptions(command: Command, defaultClass: string): Command {
  const rules = new Option('--rules <name>', "a benchmark's rules (default: told from the files)");
  return command
    .option('--class <name>', `the class to score (default: ${defaultClass})`)
    .addOption(rules.choices(RULE_NAMES))
    .option('--frames <A-B>', 'score only frames A to B', parseFrameRange)
    .option('--annotated-only', 'pass over the frames that have no ground truth')
    .option(
      '--max-distance <metres>',
      `match positions on the ground within this distance (default without boxes: ${USUAL_MAX_DISTANCE})`,
      parseDistance,
    );
}

export function scopeOf(options: ScopeOptions): Scope {
  const { class: label, rules, frames: range, annotatedOnly, maxDistance } = options;
  return { label, rules, range, annotatedOnly, maxDistance };
}

function parseDistance(text: string): number {
  const metres = parseDecimal(text);
  if (metres > 0) return metres;
  throw new InvalidArgumentError('Give a number of metres above 0, such as 0.75.');
}

export function parseFrameRange(text: string): FrameSpan {
  const [, first, last] = /^(\d+)[-–](\d+)$/.exec(text.trim())?.map(Number) ?? [];
  if (first >= 1 && last >= first) return { first: toFrameIndex(first), last: toFrameIndex(last) };
  throw new InvalidArgumentError('Give the first and the last frame, from 1, such as 1-300.');
}
