import { type ReactNode, useEffect, useState } from 'react';
import { Keycaps } from '../../commands/keycaps';
import { useEditor } from '../editor-store';
import { FollowingCard } from '../following/following-card';
import { type Task, useGesture, useTools } from '../tool-store';
import styles from './picture.module.css';

const STEP_MILLISECONDS = 2500;

/** Over the foot of the picture: what the next click will do, or for a moment what was just done. */
export function HintStrip(): ReactNode {
  const task = useTools((state) => state.task);
  const hasCorner = useGesture((state) => state.corner !== undefined);
  const { lastStep, revision } = useEditor();
  const [fadedRevision, setFadedRevision] = useState(revision);

  useEffect(() => {
    const timer = setTimeout(() => setFadedRevision(revision), STEP_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [revision]);

  return (
    <div className={styles.hint} aria-live="polite">
      {task ? (
        <p data-task>
          {instruction(task, hasCorner)} <Keycaps shortcut="Escape" /> <span>cancels</span>
        </p>
      ) : (
        <FollowingCard>{revision !== fadedRevision && lastStep && <p>{lastStep}</p>}</FollowingCard>
      )}
    </div>
  );
}

function instruction({ kind, id }: Task, hasCorner: boolean): string {
  if (kind === 'merge' || kind === 'swap') {
    if (id === undefined) return `Click the first track to ${kind}.`;
    const where = kind === 'merge' ? 'on any frame' : 'from this frame on';
    return `Click the track to ${kind} with ${id}, ${where}.`;
  }
  if (hasCorner) return 'Now the opposite corner.';
  const subject = { draw: 'a new track', region: 'a region to ignore', redraw: `track ${id}` };
  return `Drag, or click two corners, for ${subject[kind]}.`;
}
