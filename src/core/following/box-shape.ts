import type { Box } from '../geometry/box';
import type { ImagePoint } from '../geometry/points';

export function middleOf({ x, y, width, height }: Box): ImagePoint {
  return { x: x + width / 2, y: y + height / 2 };
}

export function boxAround({ x, y }: ImagePoint, width: number, height: number): Box {
  return { x: x - width / 2, y: y - height / 2, width, height };
}

/** About its middle. */
export function scaleBox(box: Box, across: number, down: number = across): Box {
  return boxAround(middleOf(box), box.width * across, box.height * down);
}

/** The longer side, which is the unit of distance in following. */
export function extentOf({ width, height }: Box): number {
  return Math.max(width, height);
}
