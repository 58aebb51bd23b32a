import { analyseRun } from '../../../core/evaluation/analysis/analyse-run';
import type { JudgedBox } from '../../../core/evaluation/analysis/judged-boxes';
import { type ScopedTruth, scopeTruth } from '../../../core/evaluation/scope';
import { canonicalClass } from '../../../core/formats/class-names';
import { type Group, groupRuns } from '../../../core/report/pooling';
import {
  type ComparedRun,
  type ComparedSequence,
  summariseSequence,
} from '../../../core/report/sequence-summary';
import { findingOfDisagreement, findingOfError, type Subject } from './findings';
import { type JudgedTable, packJudged } from './judged-table';

export interface ComparisonInput extends ComparedSequence {
  readonly runs: readonly (ComparedRun & { readonly id: string })[];
}

/** What is known only where there is something to score against. */
export interface Judgement {
  /** By the run's id. */
  readonly boxes: ReadonlyMap<string, JudgedTable>;
  /** The reference's own boxes. */
  readonly truth: JudgedTable;
  readonly trueIds: readonly number[];
  /** 1 for each frame that is scored. */
  readonly scoredFrames: Uint8Array;
  readonly annotatedOnly: boolean;
  /** True if the reference need not mark everyone. */
  readonly isPartial: boolean;
}

/** All that the Compare view shows of the runs besides their tracks. */
export interface Comparison {
  /** In the order of `group.runs`. */
  readonly runIds: readonly string[];
  /** The table and the charts, as the report has them. */
  readonly group: Group;
  /** The classes to choose from. */
  readonly labels: readonly string[];
  readonly subjects: readonly Subject[];
  readonly judgement?: Judgement;
}

export function makeComparison(input: ComparisonInput): Comparison {
  const { truth, runs, scope } = input;
  const labels = truth
    ? scopeTruth(truth).labels
    : [
        ...new Set(
          runs.flatMap(({ tracks }) =>
            tracks.flatMap(({ label }) => (label ? canonicalClass(label) : [])),
          ),
        ),
      ].sort();
  // The chosen class may have left the annotations since.
  const label = labels.find((each) => each === scope?.label);
  const scoped = truth && scopeTruth(truth, { ...scope, label });
  const summary = summariseSequence({
    ...input,
    scope: { ...scope, label: scoped?.label ?? label },
  });
  const common = { runIds: runs.map(({ id }) => id), group: groupRuns([summary])[0], labels };
  if (scoped) return { ...common, ...judge(scoped, input) };

  const subjects = summary.pairs.map(({ first, second, agreement, episodes }): Subject => {
    const pair = runs.filter(({ name }) => name === first || name === second);
    const ids = pair.map(({ id }) => id);
    const findings = episodes.map((episode) => findingOfDisagreement(pair, episode));
    return { key: ids.join(), runs: ids, agreement, findings };
  });
  return { ...common, subjects };
}

function judge(
  truth: ScopedTruth,
  { runs, frameCount }: ComparisonInput,
): Pick<Comparison, 'subjects' | 'judgement'> {
  const boxes = new Map<string, JudgedTable>();
  const subjects = runs.map(({ id, tracks }): Subject => {
    const analysis = analyseRun(truth, tracks);
    boxes.set(id, packJudged(analysis.boxes, frameCount));
    const findings = Object.values(analysis.episodes)
      .flat()
      .map((episode) => findingOfError(id, episode));
    return { key: id, runs: [id], findings: findings.sort((a, b) => a.frame - b.frame) };
  });

  const trueBoxes = new Map<number, JudgedBox[]>();
  const trueIds = new Set<number>();
  for (const [frame, { boxes, scoredCount }] of truth.frames) {
    const scored = boxes.slice(0, scoredCount);
    trueBoxes.set(
      frame,
      scored.map(({ id, box }) => ({ outcome: 'matched', trueId: id, box })),
    );
    for (const { id } of scored) if (id !== undefined) trueIds.add(id);
  }
  const judgement = {
    boxes,
    truth: packJudged(trueBoxes, frameCount),
    trueIds: [...trueIds].sort((a, b) => a - b),
    scoredFrames: Uint8Array.from({ length: frameCount }, (_, frame) =>
      Number(truth.includesFrame(frame)),
    ),
    annotatedOnly: truth.annotatedOnly,
    isPartial: truth.isPartial,
  };
  return { subjects, judgement };
}
