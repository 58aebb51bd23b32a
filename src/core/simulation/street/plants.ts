import type { Vector3 } from '../../geometry/matrix3';
import type { GroundPoint } from '../../geometry/points';
import type { Random } from '../../random';
import { lit, mix } from '../drawing/light';
import { ball, block, capsule, face, type LocalFrame, ring, type Solid } from '../drawing/solid';
import type { Prop } from '../stage';
import { prop, turned } from './furniture';

export function tree(place: GroundPoint, height: number, random: Random): Prop {
  const radius = 0.27 * height;
  return prop(place, 0.4, 0.4, (at) => [
    face(
      ring(16, (cos, sin) => at(0.5 * cos, 0.5 * sin, 0)),
      0x7d6e5c,
    ),
    ...turned(
      at,
      [
        [0.15, 0],
        [0.11, 0.4],
        [0.08, height - radius],
      ],
      0x7a5c46,
    ),
    ...[-0.6, 0.6].map((lean) =>
      capsule(at(0, 0, 0.38 * height), at(lean, 0, height - radius), 0.045, 0x66503f),
    ),
    ...foliage((x, y, z) => at(x, y, z + height - radius), radius, 170, random),
  ]);
}

export function planter(place: GroundPoint, random: Random): Prop {
  return prop(place, 2.2, 0.8, (at) => [
    ...block(at, [-1.1, 1.1], [-0.4, 0.4], [0, 0.42], 0xc9c0b2),
    ...[0.7, 0.23, -0.23, -0.7].flatMap((along) =>
      foliage((x, y, z) => at(x + along, y, z + 0.6), 0.36, 40, random),
    ),
    ...Array.from({ length: 26 }, () => {
      const centre = at(
        random.between(-0.95, 0.95),
        random.between(-0.3, 0.2),
        random.between(0.68, 0.92),
      );
      return ball(centre, 0.035, random.pick([0xf7d774, 0xfaf0e4, 0xea8a80]));
    }),
  ]);
}

/** Tufts on a sphere, each lit as the sphere is there; the top and the near side come last. */
function foliage(at: LocalFrame, radius: number, count: number, random: Random): Solid[] {
  const directions = Array.from({ length: count }, (): Vector3 => {
    const z = random.between(-0.8, 1);
    const angle = random.between(0, 2 * Math.PI);
    const level = Math.sqrt(1 - z * z);
    return [level * Math.cos(angle), level * Math.sin(angle), z];
  });
  const tufts = directions
    .sort((a, b) => a[2] - a[1] - (b[2] - b[1]))
    .map(([x, y, z]) => {
      const reach = radius * random.between(0.72, 0.95);
      const green = mix(
        0x3f7550,
        0x9dc062,
        Math.min(1, Math.max(0, 0.38 + 0.4 * z - 0.25 * x + random.between(-0.1, 0.1))),
      );
      return ball(
        at(reach * x, reach * y, reach * z),
        radius * random.between(0.13, 0.24),
        lit(green, [x, y, z]),
      );
    });
  return [ball(at(0, 0, 0), 0.78 * radius, 0x386548), ...tufts];
}
