import type { PlacedDetection } from '../../observing/placed-detection';
import type { Gaussian } from '../gaussian';

/** What a velocity sensor says of the cells within `radius` of a place. */
export interface VelocityReading {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  readonly velocity: Gaussian;
}

/** Metres a second that a vehicle seems to slide sideways. */
const SLIP = 1.5;
/** Its speed along its axis is not measured at all. */
const ANY_SPEED = 100;

/** A detected cuboid of a vehicle is a velocity sensor: the vehicle moves along its own axis. */
export function senseHeadings(observations: readonly PlacedDetection[]): VelocityReading[] {
  return observations.flatMap((observation) => {
    const heading = observation.heading();
    const { cuboid } = observation.detection;
    if (heading === undefined || !cuboid || !observation.population.objectClass.isSteered) {
      return [];
    }
    const [x, y] = observation.placement.pose;
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
    const along = ANY_SPEED ** 2;
    const velocity = {
      x: 0,
      y: 0,
      xx: SLIP ** 2 + along * cos * cos,
      xy: along * cos * sin,
      yy: SLIP ** 2 + along * sin * sin,
    };
    return [{ x, y, radius: cuboid.width / 2, velocity }];
  });
}
