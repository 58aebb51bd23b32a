import { boxAt } from '../../core/annotations/box-at';
import { confirm, release } from '../../core/annotations/edits/confirmation';
import { isConfirmed, isFinished } from '../../core/annotations/statements';
import { editCommand, hasTargetBoxes, hasTargets } from '../annotate/commands/edit-command';
import { editedFrame, targetIds, withBoxes } from '../annotate/editing';
import { currentEditor, isEditing } from '../annotate/editor-store';
import type { Command } from '../commands/command';
import { currentSession } from '../workspace/workspace-store';
import { applyResolve, askResolve, closeResolve, isResolving, useResolve } from './resolve-store';

export const resolveHere: Command = {
  id: 'resolve.here',
  title: 'Re-solve from here',
  menu: 'Tracks',
  keys: ['U'],
  isEnabled: () => isEditing() && currentEditor().annotations.trackCount > 0,
  run() {
    currentSession().clock.pause();
    return askResolve({ frame: editedFrame(), ids: targetIds() });
  },
};

export const applyProposal: Command = {
  id: 'resolve.apply',
  title: 'Apply the re-solve',
  menu: 'Tracks',
  keys: ['Enter'],
  isEnabled: () => Boolean(useResolve.getState().preview?.steps.length),
  run: applyResolve,
};

export const dismissProposal: Command = {
  id: 'resolve.dismiss',
  title: 'Dismiss the re-solve',
  menu: 'Tracks',
  keys: ['Escape'],
  isEnabled: isResolving,
  run: () => closeResolve('dismissed'),
};

export const listConfirmed: Command = {
  id: 'resolve.list-confirmed',
  title: 'List what is confirmed',
  menu: 'Tracks',
  keys: ['Alt+Y'],
  isEnabled: isEditing,
  isChecked: () => useResolve.getState().listsConfirmed,
  run: () => useResolve.setState(({ listsConfirmed }) => ({ listsConfirmed: !listsConfirmed })),
};

function areBoxesConfirmed(): boolean {
  const tracks = targetIds().flatMap((id) => currentEditor().annotations.track(id) ?? []);
  return (
    hasTargetBoxes() &&
    tracks.every((track) => {
      const state = boxAt(track, editedFrame());
      return !state || isConfirmed(track, state);
    })
  );
}

function areTracksConfirmed(): boolean {
  const tracks = targetIds().flatMap((id) => currentEditor().annotations.track(id) ?? []);
  return hasTargets() && tracks.every(isFinished);
}

export const confirmBox = editCommand(
  {
    id: 'resolve.confirm-box',
    title: 'Box confirmed',
    menu: 'Tracks',
    keys: ['Y'],
    isEnabled: hasTargetBoxes,
    isChecked: areBoxesConfirmed,
  },
  (annotations, ids, frame) => {
    const mark = areBoxesConfirmed() ? release : confirm;
    return mark(annotations, withBoxes(ids), { first: frame, last: frame });
  },
);

export const confirmTrack = editCommand(
  {
    id: 'resolve.confirm-track',
    title: 'Whole track confirmed',
    menu: 'Tracks',
    keys: ['Shift+Y'],
    isChecked: areTracksConfirmed,
  },
  (annotations, ids) => (areTracksConfirmed() ? release : confirm)(annotations, ids),
);

/** Those that go with a re-solve in any mode. */
export const PROPOSAL_COMMANDS: readonly Command[] = [
  applyProposal,
  dismissProposal,
  listConfirmed,
];

export const RESOLVE_COMMANDS: readonly Command[] = [
  resolveHere,
  ...PROPOSAL_COMMANDS,
  confirmBox,
  confirmTrack,
];
