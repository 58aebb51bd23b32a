import type { AnnotatedTrack } from '../annotations/annotated-track';
import { keepsConstraints, stringChains } from './chains';
import type { Constraints } from './constraints';
import { cuts, type Link, tracksOf } from './links';
import type { Stretch } from './stretch';

/** Links that share a track within this time, such as the halves of a swap, stand or fall together. */
const TOGETHER_SECONDS = 1;

/**
 * The links that follow from the tracks in focus and keep the constraints. The tracker differs from
 * the annotations elsewhere too, but nobody asked about that.
 */
export function chooseLinks(
  links: readonly Link[],
  focus: ReadonlySet<AnnotatedTrack>,
  stretch: Stretch,
  constraints: Constraints,
): Link[] {
  const chosen: Link[] = [];
  // A change to a track has consequences from then on, and none before.
  const reachedAt = new Map([...focus].map((track) => [track, 0]));
  const reach = stretch.framesIn(TOGETHER_SECONDS);
  const waiting = new Set(eventsOf(links, reach));
  const take = (more: readonly Link[]): boolean => {
    const chains = stringChains([...chosen, ...more]);
    if (!chains || !keepsConstraints(chains, constraints)) return false;
    chosen.push(...more);
    for (const link of more) {
      for (const track of tracksOf(link)) {
        reachedAt.set(track, Math.min(reachedAt.get(track) ?? link.first, link.first));
      }
    }
    return true;
  };
  const touches = (event: readonly Link[]): boolean =>
    event.some((link) =>
      tracksOf(link).some(
        (track) => (reachedAt.get(track) ?? Number.POSITIVE_INFINITY) <= link.last + reach,
      ),
    );

  for (let event = [...waiting].find(touches); event; event = [...waiting].find(touches)) {
    waiting.delete(event);
    if (take(event)) continue;
    // A bound track can leave its boxes only if it comes back to them, which is another event.
    const tracks = event.flatMap(tracksOf);
    const back = [...waiting].find(
      (other) =>
        other.flatMap(tracksOf).some((track) => tracks.includes(track)) &&
        take([...event, ...other]),
    );
    if (back) waiting.delete(back);
    else for (const link of event) if (!cuts(link) && touches([link])) take([link]);
  }
  return chosen.sort((a, b) => a.first - b.first);
}

function eventsOf(links: readonly Link[], reach: number): Link[][] {
  const belongTogether = (a: Link, b: Link): boolean =>
    cuts(a) &&
    cuts(b) &&
    a.first - reach <= b.last &&
    b.first - reach <= a.last &&
    tracksOf(a).some((track) => tracksOf(b).includes(track));
  let events: Link[][] = [];
  for (const link of links) {
    const near = events.filter((event) => event.some((other) => belongTogether(link, other)));
    events = [...events.filter((event) => !near.includes(event)), [...near.flat(), link]];
  }
  return events;
}
