import { isFinished } from '../../core/annotations/statements';
import { confirmedSpans } from '../../core/correction/confirmed-spans';
import type { FrameSpan } from '../../core/sequence/frame-span';
import { trackColour } from '../../core/sequence/track-colour';
import { useEditor } from '../annotate/editor-store';
import type { Painter } from '../canvas/painter';
import { canvasFont, token } from '../theme/token';
import {
  isDetailed,
  MIN_LABELLED_HEIGHT,
  paintBarIds,
  type TimelineScene,
} from '../timeline/timeline-painters';
import { wordsFor } from './picture-marks';
import { useResolve } from './resolve-store';

const MIN_MARK_WIDTH = 4;

/** The layers of a timeline of annotations, with what is confirmed and what a re-solve proposes. */
export function withResolveMarks(
  painters: readonly Painter<TimelineScene>[],
): Painter<TimelineScene>[] {
  return painters.toSpliced(painters.indexOf(paintBarIds) + 1, 0, paintConfirmed, paintProposal);
}

/** Where all is a person's work, there is nothing to tell apart. */
function paintConfirmed(scene: TimelineScene): void {
  const { context, bars, barHeight, topOf } = scene;
  const annotations = useEditor.getState().editor?.annotations;
  const shown = bars.flatMap((bar) => {
    const track = isDetailed(scene, bar) && annotations?.track(bar.id);
    return track ? { track, lane: bar.lane } : [];
  });
  if (shown.every(({ track }) => isFinished(track))) return;
  context.fillStyle = token('text');
  for (const { track, lane } of shown) {
    for (const span of confirmedSpans(track)) {
      const { left, width } = placeOf(scene, span);
      context.fillRect(left, topOf(lane) + barHeight - 1, width, 2);
    }
  }
}

function paintProposal(scene: TimelineScene): void {
  const { context, size, barHeight, topOf } = scene;
  const { preview } = useResolve.getState();
  const lanes = useEditor.getState().editor?.tracks.lanes;
  if (!preview) return;
  const stretch = placeOf(scene, preview.span);
  context.fillStyle = token('accent-wash');
  context.fillRect(stretch.left, 0, stretch.width, size.height);
  context.font = canvasFont(Math.min(10, barHeight), 650);
  context.textBaseline = 'middle';
  for (const effect of preview.effects) {
    const lane = lanes?.laneById.get(effect.from ?? effect.to ?? -1);
    if (lane === undefined) continue;
    const { left, width } = placeOf(scene, effect);
    context.fillStyle = effect.to === undefined ? token('danger') : trackColour(effect.to);
    context.fillRect(left, topOf(lane), width, barHeight);
    context.strokeStyle = token('text');
    context.strokeRect(left - 0.5, topOf(lane) - 0.5, width + 1, barHeight + 1);
    const words = wordsFor(effect);
    const fits = barHeight >= MIN_LABELLED_HEIGHT && context.measureText(words).width + 8 < width;
    context.fillStyle = token('ink');
    if (fits) context.fillText(words, left + 4, topOf(lane) + barHeight / 2);
  }
}

function placeOf(
  { xOf }: TimelineScene,
  { first, last }: FrameSpan,
): { left: number; width: number } {
  const left = Math.round(xOf(first));
  return { left, width: Math.max(MIN_MARK_WIDTH, Math.round(xOf(last + 1)) - left - 1) };
}
