import { importTracks } from '../annotate/commands/adopt-commands';
import { redoEdit, undoEdit } from '../annotate/commands/history-commands';
import { useEditor } from '../annotate/editor-store';
import { useTools } from '../annotate/tool-store';
import type { Changing } from '../canvas/painted-stage';
import type { Command } from '../commands/command';
import { HELP_COMMANDS } from '../commands/help-commands';
import { useCompare } from '../compare/compare-store';
import { DETECTOR_COMMANDS } from '../detector/detector-commands';
import { exportTracks } from '../export/export-dialog';
import { saveView } from '../export/view-dialog';
import { closeSequence, openFiles, openFolder } from '../files/file-commands';
import { INSIDE_COMMANDS } from '../inside/inside-commands';
import { PLAYER_COMMANDS } from '../player/player-commands';
import { openProject, relink, saveAs } from '../project/project-commands';
import { useResolve } from '../resolve/resolve-store';
import { useReview } from '../review/review-store';
import { useJobs } from '../runs/job-store';
import { importResults, RUN_COMMANDS } from '../runs/run-commands';
import { useSources } from '../sources/source-store';
import { SPACE_TIME_COMMANDS } from '../space-time/orbit';
import { TIMELINE_COMMANDS } from '../timeline/timeline-commands';
import { useSelection } from '../tracks/selection';
import { TRACK_COMMANDS } from '../tracks/track-commands';
import { useLayers } from '../video/layer-store';
import { VIEW_COMMANDS } from '../video/view-commands';
import { useWorkspace } from '../workspace/workspace-store';

/** The commands of every mode, in the order of their menus. */
export const COMMON_COMMANDS: readonly Command[] = [
  openFolder,
  openFiles,
  openProject,
  saveAs,
  importTracks,
  importResults,
  exportTracks,
  saveView,
  relink,
  closeSequence,
  undoEdit,
  redoEdit,
  ...VIEW_COMMANDS,
  ...TIMELINE_COMMANDS,
  ...INSIDE_COMMANDS,
  ...SPACE_TIME_COMMANDS,
  ...PLAYER_COMMANDS,
  ...RUN_COMMANDS,
  ...DETECTOR_COMMANDS,
  ...TRACK_COMMANDS,
  ...HELP_COMMANDS,
];

/** What `isEnabled` and `isChecked` read, besides the clock. The native menu follows these. */
export const COMMAND_STORES: readonly Changing[] = [
  useWorkspace,
  useSources,
  useLayers,
  useSelection,
  useJobs,
  useEditor,
  useTools,
  useCompare,
  useReview,
  useResolve,
];
