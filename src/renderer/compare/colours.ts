import type { BoxOutcome } from '../../core/evaluation/analysis/judged-boxes';
import { useWorkspace } from '../workspace/workspace-store';
import type { FindingKind } from './scoring/findings';

/** The report's hues in the report's order, light enough to carry dark text. */
const RUN_COLOURS = [
  '#5fb4ff',
  '#ffb84d',
  '#4fd6a3',
  '#b79cff',
  '#ff8a5c',
  '#a5e4ff',
  '#f59ccb',
  '#c9d65a',
];

/** They differ in lightness as well as in hue, and a miss is also dashed. */
export const OUTCOME_COLOURS: Readonly<Record<BoxOutcome, string>> = {
  matched: '#7fe0c0',
  false: '#ff6b6b',
  missed: '#ffd84d',
  switched: '#d98cff',
  excused: '#aab1bd',
};

const KIND_COLOURS: Readonly<Partial<Record<FindingKind, string>>> = {
  false: OUTCOME_COLOURS.false,
  missed: OUTCOME_COLOURS.missed,
  switch: OUTCOME_COLOURS.switched,
  fragment: OUTCOME_COLOURS.excused,
  identity: '#e6e8ec',
};

export function colourAt(position: number): string {
  return RUN_COLOURS[Math.max(0, position) % RUN_COLOURS.length];
}

export function runColour(id: string): string {
  return colourAt(useWorkspace.getState().runs.findIndex((run) => run.id === id));
}

/** A box that only one of two runs has takes that run's colour. */
export function kindColour(kind: FindingKind, [first, second]: readonly string[]): string {
  return KIND_COLOURS[kind] ?? runColour(kind === 'only-first' ? first : second);
}
