import type { ComponentType } from 'react';
import { AnnotateMode } from '../annotate/annotate-mode';
import { ANNOTATE_COMMANDS } from '../annotate/commands/command-list';
import { CalibrateMode } from '../calibrate/calibrate-mode';
import type { Command } from '../commands/command';
import { COMPARE_COMMANDS } from '../compare/compare-commands';
import { CompareMode } from '../compare/compare-mode';
import { REVIEW_COMMANDS } from '../review/review-commands';
import { ReviewMode } from '../review/review-mode';
import type { ModeName } from './mode-store';

/** A way of working on the open sequence. All modes share its clock, zoom and selection. */
export interface Mode {
  readonly name: ModeName;
  readonly title: string;
  readonly View: ComponentType;
  /** On offer only in this mode; their keys come before those of the common commands. */
  readonly commands?: readonly Command[];
}

export const MODES: readonly Mode[] = [
  { name: 'annotate', title: 'Annotate', View: AnnotateMode, commands: ANNOTATE_COMMANDS },
  { name: 'compare', title: 'Compare', View: CompareMode, commands: COMPARE_COMMANDS },
  { name: 'review', title: 'Review', View: ReviewMode, commands: REVIEW_COMMANDS },
  { name: 'calibrate', title: 'Calibrate', View: CalibrateMode },
];

export function modeNamed(name: ModeName): Mode {
  return MODES.find((mode) => mode.name === name) ?? MODES[0];
}
