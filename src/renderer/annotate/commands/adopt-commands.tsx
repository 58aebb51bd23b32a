import type { Command } from '../../commands/command';
import { viewedSource } from '../../inside/use-viewed-source';
import { type TrackOrigin, useSources } from '../../sources/source-store';
import { selectedIds } from '../../tracks/selection';
import { showDialog } from '../../ui/dialog-stack';
import { hasSession } from '../../workspace/workspace-store';
import { adoptChosen, adoptWhole } from '../adoption';
import { ImportDialog } from '../dialogs/import-dialog';
import { currentEditor, isEditing } from '../editor-store';

const showsOtherTracks = (): boolean => useSources.getState().shown !== undefined && !isEditing();

export const importTracks: Command = {
  id: 'file.import',
  title: 'Import annotations…',
  menu: 'File',
  keys: ['Ctrl+I'],
  isEnabled: hasSession,
  run: () => showDialog((dialog) => <ImportDialog {...dialog} />),
};

/** Where there are annotations already, it asks whether to add to them or to replace them. */
export async function adoptOrAsk(origin: TrackOrigin): Promise<void> {
  if (currentEditor().annotations.trackCount === 0) await adoptWhole(origin, false);
  else showDialog((dialog) => <ImportDialog {...dialog} initial={origin.path} />);
}

export const adoptAll: Command = {
  id: 'track.adopt-all',
  title: 'Adopt all as annotations',
  menu: 'Tracks',
  keys: ['Shift+A'],
  isEnabled: showsOtherTracks,
  async run() {
    const { shown } = useSources.getState();
    if (shown) await adoptOrAsk(shown);
  },
};

export const adoptSelected: Command = {
  id: 'track.adopt-selected',
  title: 'Adopt the selected tracks',
  menu: 'Tracks',
  keys: ['A'],
  isEnabled: () => showsOtherTracks() && selectedIds().length > 0,
  run() {
    const shown = viewedSource();
    if (shown) adoptChosen(shown, selectedIds());
  },
};
