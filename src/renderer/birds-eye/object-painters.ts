import { type Box, intersectionArea } from '../../core/geometry/box';
import { solidOf } from '../../core/geometry/solid';
import { isGroundOnly } from '../../core/sequence/track';
import { trackColour } from '../../core/sequence/track-colour';
import { strokeTrail, tracePath } from '../canvas/painter';
import type { ScreenPoint } from '../canvas/viewport';
import { addArrow, paintFootprint } from '../inside/ground-scene';
import { lookOf } from '../inside/insight';
import { overlaidSightings, visibleDetections } from '../sources/source-store';
import { canvasFont, token } from '../theme/token';
import { isHighlighted, trackOpacity } from '../tracks/selection';
import { useLayers } from '../video/layer-store';
import { groundPath, type PlanScene } from './plan-scene';

const TRAIL_SECONDS = 4;
/** Without a tracker's word on velocity, it is measured over this long. */
const VELOCITY_SECONDS = 1;
const DOT_RADIUS = 3.5;
const RING_RADIUS = 9;
const STRAY_MARK = [
  { x: -2, y: 0 },
  { x: -9, y: 3.5 },
  { x: -9, y: -3.5 },
];

export function paintGroundDetections(scene: PlanScene): void {
  const { context, terrain, frame, inside, detections, onScreen } = scene;
  context.strokeStyle = token('detection');
  context.globalAlpha = 0.6;
  for (const detection of visibleDetections(detections)) {
    const ground = terrain.groundOf(detection, frame, inside?.state);
    if (!ground) continue;
    const { x, y } = onScreen(ground);
    context.strokeRect(Math.round(x) - 2.5, Math.round(y) - 2.5, 5, 5);
  }
}

export function paintGroundOverlays(scene: PlanScene): void {
  const { context, terrain, tracks, frame, inside, onScreen } = scene;
  context.beginPath();
  for (const { point } of overlaidSightings(frame, tracks)) {
    // Another run's positions may lie on another ground, so its boxes are placed afresh.
    const thing = isGroundOnly(point) ? point : { box: point.box, cuboid: point.cuboid };
    const ground = terrain.groundOf(thing, frame, inside?.state);
    if (!ground) continue;
    const { x, y } = onScreen(ground);
    context.moveTo(x + RING_RADIUS, y);
    context.arc(x, y, RING_RADIUS, 0, 2 * Math.PI);
  }
  context.strokeStyle = token('stage');
  context.lineWidth = 3;
  context.stroke();
  context.setLineDash([4, 3]);
  context.strokeStyle = token('detection');
  context.lineWidth = 1.5;
  context.stroke();
}

export function paintGroundTrails(scene: PlanScene): void {
  const { context, objects, frame, fps, onScreen } = scene;
  if (!useLayers.getState().trails) return;
  for (const { id } of objects) {
    const first = isHighlighted(id) ? 0 : frame - TRAIL_SECONDS * fps;
    context.strokeStyle = trackColour(id);
    context.lineWidth = isHighlighted(id) ? 2 : 1.5;
    context.globalAlpha = 0.9 * trackOpacity(id);
    strokeTrail(context, groundPath(scene, id, first, frame).map(onScreen));
  }
}

/** For tracks that have no inner state, such as the ground truth. */
export function paintTrackVelocities(scene: PlanScene): void {
  const { context, objects, feed, inside, frame, fps } = scene;
  const trackerTells = inside ? inside.state.cones !== undefined : feed !== undefined;
  if (trackerTells || !useLayers.getState().velocities) return;
  context.lineWidth = 1.5;
  for (const { id, ground } of objects) {
    const [from] = groundPath(scene, id, frame - Math.ceil(VELOCITY_SECONDS * fps), frame - 1);
    if (!from) continue;
    const rate = fps / (frame - from.frame);
    context.strokeStyle = trackColour(id);
    context.globalAlpha = trackOpacity(id);
    context.beginPath();
    addArrow(scene, ground, { x: (ground.x - from.x) * rate, y: (ground.y - from.y) * rate });
    context.stroke();
  }
}

export function paintFootprints(scene: PlanScene): void {
  const { objects, camera } = scene;
  if (!camera || !useLayers.getState().cuboids) return;
  for (const { id, point } of objects)
    if (point.cuboid) paintFootprint(scene, solidOf(point.cuboid, camera), lookOf(id));
}

export function paintObjects(scene: PlanScene): void {
  const { context } = scene;
  context.strokeStyle = token('stage');
  context.lineWidth = 2.5;
  for (const { id, x, y } of objectsOnScreen(scene)) {
    context.fillStyle = trackColour(id);
    context.beginPath();
    context.arc(x, y, isHighlighted(id) ? 1.5 * DOT_RADIUS : DOT_RADIUS, 0, 2 * Math.PI);
    context.stroke();
    context.fill();
  }
}

/** An object that is off the map leaves a mark at the edge, pointing its way. */
export function paintStrays(scene: PlanScene): void {
  const { context, size } = scene;
  const middle = { x: size.width / 2, y: size.height / 2 };
  for (const { id, x, y } of objectsOnScreen(scene)) {
    const beyond = Math.max(Math.abs(x - middle.x) / middle.x, Math.abs(y - middle.y) / middle.y);
    if (beyond <= 1) continue;
    context.save();
    context.translate(middle.x + (x - middle.x) / beyond, middle.y + (y - middle.y) / beyond);
    context.rotate(Math.atan2(y - middle.y, x - middle.x));
    tracePath(context, STRAY_MARK);
    context.fillStyle = trackColour(id);
    context.fill();
    context.restore();
  }
}

/** An id goes to the right of its object or else to the left, and is left out in a crowd. */
export function paintNames(scene: PlanScene): void {
  const { context } = scene;
  const objects = objectsOnScreen(scene);
  const taken: Box[] = objects.map(({ x, y }) => ({ x: x - 3, y: y - 3, width: 6, height: 6 }));
  const isFree = (place: Box): boolean => taken.every((box) => intersectionArea(box, place) === 0);
  const namesAll = useLayers.getState().ids;
  context.font = canvasFont(10.5, 600);
  context.strokeStyle = token('stage');
  context.lineWidth = 2.5;
  context.lineJoin = 'round';
  for (const { id, x, y } of objects.filter((object) => namesAll || isHighlighted(object.id))) {
    const width = 7 * `${id}`.length;
    const places = [x + 7, x - 7 - width].map((left) => ({ x: left, y: y - 6, width, height: 11 }));
    const place = places.find(isFree) ?? (isHighlighted(id) ? places[0] : undefined);
    if (!place) continue;
    taken.push(place);
    context.fillStyle = trackColour(id);
    context.strokeText(`${id}`, place.x, y + 3.5);
    context.fillText(`${id}`, place.x, y + 3.5);
  }
}

function objectsOnScreen({ objects, onScreen }: PlanScene): (ScreenPoint & { id: number })[] {
  return objects.map(({ id, ground }) => ({ id, ...onScreen(ground) }));
}
