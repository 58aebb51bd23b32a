import type { Disagreement } from '../../../core/evaluation/analysis/disagreements';
import type { Episode } from '../../../core/evaluation/analysis/episodes';
import type { ErrorEpisode, ErrorKind } from '../../../core/evaluation/analysis/error-events';
import type { Box } from '../../../core/geometry/box';
import type { FrameIndex } from '../../../core/sequence/frame-index';

export type FindingKind = ErrorKind | Disagreement['kind'];

/** An object as one run has it, as the reference has it, or both. */
export interface Target {
  /** The run's own id. */
  readonly run: string;
  readonly trackId?: number;
  readonly trueId?: number;
}

/** Something to go and look at: an error, or a place where two runs differ. */
export type Finding = Episode<{
  readonly kind: FindingKind;
  readonly frame: FrameIndex;
  readonly box: Box;
  readonly target: Target;
  readonly text: string;
}>;

/** The errors of one run, or the disagreements of two. */
export interface Subject {
  readonly key: string;
  /** Their ids. */
  readonly runs: readonly string[];
  readonly agreement?: number;
  /** In frame order. */
  readonly findings: readonly Finding[];
}

export function findingOfError(run: string, episode: ErrorEpisode): Finding {
  const { kind, frame, lastFrame, count, box, trueId, runId, previousRunId } = episode;
  const texts: Record<ErrorKind, string> = {
    false: `Track ${runId} matches no object`,
    missed: `Object ${trueId} is missed`,
    switch: `Object ${trueId} goes from track ${previousRunId} to ${runId}`,
    fragment: `Object ${trueId} is found again, as track ${runId}`,
  };
  const target = { run, trackId: runId, trueId };
  return { kind, frame, lastFrame, count, box, target, text: texts[kind] };
}

export function findingOfDisagreement(
  [first, second]: readonly { id: string; name: string }[],
  { kind, frame, lastFrame, count, box, firstId, secondId }: Episode<Disagreement>,
): Finding {
  const [run, trackId] = kind === 'only-second' ? [second, secondId] : [first, firstId];
  const text =
    kind === 'identity'
      ? `Tracks ${firstId} and ${secondId} have different pasts`
      : `Only ${run.name} has its track ${trackId} here`;
  return { kind, frame, lastFrame, count, box, target: { run: run.id, trackId }, text };
}

/** The number of boxes or events, as the table gives it. */
export function countFindings(findings: readonly Finding[], kind: FindingKind): number {
  return findings.reduce((sum, finding) => sum + (finding.kind === kind ? finding.count : 0), 0);
}
