import { boxAt } from '../../core/annotations/box-at';
import type { Effect } from '../../core/correction/effects';
import { type Box, intersectionArea } from '../../core/geometry/box';
import { holds } from '../../core/sequence/frame-span';
import { trackColour } from '../../core/sequence/track-colour';
import { currentEditor } from '../annotate/editor-store';
import { snap } from '../canvas/painter';
import { boxToScreen } from '../canvas/viewport';
import { canvasFont, token } from '../theme/token';
import type { PictureScene } from '../video/picture-scene';
import { useResolve } from './resolve-store';

/** The mark stands off the box, so that its outline stays in sight, but not into its tag. */
const STANDOFF = 4;
const TAG_HEIGHT = 16;
const DASHES = [6, 4];

/** Each box that a proposal touches, ringed in the colour that it would get. */
export function paintPreview({ context, frame, projection }: PictureScene): void {
  const { preview } = useResolve.getState();
  const effects = preview?.effects.filter((each) => holds(each, frame)) ?? [];
  const tags: Box[] = [];
  for (const effect of effects) {
    const { from, to } = effect;
    // A box that is replaced needs no mark beside that of its successor.
    if (to === undefined && effects.some((other) => other.to === from)) continue;
    const track =
      from === undefined ? preview?.tracks.get(to ?? -1) : currentEditor().annotations.track(from);
    const state = track && boxAt(track, frame);
    if (!state) continue;
    const colour = to === undefined ? token('danger') : trackColour(to);
    const ring = paintRing(context, snap(boxToScreen(projection, state.box)), colour);
    tags.push(paintWords(context, ring, wordsFor(effect), colour, tags));
  }
}

export function wordsFor({ from, to }: Effect): string {
  if (to === undefined) return `− ${from}`;
  return from === undefined ? `+ ${to}` : `${from} → ${to}`;
}

function paintRing(context: CanvasRenderingContext2D, box: Box, colour: string): Box {
  const [x, y] = [box.x - STANDOFF, box.y];
  const [width, height] = [box.width + 2 * STANDOFF, box.height + STANDOFF];
  context.setLineDash([]);
  context.strokeStyle = token('casing');
  context.lineWidth = 4;
  context.strokeRect(x, y, width, height);
  context.setLineDash(DASHES);
  context.strokeStyle = colour;
  context.lineWidth = 2;
  context.strokeRect(x, y, width, height);
  return { x, y, width, height };
}

/** Under the ring, where the present id is not, and below any tag that is in the way. */
function paintWords(
  context: CanvasRenderingContext2D,
  ring: Box,
  words: string,
  colour: string,
  others: readonly Box[],
): Box {
  context.font = canvasFont(10.5, 650);
  const width = context.measureText(words).width + 8;
  const tag = { x: ring.x - 1, y: ring.y + ring.height, width, height: TAG_HEIGHT };
  while (others.some((other) => intersectionArea(other, tag) > 0)) tag.y += 2;
  context.fillStyle = colour;
  context.beginPath();
  context.roundRect(tag.x, tag.y, width, TAG_HEIGHT, [0, 0, 3, 3]);
  context.fill();
  context.fillStyle = token('ink');
  context.textBaseline = 'middle';
  context.fillText(words, tag.x + 4, tag.y + TAG_HEIGHT / 2);
  return tag;
}
