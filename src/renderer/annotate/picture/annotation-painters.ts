import type { AnnotatedTrack } from '../../../core/annotations/annotated-track';
import type { ShownBox } from '../../../core/annotations/annotations';
import type { Box } from '../../../core/geometry/box';
import { isOccluded } from '../../../core/sequence/occlusion';
import { trackColour } from '../../../core/sequence/track-colour';
import { type Painter, snap } from '../../canvas/painter';
import { boxToScreen } from '../../canvas/viewport';
import { visibleDetections } from '../../sources/source-store';
import { canvasFont, token } from '../../theme/token';
import { isHighlighted, isSelected } from '../../tracks/selection';
import { useLayers } from '../../video/layer-store';
import { PICTURE_PAINTERS, paintDetections } from '../../video/picture-painters';
import type { PictureScene } from '../../video/picture-scene';
import { paintBoxes, paintIds, paintTag, paintTrails } from '../../video/track-painters';
import { currentEditor, useEditor } from '../editor-store';
import { useTools } from '../tool-store';
import { unclaimed } from './unclaimed';

interface PlacedBox extends ShownBox {
  /** On the screen. */
  readonly place: Box;
}

/** With more boxes than this in sight, tags and dark edges would bury the picture. */
const CROWD = 150;
const MOST_TRAILS = 8;
const OCCLUDED_DASHES = [5, 4];
const HATCH_PITCH = 9;

export function colourOf({ id, label, region }: AnnotatedTrack): string {
  if (region) return token('text-soft');
  if (!useTools.getState().coloursByLabel) return trackColour(id);
  const { labels } = currentEditor().annotations.setup;
  return labels.find(({ name }) => name === label)?.colour ?? token('text-soft');
}

function boxesInSight({ frame, projection, size }: PictureScene): PlacedBox[] {
  const { lifted } = useTools.getState();
  const placed: PlacedBox[] = [];
  for (const { track, state } of useEditor.getState().editor?.tracks.visibleAt(frame) ?? []) {
    const place = snap(boxToScreen(projection, state.box));
    const isBeyond = place.x > size.width || place.y > size.height;
    const isBefore = place.x + place.width < 0 || place.y + place.height < 0;
    if (!isBeyond && !isBefore && !lifted?.has(track.id)) placed.push({ track, state, place });
  }
  return placed;
}

function paintAnnotations(scene: PictureScene): void {
  const { context } = scene;
  const boxes = boxesInSight(scene);
  const isCrowded = boxes.length > CROWD;
  for (const { track, state, place } of boxes) {
    const { x, y, width, height } = place;
    if (track.region || state.ignored) hatch(scene, place);
    if (isHighlighted(track.id) && !isSelected(track.id)) wash(context, place, colourOf(track));
    context.setLineDash(isOccluded(state) ? OCCLUDED_DASHES : []);
    if (!isCrowded) {
      context.strokeStyle = token('casing');
      context.lineWidth = 3.5;
      context.strokeRect(x, y, width, height);
    }
    context.strokeStyle = colourOf(track);
    context.lineWidth = isCrowded ? 1 : 2;
    const centring = isCrowded ? 0.5 : 0;
    context.strokeRect(x + centring, y + centring, width, height);
  }

  const tagsAll = useLayers.getState().ids && !isCrowded;
  context.font = canvasFont(10.5, 650);
  for (const { track, place } of boxes) {
    if (!isHighlighted(track.id) && tagsAll)
      paintTag(context, place, nameOf(track), colourOf(track));
  }
  for (const box of boxes.filter(({ track }) => isHighlighted(track.id)).slice(0, CROWD)) {
    paintTag(context, box.place, fullNameOf(box), colourOf(box.track));
  }
}

function nameOf({ id, region }: AnnotatedTrack): string {
  return region ? 'ignore' : `${id}`;
}

function fullNameOf({ track, state }: ShownBox): string {
  const words = [nameOf(track), state.label ?? track.label, track.locked && '· locked'];
  return words.filter(Boolean).join(' ');
}

function wash(context: CanvasRenderingContext2D, place: Box, colour: string): void {
  context.fillStyle = colour;
  context.globalAlpha = 0.22;
  context.fillRect(place.x, place.y, place.width, place.height);
  context.globalAlpha = 1;
}

function hatch({ context, size }: PictureScene, { x, y, width, height }: Box): void {
  const [top, bottom] = [Math.max(y, 0), Math.min(y + height, size.height)];
  const [left, right] = [Math.max(x, 0), Math.min(x + width, size.width)];
  context.save();
  context.beginPath();
  context.rect(left, top, right - left, bottom - top);
  context.fillStyle = token('casing');
  context.fill();
  context.clip();
  context.beginPath();
  for (let start = left; start < right + bottom - top; start += HATCH_PITCH) {
    context.moveTo(start, top);
    context.lineTo(start - (bottom - top), bottom);
  }
  context.setLineDash([]);
  context.strokeStyle = token('text-soft');
  context.globalAlpha = 0.4;
  context.lineWidth = 1;
  context.stroke();
  context.restore();
}

/** Only the selected tracks have trails, since the others' would lie over the edges being judged. */
function paintSelectedTrails(scene: PictureScene): void {
  const sightings = scene.sightings.filter(({ id }) => isSelected(id)).slice(0, MOST_TRAILS);
  paintTrails({ ...scene, sightings });
}

function paintUnclaimedDetections(scene: PictureScene): void {
  const boxes = useEditor.getState().editor?.tracks.visibleAt(scene.frame) ?? [];
  paintDetections({ ...scene, detections: unclaimed(visibleDetections(scene.detections), boxes) });
}

function paintOffer({ context, projection, detections }: PictureScene): void {
  const { offer } = useTools.getState();
  if (!offer || !detections.includes(offer.detection)) return;
  const place = snap(boxToScreen(projection, offer.detection.box));
  const colour = offer.id === undefined ? token('detection') : trackColour(offer.id);
  wash(context, place, colour);
  context.font = canvasFont(10.5, 650);
  paintTag(context, place, offer.id === undefined ? '+ new track' : `+ to ${offer.id}`, colour);
}

const REPLACED: readonly Painter<PictureScene>[] = [
  paintDetections,
  paintTrails,
  paintBoxes,
  paintIds,
];

/** The usual layers, with the annotations in place of a run's tracks. */
export const ANNOTATION_PAINTERS: readonly Painter<PictureScene>[] = [
  ...PICTURE_PAINTERS.filter((painter) => !REPLACED.includes(painter)),
  paintUnclaimedDetections,
  paintSelectedTrails,
  paintAnnotations,
  paintOffer,
];
