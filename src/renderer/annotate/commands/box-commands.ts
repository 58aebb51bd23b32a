import {
  type CopiedBox,
  copyBoxes,
  deleteBoxes,
  nudgeBoxes,
  pasteBoxes,
  placeBoxes,
} from '../../../core/annotations/edits/boxes';
import { deleteTracks } from '../../../core/annotations/edits/extent';
import type { ImagePoint } from '../../../core/geometry/points';
import type { Command } from '../../commands/command';
import { selectedIds, selectTracks } from '../../tracks/selection';
import { hasPicturePane } from '../../workspace/workspace-store';
import { edit, editedFrame, targetIds, withBoxes } from '../editing';
import { currentEditor, isEditing, showAnnotations } from '../editor-store';
import { setTask, useTools } from '../tool-store';
import { editCommand, hasOneTarget, hasTargetBoxes } from './edit-command';

let clipboard: readonly CopiedBox[] = [];

function drawCommand(kind: 'draw' | 'region', title: string, key: string): Command {
  return {
    id: kind === 'draw' ? 'edit.draw' : 'edit.draw-region',
    title,
    menu: 'Edit',
    keys: [key],
    isEnabled: hasPicturePane,
    run() {
      showAnnotations();
      setTask(useTools.getState().task?.kind === kind ? undefined : { kind });
    },
  };
}

export const drawTrack = drawCommand('draw', 'Draw a box', 'N');
export const drawRegion = drawCommand('region', 'Draw a region to ignore', 'X');

const redrawBox: Command = {
  id: 'edit.redraw',
  title: 'Redraw this track’s box',
  menu: 'Edit',
  keys: ['Shift+N'],
  isEnabled: hasOneTarget,
  run: () => setTask({ kind: 'redraw', id: targetIds()[0] }),
};

export const copy: Command = {
  id: 'edit.copy',
  title: 'Copy boxes',
  menu: 'Edit',
  keys: ['Ctrl+C'],
  isEnabled: () => hasTargetBoxes() && !getSelection()?.toString(),
  run() {
    clipboard = copyBoxes(currentEditor().annotations, targetIds(), editedFrame());
  },
};

export const paste: Command = {
  id: 'edit.paste',
  title: 'Paste as new tracks',
  menu: 'Edit',
  keys: ['Ctrl+V'],
  isEnabled: () => isEditing() && clipboard.length > 0,
  run: () => void edit((annotations, frame) => pasteBoxes(annotations, frame, clipboard)),
};

const pasteInto = editCommand(
  {
    id: 'edit.paste-into',
    title: 'Paste into this track',
    menu: 'Edit',
    keys: ['Ctrl+Shift+V'],
    isEnabled: () => hasOneTarget() && clipboard.length === 1,
  },
  (annotations, [id], frame) =>
    placeBoxes(annotations, frame, new Map([[id, clipboard[0].state.box]])),
);

export const deleteTrack = editCommand(
  { id: 'edit.delete', title: 'Delete the track', menu: 'Edit', keys: ['Delete', 'Backspace'] },
  deleteTracks,
);

export const deleteBox = editCommand(
  {
    id: 'edit.delete-box',
    title: 'Delete this frame’s box',
    menu: 'Edit',
    keys: ['Shift+Delete'],
    isEnabled: hasTargetBoxes,
  },
  (annotations, ids, frame) =>
    deleteBoxes(annotations, withBoxes(ids), { first: frame, last: frame }),
);

export const selectAll: Command = {
  id: 'edit.select-all',
  title: 'Select all in this frame',
  menu: 'Edit',
  keys: ['Ctrl+A'],
  isEnabled: isEditing,
  run: () =>
    selectTracks(
      currentEditor()
        .tracks.visibleAt(editedFrame())
        .map(({ track }) => track.id),
    ),
};

const cancel: Command = {
  id: 'edit.cancel',
  title: 'Cancel drawing or dragging',
  menu: 'Edit',
  keys: ['Escape'],
  onlyByKey: true,
  isEnabled: () => Boolean(useTools.getState().task ?? useTools.getState().lifted),
  run: () => setTask(),
};

const DIRECTIONS: Readonly<Record<string, ImagePoint>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** Only a selected box is nudged: with the pointer merely over one, the arrows still step. */
function nudgeCommand(pixels: number, modifier: string): Command {
  return {
    id: `edit.nudge-${pixels}`,
    title: `Nudge by ${pixels} px`,
    menu: 'Edit',
    keys: Object.keys(DIRECTIONS).map((key) => modifier + key),
    onlyByKey: true,
    onlyInPicture: true,
    repeats: true,
    isEnabled: () => selectedIds().length > 0 && hasTargetBoxes(),
    run(shortcut = '') {
      const { x, y } = DIRECTIONS[shortcut.replace(modifier, '')];
      const by = { x: x * pixels, y: y * pixels };
      edit((annotations, frame) => nudgeBoxes(annotations, withBoxes(targetIds()), frame, by));
    },
  };
}

export const BOX_COMMANDS: readonly Command[] = [
  drawTrack,
  redrawBox,
  drawRegion,
  copy,
  paste,
  pasteInto,
  selectAll,
  deleteBox,
  deleteTrack,
  cancel,
  nudgeCommand(1, ''),
  nudgeCommand(10, 'Shift+'),
];
