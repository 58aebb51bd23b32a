import { Plus, Trash, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Change } from '../../../core/annotations/change';
import { addLabel, deleteLabel, editLabel } from '../../../core/annotations/edits/label-list';
import type { Label } from '../../../core/annotations/labels';
import { messageOf } from '../../notices/notice-store';
import { Button, IconButton } from '../../ui/button';
import { CommitInput } from '../../ui/commit-input';
import { Dialog } from '../../ui/dialog';
import { type DialogProps, showDialog } from '../../ui/dialog-stack';
import { Message } from '../../ui/feedback';
import { Input } from '../../ui/fields';
import floating from '../../ui/floating.module.css';
import { Note } from '../../ui/panel';
import { apply } from '../editor-store';
import { useAnnotations } from '../use-annotations';
import { AttributeDialog, KIND_TITLES } from './attribute-dialog';
import styles from './labels.module.css';

/** Makes an edit, and says whether it was accepted. */
type Attempt = (make: () => Change) => boolean;

/** Each change here is an edit like any other: saved at once, and undone by Undo. */
export function LabelsDialog({ close }: DialogProps): ReactNode {
  const annotations = useAnnotations();
  const { labels } = annotations.setup;
  const [name, setName] = useState('');
  const [failure, setFailure] = useState<string>();

  const attempt: Attempt = (make) => {
    try {
      apply(make());
      setFailure(undefined);
      return true;
    } catch (error) {
      setFailure(messageOf(error));
      return false;
    }
  };

  return (
    <Dialog title="Labels and attributes" close={close} width={520}>
      <div className={floating.dialogBody}>
        <form
          className={styles.line}
          onSubmit={(event) => {
            event.preventDefault();
            if (attempt(() => addLabel(annotations, name.trim()))) setName('');
          }}
        >
          <Input
            aria-label="New label"
            placeholder="New label, such as pedestrian"
            value={name}
            onChange={(event) => setName(event.target.value)}
          />
          <Button type="submit" icon={Plus}>
            Add
          </Button>
        </form>
        {failure && <Message tone="error">{failure}</Message>}
        {labels.length === 0 && (
          <Note>A label names a class of objects, and gives them attributes.</Note>
        )}
        {labels.map((label, position) => (
          <LabelRow key={position} label={label} attempt={attempt} />
        ))}
      </div>
    </Dialog>
  );
}

function LabelRow({ label, attempt }: { label: Label; attempt: Attempt }): ReactNode {
  const annotations = useAnnotations();
  const { name, colour, attributes } = label;
  const change = (edits: Partial<Label>): boolean =>
    attempt(() => editLabel(annotations, name, edits));

  /** React reports every colour that the picker passes; the native event only the chosen one. */
  function watchColour(input: HTMLInputElement): () => void {
    const listener = (): boolean => change({ colour: input.value });
    input.addEventListener('change', listener);
    return () => input.removeEventListener('change', listener);
  }

  return (
    <div className={styles.label}>
      <div className={styles.line}>
        <input
          key={colour}
          ref={watchColour}
          type="color"
          aria-label={`Colour of ${name}`}
          defaultValue={colour}
        />
        <CommitInput
          aria-label={`Name of ${name}`}
          value={name}
          onCommit={(text) => change({ name: text.trim() })}
        />
        <Button
          look="quiet"
          icon={Plus}
          aria-label={`Add an attribute to ${name}`}
          onClick={() => showDialog((dialog) => <AttributeDialog {...dialog} label={label} />)}
        >
          Attribute
        </Button>
        <IconButton
          label={`Delete the label ${name}`}
          icon={Trash}
          onClick={() => attempt(() => deleteLabel(annotations, name))}
        />
      </div>
      {attributes.map((attribute) => (
        <div key={attribute.name} className={styles.definition}>
          <strong>{attribute.name}</strong>
          <Note>
            {attribute.choices?.join(', ') ?? KIND_TITLES[attribute.kind]} ·{' '}
            {attribute.perFrame ? 'per frame' : 'per track'}
          </Note>
          <IconButton
            label={`Remove the attribute ${attribute.name}`}
            icon={X}
            onClick={() =>
              change({ attributes: attributes.filter((other) => other !== attribute) })
            }
          />
        </div>
      ))}
    </div>
  );
}
