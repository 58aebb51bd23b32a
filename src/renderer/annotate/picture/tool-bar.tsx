import {
  Ban,
  CopyPlus,
  LocateFixed,
  Redo2,
  Route,
  SquarePlus,
  Undo2,
  WandSparkles,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { runCommand } from '../../commands/command';
import { CommandButton } from '../../commands/command-button';
import { resolveHere } from '../../resolve/resolve-commands';
import { selectedIds, useSelection } from '../../tracks/selection';
import { Button } from '../../ui/button';
import { Select } from '../../ui/fields';
import { focusPicture } from '../../ui/focus-picture';
import { counted } from '../../ui/wording';
import { adoptAll, adoptSelected } from '../commands/adopt-commands';
import { drawRegion, drawTrack } from '../commands/box-commands';
import { redoEdit, undoEdit } from '../commands/history-commands';
import { useEditor } from '../editor-store';
import { followObject } from '../following/following-commands';
import { toggleCentring } from '../keep-centred';
import { labelForNewBoxes, useTools } from '../tool-store';
import { useAnnotations } from '../use-annotations';
import styles from './picture.module.css';

export function EditingTools(): ReactNode {
  const kind = useTools((state) => state.task?.kind);
  const keepsCentred = useTools((state) => state.keepsCentred);
  const hasOneSelected = useSelection(() => selectedIds().length === 1);
  const canUndo = useEditor((state) => state.editor?.history.undoTitle !== undefined);
  const canRedo = useEditor((state) => state.editor?.history.redoTitle !== undefined);
  return (
    <div className={styles.tools}>
      <CommandButton command={drawTrack} icon={SquarePlus} aria-pressed={kind === 'draw'} />
      <LabelChoice />
      <CommandButton command={drawRegion} icon={Ban} aria-pressed={kind === 'region'} />
      <hr />
      <CommandButton command={undoEdit} icon={Undo2} disabled={!canUndo} />
      <CommandButton command={redoEdit} icon={Redo2} disabled={!canRedo} />
      <hr />
      <CommandButton command={followObject} icon={Route} disabled={!hasOneSelected} />
      <CommandButton command={resolveHere} icon={WandSparkles} />
      <CommandButton command={toggleCentring} icon={LocateFixed} aria-pressed={keepsCentred} />
    </div>
  );
}

function LabelChoice(): ReactNode {
  const { labels } = useAnnotations().setup;
  const label = useTools(() => labelForNewBoxes(labels));
  if (labels.length === 0) return null;
  return (
    <Select
      aria-label="Label for new boxes"
      title="Label for new boxes"
      value={label ?? ''}
      onChange={({ target }) => {
        useTools.setState({ label: target.value });
        focusPicture();
      }}
    >
      {labels.map(({ name }) => (
        <option key={name} value={name}>
          {name}
        </option>
      ))}
      <option value="">No label</option>
    </Select>
  );
}

/** A run and the ground truth cannot be edited, but can be copied into the annotations. */
export function AdoptingTools(): ReactNode {
  const count = useSelection(() => selectedIds().length);
  const title = 'Copy into the annotations, where tracks can be edited';
  return (
    <div className={styles.tools}>
      {count > 0 && (
        <Button look="quiet" title={title} onClick={() => runCommand(adoptSelected)}>
          Adopt {counted(count, 'track')}
        </Button>
      )}
      <Button look="quiet" icon={CopyPlus} title={title} onClick={() => runCommand(adoptAll)}>
        Adopt all
      </Button>
      <hr />
    </div>
  );
}
