import type { ReactNode } from 'react';
import { createStore, type StoreApi, useStore } from 'zustand';
import type { IndexingStatus } from '../../main/api/playback';
import { reportFailure } from '../notices/notice-store';
import { deleteAt, getJson, isConflict } from '../service/request';
import { Button } from '../ui/button';
import { Dialog } from '../ui/dialog';
import { showDialog } from '../ui/dialog-stack';
import { ProgressBar } from '../ui/feedback';
import floating from '../ui/floating.module.css';

const ADDRESS = '/api/media/indexing';
const POLL_MILLISECONDS = 400;

const STAGES: Readonly<Record<IndexingStatus['stage'], string>> = {
  reading: 'Finding its frames',
  decoding: 'Decoding it once to number its frames',
};

/** Shows the progress of any video that a request has to index. Nothing if the user cancels. */
export async function followIndexing<Answer>(
  request: Promise<Answer>,
): Promise<Answer | undefined> {
  let shown: { status: StoreApi<IndexingStatus>; close: () => void } | undefined;
  let isOver = false;
  let isCancelled = false;

  function cancel(): void {
    isCancelled = true;
    deleteAt(ADDRESS).catch(reportFailure);
  }

  async function poll(): Promise<void> {
    // The request itself reports a lost connection.
    const latest = await getJson<IndexingStatus | null>(ADDRESS).catch(() => null);
    if (isOver || !latest) return;
    if (shown) return shown.status.setState(latest);
    const status = createStore(() => latest);
    showDialog(({ close }) => {
      shown = { status, close };
      return <IndexingDialog status={status} cancel={cancel} />;
    });
  }

  const polling = setInterval(poll, POLL_MILLISECONDS);
  try {
    return await request;
  } catch (error) {
    if (isCancelled && isConflict(error)) return undefined;
    throw error;
  } finally {
    isOver = true;
    clearInterval(polling);
    shown?.close();
  }
}

interface IndexingDialogProps {
  readonly status: StoreApi<IndexingStatus>;
  readonly cancel: () => void;
}

function IndexingDialog({ status, cancel }: IndexingDialogProps): ReactNode {
  const { name, stage, fraction } = useStore(status);
  return (
    <Dialog title={`Opening ${name}`} close={cancel}>
      <div className={floating.dialogBody}>
        <p>
          {STAGES[stage]}: {Math.floor(100 * fraction)}%. Next time it opens at once.
        </p>
        <ProgressBar label="Frames counted" fraction={fraction} />
      </div>
      <div className={floating.dialogFooter}>
        <span />
        <Button onClick={cancel}>Cancel</Button>
      </div>
    </Dialog>
  );
}
