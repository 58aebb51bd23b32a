import type { ReviewItem } from '../../core/review/doubt';
import type { Painter } from '../canvas/painter';
import { token } from '../theme/token';
import type { TimelineScene } from '../timeline/timeline-painters';

/** The playhead keeps moving through an item's loop, so the loop and its moment are marked. */
export function itemMark({ frame, span }: ReviewItem): Painter<TimelineScene> {
  return ({ context, size, xOf }) => {
    const left = xOf(span.first);
    context.fillStyle = token('warning');
    context.fillRect(Math.round(xOf(frame + 0.5)), 0, 1, size.height);
    context.globalAlpha = 0.16;
    context.fillRect(left, 0, xOf(span.last + 1) - left, size.height);
  };
}
