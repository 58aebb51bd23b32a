import { X } from 'lucide-react';
import { Dialog as RadixDialog } from 'radix-ui';
import { type ReactNode, useState } from 'react';
import { isCalledOff, messageOf } from '../notices/notice-store';
import { Button, IconButton } from './button';
import type { DialogProps } from './dialog-stack';
import { Message } from './feedback';
import styles from './floating.module.css';

interface ModalProps extends DialogProps {
  /** In CSS pixels. */
  readonly width?: number;
  /** Must include a `DialogTitle`. */
  readonly children: ReactNode;
}

export const DialogTitle = RadixDialog.Title;

/** The bare window of a dialog. */
export function Modal({ close, width = 480, children }: ModalProps): ReactNode {
  return (
    <RadixDialog.Root open onOpenChange={close}>
      <RadixDialog.Portal>
        <RadixDialog.Overlay className={styles.scrim}>
          <RadixDialog.Content
            className={styles.dialog}
            style={{ width }}
            aria-describedby={undefined}
          >
            {children}
          </RadixDialog.Content>
        </RadixDialog.Overlay>
      </RadixDialog.Portal>
    </RadixDialog.Root>
  );
}

interface TitledProps extends ModalProps {
  readonly title: string;
}

export function Dialog({ title, children, ...modal }: TitledProps): ReactNode {
  return (
    <Modal {...modal}>
      <DialogTitle className={styles.dialogTitle}>{title}</DialogTitle>
      {children}
      <div className={styles.dialogClose}>
        <IconButton label="Close" icon={X} onClick={modal.close} />
      </div>
    </Modal>
  );
}

interface FormDialogProps extends TitledProps {
  /** The verb on the main button. */
  readonly action: string;
  readonly canSubmit?: boolean;
  /** The dialog closes when this resolves; when it throws, the dialog stays and says why. */
  readonly onSubmit: () => Promise<void> | void;
  /** At the left of the buttons. */
  readonly aside?: ReactNode;
}

export function FormDialog(props: FormDialogProps): ReactNode {
  const { action, canSubmit = true, onSubmit, aside, children, ...dialog } = props;
  const [isBusy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();

  async function submit(): Promise<void> {
    setBusy(true);
    setFailure(undefined);
    try {
      await onSubmit();
      dialog.close();
    } catch (error) {
      if (!isCalledOff(error)) setFailure(messageOf(error));
      setBusy(false);
    }
  }

  return (
    <Dialog {...dialog}>
      <form
        className={styles.dialogForm}
        onSubmit={(event) => {
          event.preventDefault();
          void submit();
        }}
      >
        <div className={styles.dialogBody}>{children}</div>
        <div className={styles.dialogFooter}>
          {failure && <Message tone="error">{failure}</Message>}
          <span>{aside}</span>
          <Button onClick={dialog.close}>Cancel</Button>
          <Button type="submit" look="primary" disabled={isBusy || !canSubmit}>
            {action}
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
