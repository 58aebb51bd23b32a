import type { Box, ImageSize } from '../../geometry/box';
import { FORGIVEN_SPREAD, type Response, sloppiness } from './response';
import { type Measurement, Reading } from './view';

/** Pixels: small boxes are no more precise than ones this much taller. */
const SMALL_BOX_PADDING = 20;
/** Standard deviations for a usual hit, in box sizes. Feet are hidden more often than heads. */
const MIDDLE_NOISE = 0.0175;
const BOTTOM_NOISE = 0.07;
const TOP_NOISE = 0.022;
/** Pixels from the border within which an edge was probably cut by it. */
const CUT_TOLERANCE = 2;
/** How many times less a box's edge, or its middle, is trusted where the border cuts it. */
const CUT_EDGE_NOISE = 5;
const CUT_SIDE_NOISE = 2;

/** Whether the top or the bottom lies on the border. One well past it is the detector's estimate. */
export function isHeightCut(box: Box, size: ImageSize): boolean {
  return isCut(box.y) || isCut(size.height - box.y - box.height);
}

export function isWidthCut(box: Box, size: ImageSize): boolean {
  return isCut(box.x) || isCut(size.width - box.x - box.width);
}

/** Adds to a box's reading its noise, which grows with its size and with its weakness. */
export function withBoxNoise(reading: Reading, response: Response, size: ImageSize): Measurement {
  const { box, strength, population } = response;

  const padding = 1 + SMALL_BOX_PADDING / box.height;
  const height = box.height * padding;
  const across =
    Math.sqrt(box.width * box.height) * padding * (isWidthCut(box, size) ? CUT_SIDE_NOISE : 1);
  const bottom = height * (isCut(size.height - box.y - box.height) ? CUT_EDGE_NOISE : 1);
  const top = height * (isCut(box.y) ? CUT_EDGE_NOISE : 1);
  const factor = sloppiness(strength);
  const levels = population.noise;
  return {
    reading,
    noise: new Reading(
      across * MIDDLE_NOISE * factor * levels.across.value,
      bottom * BOTTOM_NOISE * factor * levels.range.value,
      top * TOP_NOISE * factor * levels.level.value,
    ),

    logVolume: Math.log(across * bottom * top) + FORGIVEN_SPREAD * Math.log(factor),
  };
}

function isCut(distanceToBorder: number): boolean {
  return Math.abs(distanceToBorder) <= CUT_TOLERANCE;
}
