import type { AnnotatedTrack } from '../../core/annotations/annotated-track';
import { indexAtOrBefore } from '../../core/annotations/keyframe';
import type { FrameSpan } from '../../core/sequence/frame-span';
import { isOccluded } from '../../core/sequence/occlusion';
import { trackColour } from '../../core/sequence/track-colour';
import type { Painter } from '../canvas/painter';
import { token } from '../theme/token';
import type { Bar } from '../timeline/lanes';
import {
  isDetailed,
  paintBars,
  placeOfId,
  TIMELINE_PAINTERS,
  type TimelineScene,
} from '../timeline/timeline-painters';
import { isHighlighted } from '../tracks/selection';
import { useEditor } from './editor-store';

/** Keyframes that are closer than this on the screen are a beaded line, on a highlighted bar only. */
const DIAMOND_ROOM = 7;
const BEAD_PITCH = 3;
const MIN_MARKED_HEIGHT = 7;

const occlusions = new WeakMap<AnnotatedTrack, FrameSpan[]>();

function paintKeyframes(scene: TimelineScene): void {
  const { context, bars, barHeight, xOf, topOf } = scene;
  const annotations = useEditor.getState().editor?.annotations;
  for (const bar of bars) {
    const hasRoom = isDetailed(scene, bar) && barHeight >= MIN_MARKED_HEIGHT;
    const track = (hasRoom || isHighlighted(bar.id)) && annotations?.track(bar.id);
    if (!track) continue;
    const top = topOf(bar.lane);
    context.fillStyle = token('casing');
    for (const { first, last } of occludedSpans(track)) {
      context.fillRect(xOf(first), top, Math.max(1, xOf(last + 1) - xOf(first)), barHeight);
    }
    context.fillStyle = isHighlighted(bar.id) ? token('ink') : trackColour(bar.id);
    markKeyframes(scene, track, bar);
  }
}

/** Skips ahead by pixels, so that the work depends on the bar's width and not on its keyframes. */
function markKeyframes(scene: TimelineScene, { id, keyframes }: AnnotatedTrack, bar: Bar): void {
  const { context, window, size, barHeight, xOf } = scene;
  const framesPerPixel = window.length / size.width;
  const radius = Math.min(3.5, barHeight / 2 + 0.5);
  const label = placeOfId(scene, bar);
  const middle = scene.topOf(bar.lane) + barHeight / 2;
  let index = Math.max(0, indexAtOrBefore(keyframes, window.start));
  while (keyframes[index]?.frame < window.start + window.length) {
    const { frame, outside } = keyframes[index];
    const isNear = (other: number): boolean =>
      !keyframes[other]?.outside &&
      Math.abs(keyframes[other]?.frame - frame) < DIAMOND_ROOM * framesPerPixel;
    const x = xOf(frame + 0.5);
    const isUnderId = label && x > label.left - radius && x < label.right + radius;
    const isMarked = !outside && !isUnderId;
    if (isMarked && (isNear(index - 1) || isNear(index + 1))) {
      if (isHighlighted(id)) context.fillRect(Math.floor(x), middle - 1, 1, 2);
    } else if (isMarked) {
      context.beginPath();
      context.moveTo(x - radius, middle);
      context.lineTo(x, middle - radius);
      context.lineTo(x + radius, middle);
      context.lineTo(x, middle + radius);
      context.fill();
    }
    index = indexAtOrBefore(keyframes, frame + (outside ? 0 : BEAD_PITCH * framesPerPixel)) + 1;
  }
}

function occludedSpans(track: AnnotatedTrack): FrameSpan[] {
  const known = occlusions.get(track);
  if (known) return known;
  const spans: FrameSpan[] = [];
  track.keyframes.forEach((keyframe, index, keyframes) => {
    if (keyframe.outside || !isOccluded(keyframe)) return;
    const last = (keyframes[index + 1]?.frame ?? track.last + 1) - 1;
    const continued = spans.at(-1)?.last === keyframe.frame - 1 ? spans.pop() : undefined;
    spans.push({ first: continued?.first ?? keyframe.frame, last });
  });
  occlusions.set(track, spans);
  return spans;
}

export const ANNOTATION_TIMELINE_PAINTERS: readonly Painter<TimelineScene>[] =
  TIMELINE_PAINTERS.toSpliced(TIMELINE_PAINTERS.indexOf(paintBars) + 1, 0, paintKeyframes);
