import { type ReactNode, useEffect, useRef } from 'react';
import type { Glimpse } from '../../core/review/doubt';
import type { Session } from '../workspace/session';
import { useSession } from '../workspace/use-session';
import styles from './box-crop.module.css';
import { squareAround, Thumbnails } from './thumbnails';

const SIDE = 256;

const bySession = new WeakMap<Session, Thumbnails>();

/** A square of the picture around a box, which is outlined. It takes the width that it is given. */
export function BoxCrop({ glimpse, colour }: { glimpse: Glimpse; colour: string }): ReactNode {
  const session = useSession();
  const canvas = useRef<HTMLCanvasElement>(null);

  useEffect(() => {
    const thumbnails = bySession.get(session) ?? new Thumbnails(SIDE);
    bySession.set(session, thumbnails);
    const context = canvas.current?.getContext('2d');
    context?.clearRect(0, 0, SIDE, SIDE);
    const wanted = new AbortController();
    thumbnails.of(glimpse, wanted.signal).then(
      (picture) => wanted.signal.aborted || context?.drawImage(picture, 0, 0),
      // The picture pane says why pictures cannot be had.
      () => undefined,
    );
    return () => wanted.abort();
  }, [session, glimpse]);

  const { box } = glimpse;
  const square = squareAround(box, session.summary.size);
  const share = (pixels: number): string => `${(100 * pixels) / square.width}%`;
  const outline = {
    left: share(box.x - square.x),
    top: share(box.y - square.y),
    width: share(box.width),
    height: share(box.height),
    borderColor: colour,
  };
  return (
    <span className={styles.crop}>
      <canvas ref={canvas} width={SIDE} height={SIDE} />
      <span style={outline} />
    </span>
  );
}
