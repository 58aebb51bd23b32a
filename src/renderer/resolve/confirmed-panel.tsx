import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import { nameTracks } from '../../core/annotations/edits/draft';
import { listBindings } from '../../core/correction/confirmed-list';
import { useAnnotations } from '../annotate/use-annotations';
import { CommandButton } from '../commands/command-button';
import { selectedIds, useSelection } from '../tracks/selection';
import { EmptyState } from '../ui/feedback';
import { Note, Panel, ScrollArea } from '../ui/panel';
import { BindingRow } from './binding-row';
import styles from './resolve.module.css';
import { listConfirmed } from './resolve-commands';

const MOST_ROWS = 200;

/** All that binds a re-solve, or with a selection what binds those tracks. */
export function ConfirmedPanel(): ReactNode {
  const ids = useSelection(useShallow(selectedIds));
  const bindings = listBindings(useAnnotations(), ids);
  return (
    <Panel
      title="Confirmed"
      detail={<Note>{ids.length > 0 ? nameTracks(ids) : 'all tracks'}</Note>}
      actions={<CommandButton command={listConfirmed} icon={X} label="Close the list" />}
    >
      {bindings.length === 0 ? (
        <EmptyState>
          Nothing yet. Corrections and verdicts confirm the boxes that they are about.
        </EmptyState>
      ) : (
        <ScrollArea>
          <ul className={styles.list}>
            {bindings.slice(0, MOST_ROWS).map((binding) => (
              <BindingRow key={'key' in binding ? binding.key : binding.text} binding={binding} />
            ))}
          </ul>
          {bindings.length > MOST_ROWS && (
            <p className={styles.more}>
              And {bindings.length - MOST_ROWS} more. Select a track to see its own.
            </p>
          )}
        </ScrollArea>
      )}
    </Panel>
  );
}
