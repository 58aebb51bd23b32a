import type { Box } from '../../core/geometry/box';
import { TRAIL_SECONDS } from '../../core/sequence/track';
import { trackColour } from '../../core/sequence/track-colour';
import { snap, strokeTrail } from '../canvas/painter';
import { boxToScreen, type ScreenPoint, toScreen } from '../canvas/viewport';
import { canvasFont, token } from '../theme/token';
import { isHighlighted } from '../tracks/selection';
import { useLayers } from './layer-store';
import type { PictureScene } from './picture-scene';
import { trailPixels } from './trail';

const TAG_HEIGHT = 14;
/** Screen pixels of height below which a box's tag would hide more than it tells. */
const MIN_TAGGED_HEIGHT = 16;

export function paintTrails(scene: PictureScene): void {
  if (!useLayers.getState().trails) return;
  const { context, sightings } = scene;
  context.save();
  clipToPicture(scene);
  for (const { id } of sightings) {
    const trail = trailOf(scene, id);
    strokeCased(context, id, () => strokeTrail(context, trail));
  }
  context.restore();
}

/** A trail on the ground runs on under a travelling camera, far beyond the picture's edge. */
export function clipToPicture({ context, projection, imageSize }: PictureScene): void {
  const { x, y, width, height } = boxToScreen(projection, { x: 0, y: 0, ...imageSize });
  context.beginPath();
  context.rect(x, y, width, height);
  context.clip();
}

export function trailOf(scene: PictureScene, id: number): ScreenPoint[] {
  const { projection, tracks, frame, fps, travellingCameras, run } = scene;
  const points = tracks?.between(id, frame - TRAIL_SECONDS * fps, frame) ?? [];
  return trailPixels(points, frame, travellingCameras, run?.geometry.kind !== 'image').map(
    (pixel) => toScreen(projection, pixel),
  );
}

/** A box with no detection behind it is dashed. One around a cuboid is faint. */
export function paintBoxes({ context, projection, sightings, intrinsics }: PictureScene): void {
  const showsCuboids = intrinsics && useLayers.getState().cuboids;
  for (const { id, point } of sightings) {
    const { x, y, width, height } = snap(boxToScreen(projection, point.box));
    if (isHighlighted(id)) {
      context.fillStyle = trackColour(id);
      context.globalAlpha = 0.22;
      context.fillRect(x, y, width, height);
      context.globalAlpha = 1;
    }
    context.setLineDash(point.inferred ? [6, 4] : []);
    context.globalAlpha = showsCuboids && point.cuboid ? 0.2 : 1;
    strokeCased(context, id, () => context.strokeRect(x, y, width, height));
  }
}

/** Strokes in a track's colour over a dark line, so that it shows on pale ground too. */
function strokeCased(context: CanvasRenderingContext2D, id: number, stroke: () => void): void {
  const width = isHighlighted(id) ? 3 : 2;
  context.strokeStyle = token('casing');
  context.lineWidth = width + 1.5;
  stroke();
  context.strokeStyle = trackColour(id);
  context.lineWidth = width;
  stroke();
}

export function paintIds({ context, projection, sightings }: PictureScene): void {
  const showsAll = useLayers.getState().ids;
  context.font = canvasFont(10.5, 650);
  for (const { id, label, point } of sightings) {
    const box = snap(boxToScreen(projection, point.box));
    if (!isHighlighted(id) && !(showsAll && box.height >= MIN_TAGGED_HEIGHT)) continue;
    const text = isHighlighted(id) && label ? `${id} ${label}` : `${id}`;
    paintTag(context, box, text, trackColour(id));
  }
}

/** A flag on the corner of a box on the screen, in the context's font. */
export function paintTag(
  context: CanvasRenderingContext2D,
  box: Box,
  text: string,
  colour: string,
): void {
  const left = box.x - 1;
  // A box that reaches over the top of the pane keeps its tag in sight.
  const top = Math.max(box.y - TAG_HEIGHT, Math.min(0, box.y + box.height - TAG_HEIGHT));

  context.fillStyle = colour;
  context.beginPath();
  context.roundRect(left, top, context.measureText(text).width + 8, TAG_HEIGHT, [3, 3, 0, 0]);
  context.fill();
  context.fillStyle = token('ink');
  context.textBaseline = 'middle';
  context.fillText(text, left + 4, top + TAG_HEIGHT / 2 + 0.5);
}
