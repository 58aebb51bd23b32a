import { type ReactNode, useEffect, useState } from 'react';
import { useActivities } from '../service/activity-store';
import { ProgressBar } from '../ui/feedback';
import { formatCount } from '../ui/wording';
import { openWorkspace, whileOpening } from '../workspace/opening';
import { useWorkspace } from '../workspace/workspace-store';
import { droppedPaths } from './dropped-paths';
import styles from './files.module.css';

/** Makes the whole window open what is dropped on it. */
export function DropTarget(): ReactNode {
  const [isOver, setOver] = useState(false);

  useEffect(() => {
    function onDragOver(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(true);
    }

    function onDrop(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setOver(false);
      void openDropped(event.dataTransfer);
    }

    const listening = new AbortController();
    const { signal } = listening;
    window.addEventListener('dragover', onDragOver, { signal });
    window.addEventListener('dragleave', (event) => event.relatedTarget ?? setOver(false), {
      signal,
    });
    window.addEventListener('drop', onDrop, { signal });
    return () => listening.abort();
  }, []);

  return isOver && <div className={styles.dropCover}>Drop to open</div>;
}

function openDropped(data: DataTransfer): Promise<void> {
  return whileOpening('Reading what was dropped…', async () => {
    const paths = await droppedPaths(data, (done, total) =>
      useWorkspace.setState({
        opening: `Copying file ${formatCount(done + 1)} of ${formatCount(total)}…`,
      }),
    );
    useWorkspace.setState({ opening: 'Opening…' });
    await openWorkspace({ paths });
  });
}

export function OpeningCover(): ReactNode {
  const activity = useWorkspace((state) => state.opening);
  const hasDetails = useActivities(({ activities }) => activities.length > 0);
  if (!activity || hasDetails) return null;
  return (
    <div className={styles.opening}>
      <div role="status">
        {activity}
        <ProgressBar label="Opening" />
      </div>
    </div>
  );
}
