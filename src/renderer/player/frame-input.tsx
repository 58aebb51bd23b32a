import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { type FrameIndex, toFrameIndex, toFrameNumber } from '../../core/sequence/frame-index';
import { Input } from '../ui/fields';
import { focusPicture } from '../ui/focus-picture';
import { formatTime } from '../ui/wording';
import { useSession, useShownFrame } from '../workspace/use-session';
import styles from './player.module.css';
import { FRAME_INPUT_ID } from './player-commands';

/** The number of the frame on screen. Typing another goes there. */
export function FrameInput(): ReactNode {
  const { clock, summary } = useSession();
  const frame = useShownFrame();
  const [typed, setTyped] = useState<string>();
  const target = useStore(clock.store, (state) => (state.isPlaying ? undefined : state.target));
  const [asked, setAsked] = useState<FrameIndex>();
  // A frame that was typed keeps its number while its picture is on the way.
  if (asked !== undefined && (asked === frame || asked !== target)) setAsked(undefined);
  const isAbandoned = useRef(false);

  function commit(): void {
    if (typed && !isAbandoned.current) {
      clock.goTo(toFrameIndex(Number(typed)));
      setAsked(clock.state.target);
    }
    isAbandoned.current = false;
    setTyped(undefined);
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.key === 'ArrowUp' || event.key === 'ArrowDown') {
      event.preventDefault();
      setTyped(undefined);
      clock.step(event.key === 'ArrowUp' ? 1 : -1);
    } else if (event.key === 'Enter' || event.key === 'Escape') {
      isAbandoned.current = event.key === 'Escape';
      focusPicture();
    }
  }

  return (
    <div className={styles.position}>
      <label htmlFor={FRAME_INPUT_ID}>Frame</label>
      <Input
        id={FRAME_INPUT_ID}
        type="number"
        min={1}
        max={summary.frameCount}
        style={{ width: `${Math.max(3, `${summary.frameCount}`.length) + 0.5}ch` }}
        value={typed ?? toFrameNumber(asked ?? frame)}
        onChange={(event) => setTyped(event.target.value)}
        onFocus={(event) => {
          clock.pause();
          event.target.select();
        }}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      <span>/ {summary.frameCount}</span>
      <span className={styles.time}>{formatTime(frame / summary.fps)}</span>
    </div>
  );
}
