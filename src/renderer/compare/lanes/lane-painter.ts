import type { RibbonSpan } from '../../../core/evaluation/analysis/identity-ribbon';
import type { FrameSpan } from '../../../core/sequence/frame-span';
import { trackColour } from '../../../core/sequence/track-colour';
import { type Painter, tracePath } from '../../canvas/painter';
import { canvasFont, token } from '../../theme/token';
import { RULER_HEIGHT, type TimelineScene } from '../../timeline/timeline-painters';
import { kindColour } from '../colours';
import type { FindingKind, Subject } from '../scoring/findings';

/** One run's errors, or two runs' disagreements, over time. */
export interface Lane {
  readonly subject: Subject;
  readonly above: LaneSide;
  readonly below: LaneSide;
}

interface LaneSide {
  readonly kind: FindingKind;
  /** Boxes in each frame. */
  readonly counts: Uint32Array;
  readonly most: number;
}

const RIBBON_SHARE = 0.4;
const MAX_RIBBON_HEIGHT = 14;
const MAX_MARK_RADIUS = 4.5;

export function laneOf(subject: Subject, frameCount: number): Lane {
  function side(kind: FindingKind): LaneSide {
    const counts = new Uint32Array(frameCount);
    for (const finding of subject.findings.filter((each) => each.kind === kind)) {
      const last = Math.min(finding.lastFrame, frameCount - 1);
      for (let frame = finding.frame; frame <= last; frame++) counts[frame]++;
    }
    return { kind, counts, most: counts.reduce((most, count) => Math.max(most, count), 1) };
  }
  const isPair = subject.runs.length > 1;
  return {
    subject,
    above: side(isPair ? 'only-first' : 'false'),
    below: side(isPair ? 'only-second' : 'missed'),
  };
}

/** The kinds that happen at one frame, and are drawn as marks rather than as bars. */
export function isMarked(kind: FindingKind): boolean {
  return kind === 'switch' || kind === 'identity' || kind === 'fragment';
}

/** The lanes share the height under the ruler, and one scale. */
export function lanePainter(
  lanes: readonly Lane[],
  ribbons: ReadonlyMap<string, readonly RibbonSpan[]>,
  range?: FrameSpan,
): Painter<TimelineScene> {
  const most = Math.max(...lanes.flatMap(({ above, below }) => [above.most, below.most]));
  return (scene) => {
    const { context, size, xOf } = scene;
    const pitch = (size.height - RULER_HEIGHT) / lanes.length;
    for (const [position, { subject, above, below }] of lanes.entries()) {
      const top = RULER_HEIGHT + position * pitch;
      const ribbon = ribbons.get(subject.key);
      const ribbonHeight = ribbon
        ? Math.min(MAX_RIBBON_HEIGHT, Math.round(pitch * RIBBON_SHARE))
        : 0;
      const reach = (pitch - ribbonHeight) / 2;
      const middle = Math.round(top + reach);
      context.fillStyle = token('line');
      context.fillRect(0, Math.round(top + pitch) - 1, size.width, 1);
      paintBars(scene, subject, above, middle, -(reach - 1) / most);
      paintBars(scene, subject, below, middle, (reach - 1) / most);
      paintMarks(scene, subject, middle, reach);
      if (ribbon)
        paintRibbon(scene, ribbon, Math.round(top + pitch) - ribbonHeight - 1, ribbonHeight);
    }
    if (!range) return;
    context.fillStyle = token('scrim');
    context.fillRect(0, 0, Math.max(0, xOf(range.first)), size.height);
    context.fillRect(xOf(range.last + 1), 0, size.width, size.height);
    context.fillStyle = token('accent');
    for (const edge of [range.first, range.last + 1])
      context.fillRect(Math.round(xOf(edge)), 0, 1, size.height);
  };
}

/** Where frames are narrower than a pixel, a bar stands for the worst of them. */
function paintBars(
  { context, window, size, xOf }: TimelineScene,
  { runs }: Subject,
  { kind, counts }: LaneSide,
  middle: number,
  pixelsABox: number,
): void {
  const step = Math.ceil(window.length / size.width);
  context.fillStyle = kindColour(kind, runs);
  context.globalAlpha = 0.75;
  for (let frame = Math.floor(window.start); frame < window.start + window.length; frame += step) {
    const count = Math.max(0, ...counts.subarray(frame, frame + step));
    if (count === 0) continue;
    const left = Math.round(xOf(frame));
    const height = Math.sign(pixelsABox) * Math.ceil(Math.abs(count * pixelsABox));
    context.fillRect(left, middle, Math.round(xOf(frame + step)) - left, height);
  }
  context.globalAlpha = 1;
}

/** A diamond for a change of identity, and a tick along the top for a fragment. */
function paintMarks(
  { context, size, xOf }: TimelineScene,
  { runs, findings }: Subject,
  middle: number,
  reach: number,
): void {
  const radius = Math.min(MAX_MARK_RADIUS, reach / 3 + 0.5);
  context.strokeStyle = token('stage');
  context.lineWidth = 1.5;
  for (const { kind, frame } of findings) {
    const x = xOf(frame + 0.5);
    if (!isMarked(kind) || x < -radius || x > size.width + radius) continue;
    context.fillStyle = kindColour(kind, runs);
    if (kind === 'fragment') {
      context.fillRect(Math.floor(x), Math.round(middle - reach) + 1, 1, 2);
      continue;
    }
    tracePath(context, [
      { x: x - radius, y: middle },
      { x, y: middle - radius },
      { x: x + radius, y: middle },
      { x, y: middle + radius },
    ]);
    context.closePath();
    context.stroke();
    context.fill();
  }
}

function paintRibbon(
  { context, xOf }: TimelineScene,
  spans: readonly RibbonSpan[],
  top: number,
  height: number,
): void {
  context.font = canvasFont(Math.min(10, height), 650);
  context.textBaseline = 'middle';
  for (const { frame, lastFrame, runId } of spans) {
    const left = Math.max(0, Math.round(xOf(frame)));
    const width = Math.round(xOf(lastFrame + 1)) - left;
    if (width < 0) continue;
    context.fillStyle = runId === undefined ? token('line-strong') : trackColour(runId);
    context.fillRect(left, top, Math.max(1, width), height);
    context.fillStyle = token('ink');
    const fits = height >= 8 && width > context.measureText(`${runId}`).width + 6;
    if (runId !== undefined && fits) context.fillText(`${runId}`, left + 3, top + height / 2 + 0.5);
  }
}
