import type { Box } from '../../core/geometry/box';
import type { FrameIndex } from '../../core/sequence/frame-index';
import { fractionOf } from '../canvas/viewport';
import { reportFailure } from '../notices/notice-store';
import { originOfRun, showTracks } from '../sources/source-store';
import { selectTrack } from '../tracks/selection';
import { currentSession, useWorkspace } from '../workspace/workspace-store';
import { type CompareState, givePanes, useCompare } from './compare-store';
import type { Finding, FindingKind, Subject, Target } from './scoring/findings';

const ERROR_LISTS: readonly FindingKind[] = ['switch', 'false', 'missed', 'fragment'];
const DISAGREEMENT_LISTS: readonly FindingKind[] = ['only-first', 'only-second', 'identity'];

export interface FindingList {
  readonly subject: Subject;
  readonly kinds: readonly FindingKind[];
  readonly kind: FindingKind;
  readonly findings: readonly Finding[];
}

/** The list that was opened, or else the first that has anything in it. */
export function listOf({
  comparison,
  listed,
}: Pick<CompareState, 'comparison' | 'listed'>): FindingList | undefined {
  const subject =
    comparison?.subjects.find(({ key }) => key === listed?.subject) ?? comparison?.subjects[0];
  if (!subject) return undefined;
  const kinds = comparison?.judgement ? ERROR_LISTS : DISAGREEMENT_LISTS;
  const hasAny = (kind: FindingKind): boolean =>
    subject.findings.some((each) => each.kind === kind);
  const kind = kinds.find((each) => each === listed?.kind) ?? kinds.find(hasAny) ?? kinds[0];
  return { subject, kinds, kind, findings: subject.findings.filter((each) => each.kind === kind) };
}

export function openList(subject: string, kind: FindingKind): void {
  useCompare.setState({ listed: { subject, kind }, tab: 'events' });
}

export function nameOfRun(id: string): string {
  return useWorkspace.getState().runs.find((run) => run.id === id)?.name ?? '';
}

/** The run in focus is the one that the Inside tab, the track keys and Export are about. */
export async function focusRun(id: string): Promise<void> {
  const run = useWorkspace.getState().runs.find((each) => each.id === id);
  if (run) await showTracks(originOfRun(run));
}

export function selectTarget(selected: Target | undefined): void {
  useCompare.setState({ selected, visited: undefined });
  if (selected) focusRun(selected.run).catch(reportFailure);
  else selectTrack(undefined);
}

/** Shows an object in a frame, in panes of the runs concerned. */
export function goToTarget(target: Target, frame: FrameIndex, runs = [target.run]): void {
  givePanes(runs);
  selectTarget(target);
  currentSession().clock.goTo(frame);
}

export function visit(subject: Subject, finding: Finding): void {
  goToTarget(finding.target, finding.frame, [...subject.runs]);
  useCompare.setState({ visited: finding, listed: { subject: subject.key, kind: finding.kind } });
  centreIfZoomed(finding.box);
}

/** The next finding of the open list from the one just visited, or else from the current frame. */
export function neighbouringFinding(direction: 1 | -1): Finding | undefined {
  const state = useCompare.getState();
  const findings = listOf(state)?.findings ?? [];
  const frame = useWorkspace.getState().session?.clock.state.target ?? 0;
  const position = state.visited?.frame === frame ? findings.indexOf(state.visited) : -1;
  if (position >= 0) return findings[position + direction];
  return direction > 0
    ? findings.find((each) => each.frame >= frame)
    : findings.findLast((each) => each.frame <= frame);
}

function centreIfZoomed({ x, y, width, height }: Box): void {
  const { pictureViewport, summary } = currentSession();
  if (pictureViewport.getState().zoom <= 1) return;
  const centre = { x: x + width / 2, y: y + height / 2 };
  pictureViewport.setState({ focus: fractionOf({ x: 0, y: 0, ...summary.size }, centre) });
}
