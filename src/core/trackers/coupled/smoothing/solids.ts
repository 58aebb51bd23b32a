import type { Box } from '../../../geometry/box';
import type { Intrinsics } from '../../../geometry/camera';
import type { Cuboid } from '../../../geometry/cuboid';
import { boxAroundCuboid, boxAroundCylinder, type Solid } from '../../../geometry/solid';
import { median } from '../../../statistics';
import type { ObjectClass } from '../../object-class';
import { sloppiness } from '../../observing/response';
import { smoothSeries } from '../../rts-smoother';
import type { Path } from '../path';

/** Metres, and metres a second for a pedestrian, that a second adds to a path's uncertainty. */
const PATH_DRIFT = 0.126;
const PATH_ACCELERATION = 0.3;
/** The same for the level of the ground, and in radians for the heading. */
const LEVEL_DRIFT = 0.15;
const HEADING_DRIFT = 0.05;

export function boxOfCuboid(
  cuboid: Cuboid,
  { isSteered }: ObjectClass,
  intrinsics: Intrinsics,
): Box {
  return (isSteered ? boxAroundCuboid : boxAroundCylinder)(cuboid, intrinsics);
}

/**
 * A track's solid in every frame: one size throughout, on a smoothed path. Undefined unless its first
 * detection has a cuboid.
 */
export function smoothSolids(path: Path, { pace }: ObjectClass, fps: number): Solid[] | undefined {
  if (!path.solids[0]) return undefined;
  const { strengths } = path;
  const seen = Array.from(strengths, (_, at) => path.solids[at]);
  const solids = seen.filter((solid) => solid !== undefined);
  const length = median(solids.map((solid) => solid.length));
  const width = median(solids.map((solid) => solid.width));
  const height = median(solids.map((solid) => solid.height));

  const ones = strengths.map(() => 1);
  const smooth = (
    values: number[],
    error: number,
    wobble: number,
    acceleration: number,
  ): Float64Array => {
    const variances = strengths.map((strength, at) =>
      seen[at] ? (error * sloppiness(strength)) ** 2 : Number.POSITIVE_INFINITY,
    );
    return smoothSeries(values, variances, ones, {
      value: wobble ** 2 / fps,
      rate: acceleration ** 2 / fps ** 3,
    });
  };
  const xs = smooth(
    seen.map((solid) => solid?.x ?? 0),
    0.05,
    PATH_DRIFT,
    PATH_ACCELERATION * pace,
  );
  const ys = smooth(
    seen.map((solid) => solid?.y ?? 0),
    0.05,
    PATH_DRIFT,
    PATH_ACCELERATION * pace,
  );
  const zs = smooth(
    seen.map((solid) => solid?.z ?? 0),
    0.05,
    LEVEL_DRIFT,
    0.05,
  );
  const headings = smooth(unwrapHeadings(seen), 0.05, HEADING_DRIFT, 0.1);
  return seen.map((_, at) => ({
    x: xs[at],
    y: ys[at],
    z: zs[at],
    length,
    width,
    height,
    heading: headings[at],
  }));
}

/** Detectors confuse front and back, so headings are joined as axes and then face the majority's way. */
function unwrapHeadings(seen: readonly (Solid | undefined)[]): number[] {
  let axis = seen[0]?.heading ?? 0;
  let agreement = 0;
  const axes = seen.map((solid) => {
    if (!solid) return axis;
    const turn = solid.heading - axis;
    axis += turn - Math.PI * Math.round(turn / Math.PI);
    agreement += Math.cos(solid.heading - axis);
    return axis;
  });
  return agreement >= 0 ? axes : axes.map((value) => value + Math.PI);
}
