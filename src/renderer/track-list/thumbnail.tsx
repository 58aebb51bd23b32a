import { type ReactNode, useEffect, useRef } from 'react';
import { trackColour } from '../../core/sequence/track-colour';
import type { TrackOutline, TrackSet } from '../tracks/track-set';
import { useSession } from '../workspace/use-session';
import { drawThumbnail } from './thumbnails';
import styles from './track-list.module.css';

/** In pixels, enough for a display of twice the density. */
const SIDE = 72;

/** The object halfway through its longest stretch, where it is least likely to be at an edge. */
export function Thumbnail({
  tracks,
  outline,
}: {
  tracks: TrackSet;
  outline: TrackOutline;
}): ReactNode {
  const session = useSession();
  const canvas = useRef<HTMLCanvasElement>(null);

  useEffect(() => {
    const { first, last } = outline.spans.reduce((a, b) =>
      b.last - b.first > a.last - a.first ? b : a,
    );
    const middle = (first + last) >> 1;
    const point = tracks.between(outline.id, middle, middle).at(0);
    return point && canvas.current ? drawThumbnail(session, point, canvas.current) : undefined;
  }, [session, tracks, outline]);

  return (
    <canvas
      ref={canvas}
      className={styles.thumbnail}
      style={{ borderColor: trackColour(outline.id) }}
      width={SIDE}
      height={SIDE}
    />
  );
}
