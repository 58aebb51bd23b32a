import {
  type BoxRow,
  type BoxTable,
  commonestLabel,
  hasNoBoxes,
  requireIds,
} from '../formats/box-table';
import { canonicalClass } from '../formats/class-names';
import { groupBy } from '../group-by';
import { InputError } from '../input-error';
import type { FrameIndex } from '../sequence/frame-index';
import { type Role, RULES, type RuleName, rulesFor } from './rules';

export interface EvaluationOptions {
  /** By default they are told from the ground truth. */
  readonly rules?: RuleName;
  /** The class to score. By default pedestrians (cars in KITTI), or else the commonest class. */
  readonly label?: string;
  /** Score only the frames for which this is true, such as a range or the annotated ones. */
  readonly includesFrame?: (frame: FrameIndex) => boolean;
  /** Match positions on the ground within so many metres, even where there are boxes. */
  readonly maxDistance?: number;
}

export interface TruthFrame {
  /** The scored boxes, then the distractors, then the bystanders. */
  readonly boxes: readonly BoxRow[];
  readonly scoredCount: number;
  readonly distractorCount: number;
  readonly regions: readonly BoxRow[];
}

/** Ground truth sorted out for one class under one set of rules, to score any number of results. */
export interface PreparedTruth {
  readonly rules: RuleName;
  /** The canonical class being scored; undefined where the truth has no classes and none was named. */
  readonly label: string | undefined;
  /** Every class of which the truth has boxes that count. */
  readonly labels: readonly string[];
  readonly frames: ReadonlyMap<FrameIndex, TruthFrame>;
  readonly includesFrame: (frame: FrameIndex) => boolean;
  readonly maxDistance?: number;
  /** True if it has positions on the ground and no boxes. */
  readonly isGroundOnly: boolean;
  /** True if it need not mark everyone. */
  readonly isPartial: boolean;
}

export function prepareTruth(truth: BoxTable, options: EvaluationOptions = {}): PreparedTruth {
  const { rules = rulesFor(truth), includesFrame = () => true, maxDistance } = options;
  const kindOf = classLookup(truth);
  const counted = truth.rows.filter((row) => !row.ignored);
  const labels = [...new Set(counted.map(kindOf))].filter((kind) => kind !== undefined).sort();
  const label = options.label
    ? checkClass(options.label, labels, truth, rules)
    : defaultClass(labels, counted, truth, rules);

  const target = label ?? 'pedestrian';
  const roleOf = (row: BoxRow): Role =>
    row.region ? 'region' : RULES[rules].roleOf(row, kindOf(row) ?? target, target);
  const rows = truth.rows.filter((row) => includesFrame(row.frame));
  const needingIds =
    rules === 'kitti' && counted.some((row) => row.id !== undefined) ? [] : counted;
  requireIds(needingIds, truth);

  const frames = new Map<FrameIndex, TruthFrame>();
  for (const [frame, members] of groupBy(rows, (row) => row.frame)) {
    frames.set(frame, arrangeFrame(groupBy(members, roleOf)));
  }
  return {
    rules,
    label,
    labels,
    frames,
    includesFrame,
    maxDistance,
    isGroundOnly: hasNoBoxes(truth),
    isPartial: truth.partial ?? false,
  };
}

/** Gives the canonical class of a table's rows, working each name out once. */
export function classLookup({ format }: BoxTable): (row: BoxRow) => string | undefined {
  const known = new Map<string, string>();
  return ({ label }) => {
    if (label === undefined) return undefined;
    if (!known.has(label)) known.set(label, canonicalClass(label, format));
    return known.get(label);
  };
}

function arrangeFrame(byRole: Map<Role, BoxRow[]>): TruthFrame {
  const having = (role: Role): BoxRow[] => byRole.get(role) ?? [];
  return {
    boxes: [...having('scored'), ...having('distractor'), ...having('bystander')],
    scoredCount: having('scored').length,
    distractorCount: having('distractor').length,
    regions: having('region'),
  };
}

function benchmarkClasses(rules: RuleName): string[] {
  return rules === 'kitti' ? ['car', 'pedestrian'] : ['pedestrian'];
}

function defaultClass(
  labels: readonly string[],
  counted: readonly BoxRow[],
  truth: BoxTable,
  rules: RuleName,
): string | undefined {
  const usual = benchmarkClasses(rules).find((label) => labels.includes(label));
  if (usual) return usual;
  const commonest = commonestLabel(counted);
  return commonest && canonicalClass(commonest, truth.format);
}

/** A benchmark's own class may be missing from one sequence, whose false positives still count. */
function checkClass(name: string, labels: string[], truth: BoxTable, rules: RuleName): string {
  const label = canonicalClass(name);
  if (labels.length === 0 || [...labels, ...benchmarkClasses(rules)].includes(label)) return label;
  const cause = `there is nothing of class "${name}" to score. It has: ${labels.join(', ')}.`;
  throw new InputError(cause, { file: truth.file ?? 'The ground truth' });
}
