import type { Command } from '../../commands/command';
import {
  confirmBox,
  confirmTrack,
  RESOLVE_COMMANDS,
  resolveHere,
} from '../../resolve/resolve-commands';
import { findTrack } from '../../track-list/side-tabs';
import { hoveredOrSelected, selectTracks } from '../../tracks/selection';
import { targetIds } from '../editing';
import { isEditing } from '../editor-store';
import { FOLLOWING_COMMANDS, followObject } from '../following/following-commands';
import { toggleCentring } from '../keep-centred';
import { adoptAll, adoptSelected, importTracks } from './adopt-commands';
import * as boxes from './box-commands';
import { redoEdit, undoEdit } from './history-commands';
import * as repairs from './repair-commands';
import * as states from './state-commands';

export const ANNOTATE_COMMANDS: readonly Command[] = [
  ...RESOLVE_COMMANDS,
  ...boxes.BOX_COMMANDS,
  ...states.STATE_COMMANDS,
  ...repairs.REPAIR_COMMANDS,
  ...FOLLOWING_COMMANDS,
  adoptSelected,
  adoptAll,
  findTrack,
  toggleCentring,
];

/** A right click acts on what it points at, and on the whole selection if that is part of it. */
export function aimContextMenu(): void {
  selectTracks(hoveredOrSelected());
}

export function contextCommands(): readonly (readonly Command[])[] {
  if (!isEditing()) return [[adoptSelected, adoptAll], [toggleCentring]];
  if (targetIds().length === 0) {
    return [
      [boxes.drawTrack, boxes.drawRegion, boxes.paste, boxes.selectAll],
      [repairs.fillAll, repairs.reduce, repairs.deleteShort],
      [importTracks, undoEdit, redoEdit],
    ];
  }
  return [
    [repairs.swap, repairs.merge, repairs.split, repairs.changeId],
    [followObject, repairs.trimStart, repairs.trimEnd, repairs.fill, repairs.reduce],
    [resolveHere, confirmBox, confirmTrack],
    [states.keyframe, states.outside, states.occluded, states.markSpan],
    [states.lock, states.hide, boxes.copy, boxes.paste],
    [boxes.deleteBox, boxes.deleteTrack],
  ];
}
