import type { GroundPoint } from '../../geometry/points';
import type { Colour } from '../drawing/light';
import { ball, face, type LocalFrame, type Solid } from '../drawing/solid';
import type { Prop } from '../stage';
import { IRON, prop, turned } from './furniture';

/** Paper and ink. */
const POSTERS: readonly (readonly [Colour, Colour])[] = [
  [0xe9b44c, 0xc8503c],
  [0x33608a, 0xf6ecd6],
  [0xf6ecd6, 0x2f7f74],
  [0xd65f4a, 0xf9dfa8],
  [0x7fb5a6, 0x27405c],
];

export function advertisingColumn(place: GroundPoint): Prop {
  const radius = 0.72;
  return prop(place, 1.6, 1.6, (at) => {
    const posters = POSTERS.flatMap((_, index) =>
      [0.55, 1.68].flatMap((low, tier) => {
        const start = ((index + 0.15) * 2 * Math.PI) / POSTERS.length;
        const wrap: LocalFrame = (across, _inward, up) => {
          const angle = start + across / radius;
          return at(radius * Math.cos(angle), radius * Math.sin(angle), low + up);
        };
        return poster(wrap, POSTERS[(index + 2 * tier) % POSTERS.length]);
      }),
    );
    return [
      ...turned(
        at,
        [
          [0.8, 0],
          [0.8, 0.35],
          [radius, 0.45],
        ],
        IRON,
      ),
      ...turned(
        at,
        [
          [radius, 0.45],
          [radius, 2.85],
        ],
        0xe6dcc6,
      ),
      ...posters,
      ...turned(
        at,
        [
          [0.76, 2.8],
          [0.9, 3],
          [0.9, 3.08],
          [0.66, 3.2],
          [0.5, 3.42],
          [0.26, 3.56],
          [0.05, 3.62],
          [0.02, 3.9],
        ],
        0x3c6b62,
      ),
      ball(at(0, 0, 3.8), 0.07, 0xd9b25f),
    ];
  });
}

/** Drawn in narrow strips, which follow the curve of the column. */
function poster(wrap: LocalFrame, [paper, ink]: readonly [Colour, Colour]): Solid[] {
  const [width, count] = [0.82, 32];
  const strips = Array.from({ length: count }, (_, index) => {
    const [left, right] = [(index * width) / count, ((index + 1) * width) / count];
    const strip = (
      low: number,
      high: number,
      colour: Colour,
      bulge = (_: number): number => 0,
    ): Solid =>
      face(
        [
          wrap(left, 0, low - bulge(left)),
          wrap(right, 0, low - bulge(right)),
          wrap(right, 0, high + bulge(right)),
          wrap(left, 0, high + bulge(left)),
        ],
        colour,
      );
    const disc = (across: number): number =>
      Math.sqrt(Math.max(0, ((10 * width) / count) ** 2 - (across - width / 2) ** 2));
    const isPrinted = index >= 6 && index < 26;
    const print = [strip(0.66, 0.66, ink, disc), strip(0.25, 0.3, ink), strip(0.14, 0.16, ink)];
    return { sheet: strip(0, 1.05, paper), print: isPrinted ? print : [] };
  });
  return [...strips.map(({ sheet }) => sheet), ...strips.flatMap(({ print }) => print)];
}
