import type { WorldPoint } from '../../geometry/points';
import type { Path, Pose } from '../path';
import { type Actor, CAR_SIZE } from '../stage';
import { type Colour, mix, SHADOW } from './light';
import { block, face, type LocalFrame, localFrame, loft, ring, type Solid } from './solid';

/** A level cut through the car, in metres from its middle. */
type Section = readonly [up: number, back: number, front: number, halfWidth: number];

const BODY: readonly Section[] = [
  [0.2, -2.0, 2.0, 0.86],
  [0.34, -2.1, 2.1, 0.9],
  [0.6, -2.1, 2.1, 0.9],
  [0.76, -2.07, 2.02, 0.9],
  [0.87, -2.02, 1.8, 0.87],
  [0.96, -1.96, 1.15, 0.82],
];
const CABIN: readonly Section[] = [
  [0.96, -1.94, 1.12, 0.81],
  [1.39, -1.5, 0.36, 0.67],
  [1.46, -1.38, 0.2, 0.6],
  [1.5, -1.1, -0.05, 0.42],
];

/** The sides of a section by number: see `outline`. */
const NOSE = 15;
const LEFT_FLANK = 3;
const TAIL = 7;
const RIGHT_FLANK = 11;
const HEADLIGHTS = [0, 1, 13, 14];
const TAIL_LIGHTS = [5, 6, 8, 9];

const AXLES = [-1.28, 1.3];
const WHEEL_RADIUS = 0.33;
const GLASS = 0x35495e;
const WINDSCREEN = 0x62819b;
const RUBBER = 0x22252c;

export function hatchback(path: Path, paint: Colour): Actor {
  return { label: 'car', size: CAR_SIZE, path, body: (pose) => drawHatchback(pose, paint) };
}

function drawHatchback(pose: Pose, paint: Colour): Solid[] {
  const at = localFrame(pose);
  const bodyColour = (band: number, side: number): Colour => {
    if (band === 0) return mix(paint, RUBBER, 0.7);
    if (band !== 2) return paint;
    if (HEADLIGHTS.includes(side)) return 0xfff8e0;
    if (TAIL_LIGHTS.includes(side)) return 0xd92f2a;
    return side === NOSE ? RUBBER : paint;
  };
  const cabinColour = (band: number, side: number): Colour => {
    if (band > 0) return mix(paint, 0xffffff, 0.06 * band);
    if (side === LEFT_FLANK || side === RIGHT_FLANK) return GLASS;
    return [NOSE, 0, 14, TAIL, 6, 8].includes(side) ? WINDSCREEN : paint;
  };
  const plate = [
    at(-2.1, 0.26, 0.42),
    at(-2.1, -0.26, 0.42),
    at(-2.1, -0.26, 0.55),
    at(-2.1, 0.26, 0.55),
  ];
  return [
    ...AXLES.flatMap((axle) =>
      block(at, [axle - 0.18, axle + 0.18], [-0.88, 0.88], [0.03, 0.3], RUBBER),
    ),
    ...loft(
      BODY.map((section) => outline(at, section, 0.42)),
      bodyColour,
    ),
    ...loft(
      CABIN.map((section) => outline(at, section, 0.24)),
      cabinColour,
    ),
    face(plate, 0xf1eee2),
    ...flank(at, 1, pose.travelled, paint),
    ...flank(at, -1, pose.travelled, paint),
  ];
}

/** Four points round each corner, anticlockwise from the front left. */
function outline(at: LocalFrame, [up, back, front, half]: Section, radius: number): WorldPoint[] {
  return Array.from({ length: 16 }, (_, index) => {
    const corner = Math.floor(index / 4);
    const angle = (Math.PI / 2) * (corner + (index % 4) / 3);
    const ahead = corner === 0 || corner === 3 ? front - radius : back + radius;
    const left = corner < 2 ? half - radius : radius - half;
    return at(ahead + radius * Math.cos(angle), left + radius * Math.sin(angle), up);
  });
}

/** The wheels and doors of one side: 1 the left, −1 the right. */
function flank(at: LocalFrame, side: number, travelled: number, paint: Colour): Solid[] {
  const outward = (corners: WorldPoint[], colour: Colour): Solid =>
    face(side > 0 ? corners.toReversed() : corners, colour);
  const skin = (ahead: number, up: number): WorldPoint => at(ahead, 0.9 * side, up);
  const patch = (back: number, front: number, low: number, high: number): WorldPoint[] => [
    skin(back, low),
    skin(front, low),
    skin(front, high),
    skin(back, high),
  ];
  const wheel = (axle: number): Solid[] => {
    const disc = (radius: number, lowest = 0): WorldPoint[] =>
      ring(16, (cos, sin) =>
        skin(axle + radius * cos, Math.max(lowest, WHEEL_RADIUS + radius * sin)),
      );
    const spokes = Array.from({ length: 10 }, (_, index) => {
      const angle = (Math.PI * index) / 5 - travelled / WHEEL_RADIUS;
      const radius = index % 2 === 0 ? 0.2 : 0.07;
      return skin(axle + radius * Math.cos(angle), WHEEL_RADIUS + radius * Math.sin(angle));
    });
    return [
      outward(disc(0.39, 0.2), mix(paint, RUBBER, 0.8)),
      outward(disc(WHEEL_RADIUS), RUBBER),
      outward(disc(0.21), 0x8d949e),
      outward(spokes, 0xe3e6ea),
    ];
  };
  const pillar = (ahead: number): WorldPoint[] => [
    at(ahead - 0.05, 0.81 * side, 0.96),
    at(ahead + 0.05, 0.81 * side, 0.96),
    at(ahead + 0.02, 0.67 * side, 1.39),
    at(ahead - 0.08, 0.67 * side, 1.39),
  ];
  const seam = mix(paint, SHADOW, 0.3);
  return [
    ...[-0.25, -1.1].map((ahead) => outward(pillar(ahead), paint)),
    ...[-0.25, 0.82].map((ahead) => outward(patch(ahead, ahead + 0.008, 0.34, 0.85), seam)),
    ...[-0.12, -1.0].map((ahead) => outward(patch(ahead, ahead + 0.17, 0.76, 0.785), seam)),
    ...AXLES.flatMap(wheel),
  ];
}
