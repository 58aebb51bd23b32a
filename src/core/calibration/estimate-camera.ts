import type { Box, ImageSize } from '../geometry/box';
import type { Camera, Intrinsics } from '../geometry/camera';
import { assumedLens, estimateGround, type SizedBox } from '../geometry/estimate-ground';
import { groupBy } from '../group-by';
import { InputError } from '../input-error';
import type { Detection } from '../sequence/detection';
import type { Sequence } from '../sequence/sequence';
import { median } from '../statistics';
import { classify, type ObjectClass } from '../trackers/object-class';
import { isHeightCut, isWidthCut } from '../trackers/observing/box-noise';
import { CONFIDENT } from '../trackers/observing/response';
import { ScoreScale } from '../trackers/score-scale';
import { fitHeights, heightErrorOf } from './fit-heights';
import { findStrides, paceCost, type Stride } from './strides';

export type Footage = Pick<Sequence, 'size' | 'fps' | 'detections' | 'imageMotion'>;

export interface CameraEstimate {
  readonly camera: Camera;
  /** The confident, whole boxes of a class whose size is known. */
  readonly boxCount: number;
  /** The median relative error of the box heights that the camera predicts. */
  readonly heightError: number;
  readonly focalSource: 'given' | 'walking' | 'assumed';
  /** One standard deviation, as a share. Distances in depth are about as uncertain. */
  readonly focalError: number;
}

const MAX_FITTED_BOXES = 600;
/** Walkers are followed through no more frames than this. */
const MAX_FRAMES = 5000;
/** With this many boxes of people, vehicles are left out: from above, their length adds to their height. */
const ENOUGH_PEOPLE = 200;
const MIN_STRIDES = 12;
/** The standard deviation of the logarithm of focal length, before anything is seen. */
const FOCAL_SPREAD = 0.5;
/** Real crowds are faster one way than another, which no number of strides averages out. */
const PACE_BIAS = 0.2;
/** Logarithms of the focal lengths that are tried, relative to the assumed one. */
const ZOOMS = Array.from({ length: 23 }, (_, step) => -1.1 + step * 0.125);

/**
 * Finds the camera from detections alone. The heights of the boxes give the horizon, the roll and the
 * camera's height; the pace of walkers in different directions gives the focal length.
 */
export function estimateCamera(
  footage: Footage,
  lens?: Intrinsics,
): CameraEstimate | { readonly failure: string } {
  const { size } = footage;
  const frames = confidentDetections(footage.detections);
  const classes = classesOf(frames.flat());
  const isWhole = (box: Box): boolean => !isHeightCut(box, size) && !isWidthCut(box, size);
  const whole = frames.flat().filter(({ box }) => isWhole(box));
  const upright = whole.filter(({ label }) => isPedestrian(classes.get(label)));
  const boxes = (upright.length >= ENOUGH_PEOPLE ? upright : whole).flatMap(
    ({ box, label }): SizedBox[] => {
      const metres = classes.get(label)?.height;
      return metres === undefined ? [] : [{ box, metres }];
    },
  );
  const rough = estimateGround(boxes, size);
  if ('failure' in rough) return rough;

  const step = Math.ceil(boxes.length / MAX_FITTED_BOXES);
  const sample = boxes.filter((_, index) => index % step === 0);
  const mount = (tried: Intrinsics): Camera => fitHeights(sample, tried, rough.camera);
  const people = frames
    .slice(0, MAX_FRAMES)
    .map((detections) =>
      detections.flatMap(({ box, label }) => (isPedestrian(classes.get(label)) ? [{ box }] : [])),
    );
  const { fps, imageMotion } = footage;
  const walkers = {
    name: '',
    size,
    fps,
    imageMotion,
    frameCount: people.length,
    detections: people,
  };
  const { camera, ...focal } = lens
    ? { camera: mount(lens), focalSource: 'given' as const, focalError: 0 }
    : chooseLens(findStrides(walkers, isWhole), size, mount);
  const heightError = median(sample.map((box) => Math.abs(heightErrorOf(camera, box))));
  return { camera, boxCount: boxes.length, heightError, ...focal };
}

/** The mean and spread of the posterior over focal lengths. */
function chooseLens(
  strides: readonly Stride[],
  size: ImageSize,
  mount: (lens: Intrinsics) => Camera,
): Pick<CameraEstimate, 'camera' | 'focalSource' | 'focalError'> {
  const usual = assumedLens(size);
  if (strides.length < MIN_STRIDES) {
    return { camera: mount(usual), focalSource: 'assumed', focalError: FOCAL_SPREAD };
  }
  const zoomed = (zoom: number): Camera =>
    mount({ ...usual, fx: usual.fx * Math.exp(zoom), fy: usual.fy * Math.exp(zoom) });
  const costs = ZOOMS.map((zoom) => paceCost(zoomed(zoom), strides) + (zoom / FOCAL_SPREAD) ** 2);
  const weights = costs.map((cost) => Math.exp((Math.min(...costs) - cost) / 2));
  const expected = (value: (zoom: number) => number): number =>
    ZOOMS.reduce((sum, zoom, at) => sum + weights[at] * value(zoom), 0) /
    weights.reduce((sum, weight) => sum + weight);
  const mean = expected((zoom) => zoom);
  const spread = Math.sqrt(expected((zoom) => (zoom - mean) ** 2));
  const focalError = Math.hypot(spread, PACE_BIAS);
  return { camera: zoomed(mean), focalSource: 'walking', focalError };
}

function confidentDetections(frames: Footage['detections']): Detection[][] {
  const scale = new ScoreScale();
  for (const detections of frames) scale.add(detections);
  return frames.map((detections) =>
    detections.filter((each) => scale.strengthOf(each) > CONFIDENT),
  );
}

function classesOf(detections: readonly Detection[]): Map<string | undefined, ObjectClass> {
  const groups = [...groupBy(detections, ({ label }) => label)];
  return new Map(
    groups.map(([label, group]) => [
      label,
      classify(
        label,
        group.map(({ box }) => box),
      ),
    ]),
  );
}

function isPedestrian(objectClass: ObjectClass | undefined): boolean {
  return objectClass === classify('pedestrian', []);
}

export function requireEstimate(result: ReturnType<typeof estimateCamera>): CameraEstimate {
  if ('camera' in result) return result;
  throw new InputError(
    `No camera can be estimated, because ${result.failure}. Calibrate from ground points instead.`,
  );
}

export function describeEstimate(estimate: CameraEstimate): string {
  const { boxCount, heightError, focalSource, focalError } = estimate;
  const percent = (share: number): string => `${(100 * share).toFixed(share < 0.1 ? 1 : 0)} %`;
  const focal = {
    given: 'The lens is as given.',
    walking: `Walking speeds give the focal length, and so distances in depth, to about ${percent(focalError)}.`,
    assumed:
      'The focal length is assumed, for want of walkers before a still camera, so distances in depth are rough.',
  }[focalSource];
  return `It predicts the heights of ${boxCount} boxes to ${percent(heightError)}. ${focal}`;
}
