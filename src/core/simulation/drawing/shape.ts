import type { Box } from '../../geometry/box';
import { type Camera, worldToImage } from '../../geometry/camera';
import { dot } from '../../geometry/matrix3';
import type { ImagePoint, WorldPoint } from '../../geometry/points';
import { SHADOW, shadowPoint } from './light';
import { type Capsule, type Face, type Paint, ring, type Solid } from './solid';

/** A polygon in the picture, or a line with round ends where it has a `radius` in pixels. */
export interface Shape extends Paint {
  readonly points: readonly ImagePoint[];
  readonly radius?: number;
}

/** Leaves out what faces away from the camera or reaches behind it. */
export function project(camera: Camera, solids: readonly Solid[]): Shape[] {
  return solids
    .map((solid) =>
      solid.kind === 'face' ? projectFace(camera, solid) : projectCapsule(camera, solid),
    )
    .filter((shape) => shape !== undefined);
}

/** Polygons that all wind the same way, and together make the solids' shadow on the ground. */
export function projectShadow(camera: Camera, solids: readonly Solid[]): Shape[] {
  const outlines = solids.map((solid) =>
    solid.kind === 'face' ? solid.corners.map(shadowPoint) : capsuleShadow(solid),
  );
  return project(
    camera,
    outlines.map((corners) => ({ kind: 'face', corners, colour: SHADOW })),
  );
}

/** The smallest box round at least one shape. */
export function boundsOf(shapes: readonly Shape[]): Box {
  let left = Infinity;
  let top = Infinity;
  let right = -Infinity;
  let bottom = -Infinity;
  for (const { points, radius = 0 } of shapes) {
    for (const { x, y } of points) {
      left = Math.min(left, x - radius);
      top = Math.min(top, y - radius);
      right = Math.max(right, x + radius);
      bottom = Math.max(bottom, y + radius);
    }
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

export function covers({ points, radius }: Shape, point: ImagePoint): boolean {
  if (radius === undefined) return encloses(points, point);
  for (let index = 1; index < points.length; index++) {
    if (squaredDistance(points[index - 1], points[index], point) <= radius * radius) return true;
  }
  return false;
}

function projectFace(camera: Camera, { corners, colour, opacity }: Face): Shape | undefined {
  const points: ImagePoint[] = [];
  for (const corner of corners) {
    const point = worldToImage(camera, corner);
    if (!point) return undefined;
    points.push(point);
  }
  return isAnticlockwise(points) ? { points, colour, opacity } : undefined;
}

function projectCapsule(camera: Camera, solid: Capsule): Shape | undefined {
  const { from, to, radius, colour, opacity } = solid;
  const [start, end] = [worldToImage(camera, from), worldToImage(camera, to)];
  if (!start || !end) return undefined;
  const depthOf = ({ x, y, z }: WorldPoint): number =>
    dot(camera.rotation[2], [x, y, z]) + camera.translation[2];
  const depth = (depthOf(from) + depthOf(to)) / 2;
  return { points: [start, end], radius: (radius * camera.fx) / depth, colour, opacity };
}

function capsuleShadow({ from, to, radius }: Capsule): WorldPoint[] {
  const [start, end] = [shadowPoint(from), shadowPoint(to)];
  return ring(8, (cos, sin) => {
    const { x, y } = cos * (end.x - start.x) + sin * (end.y - start.y) > 0 ? end : start;
    return { x: x + radius * cos, y: y + radius * sin, z: 0 };
  });
}

/** As seen on the screen, where y points down. */
function isAnticlockwise(points: readonly ImagePoint[]): boolean {
  let twiceArea = 0;
  let from = points[points.length - 1];
  for (const to of points) {
    twiceArea += to.x * from.y - from.x * to.y;
    from = to;
  }
  return twiceArea > 0;
}

function encloses(polygon: readonly ImagePoint[], { x, y }: ImagePoint): boolean {
  let inside = false;
  let from = polygon[polygon.length - 1];
  for (const to of polygon) {
    const straddles = from.y > y !== to.y > y;
    if (straddles && x < from.x + ((y - from.y) * (to.x - from.x)) / (to.y - from.y)) {
      inside = !inside;
    }
    from = to;
  }
  return inside;
}

function squaredDistance(from: ImagePoint, to: ImagePoint, { x, y }: ImagePoint): number {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const along = ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy || 1);
  const part = Math.min(1, Math.max(0, along));
  return (from.x + part * dx - x) ** 2 + (from.y + part * dy - y) ** 2;
}
