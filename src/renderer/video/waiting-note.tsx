import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { toFrameNumber } from '../../core/sequence/frame-index';
import { useSession } from '../workspace/use-session';
import styles from './video.module.css';

/** Says why the pane is empty or still shows another frame. Its style holds it back for a moment. */
export function WaitingNote(): ReactNode {
  const { store } = useSession().clock;
  const shownFrame = useStore(store, ({ shown }) => shown?.frame);
  const awaited = useStore(store, ({ shown, target }) =>
    shown?.frame === target ? undefined : target,
  );
  if (awaited === undefined) return null;
  return (
    // Each picture that arrives starts the delay again, so playing and scrubbing show no note.
    <p key={shownFrame} className={styles.waiting}>
      Loading frame {toFrameNumber(awaited)}…
    </p>
  );
}
