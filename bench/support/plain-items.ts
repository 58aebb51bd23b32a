import { findCrossings } from '../../src/core/review/crossings';
import type { ReviewItem } from '../../src/core/review/doubt';
import { isInside } from '../../src/core/review/loose-ends';
import { itemAt } from '../../src/core/review/ranking';
import type { RunIndex } from '../../src/core/review/run-index';

/** Where a track ends in mid-picture, and where two overlap most at each crossing, by time. */
export function endsAndCrossings(run: RunIndex): ReviewItem[] {
  const { frameCount } = run.sequence;
  const ends = [...run.tracks.values()]
    .filter(({ last }) => last.frame < frameCount - 1 && isInside(run, last.box))
    .map(({ id, last }) => itemAt(run, last.frame + 1, [id]));
  const crossings = findCrossings(run).map(({ frame, tracks }) =>
    itemAt(
      run,
      frame,
      tracks.map(({ id }) => id),
    ),
  );
  return [...ends, ...crossings].sort((a, b) => a.frame - b.frame);
}

/** Every track once a second, and at its end. */
export function everyMoment(run: RunIndex): ReviewItem[] {
  const step = run.framesIn(1);
  return [...run.tracks.values()]
    .flatMap(({ id, points }) =>
      points
        .filter((_, at) => at % step === 0 || at === points.length - 1)
        .map(({ frame }) => itemAt(run, frame, [id])),
    )
    .sort((a, b) => a.frame - b.frame);
}
