import type { Annotations } from '../../core/annotations/annotations';
import type { ReviewItem } from '../../core/review/doubt';
import { holderOf } from '../../core/review/verdicts';

/** Whether one track ends at the item and the other begins. */
export function isHandover({ subjects }: ReviewItem): boolean {
  return subjects.length === 2 && !subjects[0].after && !subjects[1].before;
}

/** What to look for in an item, and the verdict that it leads to. */
export function adviceOn(item: ReviewItem): string {
  const [{ before, after }, second] = item.subjects;
  if (isHandover(item)) return 'If these are one object, join them.';
  if (second) return 'If each track keeps to its own object, accept.';
  if (before && after) return 'If this is one object throughout, accept.';
  return `If the object really ${before ? 'disappears' : 'appears'} here, accept.`;
}

/** An item's reasons name tracks by the run's ids, which repairs may have changed since. */
export function renumberingOf(annotations: Annotations, { subjects }: ReviewItem): string[] {
  return subjects.flatMap(({ id, before, after }) => {
    const now = holderOf(annotations, before ?? after) ?? id;
    return now === id ? [] : `The run’s track ${id} is now ${now}.`;
  });
}
