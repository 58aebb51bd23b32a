import { roundStep } from '../../core/round-step';
import { toFrameIndex } from '../../core/sequence/frame-index';
import type { FrameSpan } from '../../core/sequence/frame-span';
import { trackColour } from '../../core/sequence/track-colour';
import type { Painter } from '../canvas/painter';
import { canvasFont, token } from '../theme/token';
import { isHighlighted } from '../tracks/selection';
import type { ScreenSize } from '../ui/use-element-size';
import type { Bar } from './lanes';
import type { TimeWindow } from './time-window';

export const RULER_HEIGHT = 22;
const MIN_TICK_SPACING = 70;
export const MIN_LABELLED_HEIGHT = 9;
const MIN_DETAILED_WIDTH = 16;
const DIGIT_WIDTH = 7;
const THIN_TINT = 0.55;

/** What the layers of the timeline are given. Lengths are CSS pixels. */
export interface TimelineScene {
  readonly context: CanvasRenderingContext2D;
  readonly size: ScreenSize;
  readonly window: TimeWindow;
  /** Only those in sight. */
  readonly bars: readonly Bar[];
  readonly barHeight: number;
  xOf(time: number): number;
  topOf(lane: number): number;
}

/** Round frame numbers, and where the middle of each of those frames lies. */
function ticksOf({ window, size, xOf }: TimelineScene): { number: number; x: number }[] {
  const step = Math.max(1, roundStep((MIN_TICK_SPACING * window.length) / size.width));
  const first = Math.max(1, Math.floor(window.start / step));
  return Array.from(
    { length: Math.ceil(window.length / step) + 1 },
    (_, position) => (first + position) * step,
  )
    .filter((number) => number <= window.frameCount)
    .map((number) => ({ number, x: Math.round(xOf(toFrameIndex(number) + 0.5)) }));
}

export function paintTickLines(scene: TimelineScene): void {
  scene.context.fillStyle = token('grid');
  for (const { x } of ticksOf(scene)) scene.context.fillRect(x, 0, 1, scene.size.height);
}

/** A narrower bar is drawn whole, so that an overview need not unpack every track. */
export function isDetailed({ xOf }: TimelineScene, { first, last }: Bar): boolean {
  return xOf(last + 1) - xOf(first) >= MIN_DETAILED_WIDTH;
}

/** A bar is dark enough to carry its id, if it has the room. Across a track's gaps only a faint line is left. */
export function paintBars(scene: TimelineScene): void {
  const { context, bars, barHeight, xOf, topOf } = scene;
  const fill = ({ first, last }: FrameSpan, top: number, height: number): void => {
    const left = Math.round(xOf(first));
    context.fillRect(left, top, Math.max(1, Math.round(xOf(last + 1)) - left - 1), height);
  };
  const isThin = barHeight < MIN_LABELLED_HEIGHT;
  const tint = isThin ? THIN_TINT : 0.27;
  for (const bar of bars) {
    const top = topOf(bar.lane);
    const bottom = top + barHeight - 1;
    context.fillStyle = trackColour(bar.id);
    if (!isDetailed(scene, bar)) {
      context.globalAlpha = isHighlighted(bar.id) ? 1 : THIN_TINT;
      fill(bar, top, barHeight);
      continue;
    }
    context.globalAlpha = 0.25;
    fill(bar, bottom, 1);
    context.globalAlpha = isHighlighted(bar.id) ? 1 : tint;
    for (const span of bar.spans) fill(span, top, barHeight);
    if (isThin) continue;
    context.globalAlpha = 0.8;
    for (const span of bar.spans) fill(span, bottom, 1);
  }
}

/** Where a bar's id stands, if it fits anywhere: just clear of the mark of a first keyframe. */
export function placeOfId(
  scene: TimelineScene,
  bar: Bar,
): { left: number; right: number } | undefined {
  const { barHeight, xOf } = scene;
  if (barHeight < MIN_LABELLED_HEIGHT || !isDetailed(scene, bar)) return undefined;
  const width = DIGIT_WIDTH * `${bar.id}`.length;
  for (const { first, last } of bar.spans) {
    const left = Math.max(0, xOf(first + 0.5)) + 5;
    if (left + width < xOf(last + 1)) return { left, right: left + width };
  }
  return undefined;
}

export function paintBarIds(scene: TimelineScene): void {
  const { context, bars, barHeight, topOf } = scene;
  context.font = canvasFont(Math.min(10, barHeight), 650);
  context.textBaseline = 'middle';
  for (const bar of bars) {
    const place = placeOfId(scene, bar);
    if (!place) continue;
    context.fillStyle = isHighlighted(bar.id) ? token('ink') : trackColour(bar.id);
    context.fillText(`${bar.id}`, place.left, topOf(bar.lane) + barHeight / 2);
  }
}

export function paintRuler(scene: TimelineScene): void {
  const { context, size } = scene;
  context.fillStyle = token('surface');
  context.fillRect(0, 0, size.width, RULER_HEIGHT);
  context.fillStyle = token('line');
  context.fillRect(0, RULER_HEIGHT - 1, size.width, 1);
  context.font = canvasFont(10);
  for (const { number, x } of ticksOf(scene)) {
    context.fillStyle = token('line-strong');
    context.fillRect(x, RULER_HEIGHT - 8, 1, 8);
    context.fillStyle = token('text-faint');
    const fits = x + 4 + context.measureText(`${number}`).width < size.width;
    if (fits) context.fillText(`${number}`, x + 4, RULER_HEIGHT - 8);
  }
}

/** The usual layers of the timeline, from the bottom up. */
export const TIMELINE_PAINTERS: readonly Painter<TimelineScene>[] = [
  paintTickLines,
  paintBars,
  paintBarIds,
  paintRuler,
];
