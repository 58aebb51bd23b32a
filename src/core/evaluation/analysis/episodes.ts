import type { FrameIndex } from '../../sequence/frame-index';

/** The same thing in consecutive frames. Its own fields are those of its first event. */
export type Episode<Event> = Event & {
  readonly lastFrame: FrameIndex;
  /** How many events it stands for. */
  readonly count: number;
};

/**
 * Joins events, given in frame order, that have one key and follow each other without a break.
 * A frame that is not included is no break, and an event without a key stays on its own.
 */
export function joinEpisodes<Event extends { readonly frame: FrameIndex }>(
  events: readonly Event[],
  keyOf: (event: Event) => string | undefined,
  includesFrame: (frame: FrameIndex) => boolean = () => true,
): Episode<Event>[] {
  const episodes: Episode<Event>[] = [];
  const latest = new Map<string | undefined, { lastFrame: FrameIndex; count: number }>();
  const follows = (earlier: FrameIndex, later: FrameIndex): boolean => {
    for (let frame = earlier + 1; frame < later; frame++) if (includesFrame(frame)) return false;
    return true;
  };
  for (const event of events) {
    const key = keyOf(event);
    const open = key === undefined ? undefined : latest.get(key);
    if (open && follows(open.lastFrame, event.frame)) {
      open.lastFrame = event.frame;
      open.count++;
    } else {
      const episode = { ...event, lastFrame: event.frame, count: 1 };
      episodes.push(episode);
      latest.set(key, episode);
    }
  }
  return episodes;
}
