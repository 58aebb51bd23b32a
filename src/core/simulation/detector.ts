import type { Box, ImageSize } from '../geometry/box';
import type { Random } from '../random';
import type { Detection } from '../sequence/detection';
import { clamp } from '../statistics';

/** How a simulated detector errs. */
export interface DetectorModel {
  /** The chance of missing an object in full view. */
  readonly missRate: number;
  /** Below this visibility all is missed. The chance rises to 1 with the square of what is hidden. */
  readonly minVisibility: number;
  /** The standard deviation of each edge, as a share of the box's side. Occlusion doubles it. */
  readonly jitter: number;
  /** The standard deviation of scores. */
  readonly scoreNoise: number;
  /** The mean number of false alarms in a frame. */
  readonly falseAlarms: number;
}

export interface Target {
  readonly box: Box;
  readonly label: string;
  readonly visibility: number;
}

export const TYPICAL_DETECTOR: DetectorModel = {
  missRate: 0.05,
  minVisibility: 0.2,
  jitter: 0.025,
  scoreNoise: 0.05,
  falseAlarms: 0.4,
};

/** Reports every box in the picture exactly, hidden or not, and nothing else. */
export const PERFECT_DETECTOR: DetectorModel = {
  missRate: 0,
  minVisibility: -Infinity,
  jitter: 0,
  scoreNoise: 0,
  falseAlarms: 0,
};

const SCORE_IN_FULL_VIEW = 0.9;
const SCORE_WHEN_HIDDEN = 0.3;

/** The responses to one frame, best score first, so that their order gives no identity away. */
export function detect(
  targets: readonly Target[],
  size: ImageSize,
  model: DetectorModel,
  random: Random,
): Detection[] {
  const found = targets
    .filter(({ visibility }) => !random.chance(missChance(visibility, model)))
    .map((target) => respond(target, model, random));
  const falseAlarms = Array.from({ length: random.poisson(model.falseAlarms) }, () =>
    falseAlarm(targets, size, random),
  );
  return [...found, ...falseAlarms].sort((a, b) => b.score - a.score);
}

function missChance(visibility: number, { missRate, minVisibility }: DetectorModel): number {
  const hidden = (1 - visibility) / (1 - minVisibility);
  return missRate + (1 - missRate) * hidden ** 2;
}

function respond(
  { box, label, visibility }: Target,
  { jitter, scoreNoise }: DetectorModel,
  random: Random,
): Detection & { score: number } {
  // The limit keeps opposite edges from crossing.
  const slip = (side: number): number =>
    side * clamp(random.normal(0, jitter * (2 - visibility)), -0.4, 0.4);
  const [left, right] = [slip(box.width), slip(box.width)];
  const [top, bottom] = [slip(box.height), slip(box.height)];
  const usualScore = SCORE_WHEN_HIDDEN + (SCORE_IN_FULL_VIEW - SCORE_WHEN_HIDDEN) * visibility;
  return {
    box: {
      x: box.x + left,
      y: box.y + top,
      width: box.width + right - left,
      height: box.height + bottom - top,
    },
    score: clamp(random.normal(usualScore, scoreNoise), 0.05, 0.99),
    label,
  };
}

/** Has about the size and the row of a real object, so that size alone does not expose it. */
function falseAlarm(
  targets: readonly Target[],
  size: ImageSize,
  random: Random,
): Detection & { score: number } {
  const { box, label } = targets.length > 0 ? random.pick(targets) : imaginedWalker(size);
  const scale = random.between(0.75, 1.25);
  const width = Math.min(box.width * scale, size.width);
  const height = Math.min(box.height * scale, size.height);
  const x = random.between(0, size.width - width);
  const y = clamp(random.normal(box.y, box.height / 2), 0, size.height - height);
  return { box: { x, y, width, height }, score: 0.1 + 0.55 * random.uniform() ** 2, label };
}

function imaginedWalker({ height }: ImageSize): Omit<Target, 'visibility'> {
  return {
    box: { x: 0, y: height / 2, width: height / 20, height: height / 7 },
    label: 'pedestrian',
  };
}
