import type { Random } from '../../random';
import { penStrokes, textWidth } from '../drawing/lettering';
import { type Colour, mix, SHADOW } from '../drawing/light';
import {
  ball,
  block,
  capsule,
  face,
  type LocalFrame,
  type Solid,
  type Span,
} from '../drawing/solid';

export interface House {
  readonly width: number;
  readonly wall: Colour;
  /** Of the shop front and the shutters. */
  readonly trim: Colour;
  readonly sign?: string;
  readonly awning?: Colour;
}

export const HOUSE_HEIGHT = 10;
const CREAM = 0xfff7e8;
const GLASS = 0x3d5266;

/** What juts out is painted after the neighbours' walls, which it may cover. */
export function drawHouse(
  at: LocalFrame,
  house: House,
  random: Random,
): { flat: Solid[]; jutting: Solid[] } {
  const { width, wall, trim, sign, awning } = house;
  const bays = Math.round(width / 2.2);
  const middles = Array.from({ length: bays }, (_, bay) => ((bay + 0.5) * width) / bays);
  return {
    flat: [
      panel(at, [0, width], [0, HOUSE_HEIGHT], wall),
      panel(at, [0, width], [0, 0.45], mix(wall, 0x77716c, 0.55)),
      panel(at, [0, 0.07], [0, HOUSE_HEIGHT], SHADOW, 0.18),
      panel(at, [0, width], [3.62, 3.85], SHADOW, 0.18),
      ...shopFront(at, width, trim, random),
      ...(sign ? lettering(at, sign, width / 2) : []),
      ...[4.6, 7.4].flatMap((sill) =>
        middles.flatMap((middle) => sash(at, middle, sill, trim, random)),
      ),
    ],
    jutting: [
      ...block(at, [0, width], [-0.14, 0], [3.82, 3.98], mix(wall, CREAM, 0.65)),
      ...(awning === undefined ? [] : stripedAwning(at, [0.5, width - 0.5], awning)),
    ],
  };
}

function shopFront(at: LocalFrame, width: number, trim: Colour, random: Random): Solid[] {
  const panes = Math.round((width - 1) / 1.45);
  const paneWidth = (width - 1.2) / panes;
  const glazing = Array.from({ length: panes }, (_, pane) => {
    const [left, right] = [0.68 + pane * paneWidth, 0.52 + (pane + 1) * paneWidth];
    if (pane === 1) {
      const door = panel(at, [left, right], [0.05, 2.65], mix(trim, SHADOW, 0.4));
      return [door, ...glass(at, [left + 0.16, right - 0.16], [0.95, 2.45])];
    }
    const goods = [0.12, 0.32, 0.52, 0.72].map((part) => {
      const start = left + part * (right - left);
      const colour = random.pick([0xf0c987, 0xe08f6a, 0xf6ead2, 0x9dbfae]);
      return panel(at, [start, start + 0.18], [0.72, random.between(0.95, 1.25)], colour, 0.75);
    });
    return [...glass(at, [left, right], [0.7, 2.65]), ...goods];
  });
  return [panel(at, [0.45, width - 0.45], [0, 3.55], trim), ...glazing.flat()];
}

function sash(at: LocalFrame, middle: number, sill: number, trim: Colour, random: Random): Solid[] {
  const across = (half: number): Span => [middle - half, middle + half];
  const top = sill + 1.6;
  const flowers = Array.from({ length: random.chance(0.45) ? 14 : 0 }, (_, index) =>
    ball(
      at(middle + random.between(-0.48, 0.48), -0.16, sill + random.between(0.02, 0.2)),
      index < 9 ? 0.12 : 0.055,
      index < 9 ? random.pick([0x4f7f4b, 0x6a9a55]) : 0xea6f6a,
    ),
  );
  return [
    panel(at, across(0.86), [sill, top], mix(trim, CREAM, 0.3)),
    panel(at, across(0.54), [sill - 0.05, top + 0.1], CREAM),
    ...glass(at, across(0.45), [sill + 0.05, top]),
    panel(at, across(0.025), [sill, top], CREAM),
    panel(at, across(0.45), [top - 0.5, top - 0.46], CREAM),
    panel(at, [middle - 0.5, middle + 0.78], [sill - 0.3, sill - 0.1], SHADOW, 0.16),
    ...block(at, across(0.62), [-0.14, 0], [sill - 0.14, sill - 0.04], CREAM),
    ...flowers,
  ];
}

function glass(at: LocalFrame, [left, right]: Span, [low, high]: Span): Solid[] {
  const glint = [
    at(left, 0, low),
    at(right, 0, low + 0.7 * (high - low)),
    at(right, 0, high),
    at(left, 0, high),
  ];
  return [panel(at, [left, right], [low, high], GLASS), face(glint, 0xcfe6f5, 0.17)];
}

function stripedAwning(at: LocalFrame, [start, end]: Span, colour: Colour): Solid[] {
  const count = 2 * Math.round((end - start) / 0.8) + 1;
  const out = -0.9;
  const hem = 2.3;
  const edge = 2.48;
  const top = 2.88;
  const stripes = Array.from({ length: count }, (_, index) => {
    const [left, right] = [index, index + 1].map((part) => start + (part * (end - start)) / count);
    const cloth = index % 2 === 0 ? colour : CREAM;
    return [
      face([at(left, out, edge), at(right, out, edge), at(right, 0, top), at(left, 0, top)], cloth),
      face(
        [at(left, out, hem), at(right, out, hem), at(right, out, edge), at(left, out, edge)],
        cloth,
      ),
    ];
  });
  return [
    panel(at, [start, end], [1.75, top], SHADOW, 0.25),
    face([at(start, 0, edge), at(start, out, edge), at(start, 0, top)], mix(colour, SHADOW, 0.2)),
    ...stripes.flat(),
  ];
}

function lettering(at: LocalFrame, text: string, middle: number): Solid[] {
  const height = 0.34;
  const start = middle - (height * textWidth(text)) / 2;
  return penStrokes(text).flatMap((stroke) => {
    const points = stroke.map(([right, up]) => at(start + height * right, 0, 3.04 + height * up));
    return points.slice(1).map((to, index) => capsule(points[index], to, 0.026, 0xf6e7c4));
  });
}

function panel(
  at: LocalFrame,
  [left, right]: Span,
  [low, high]: Span,
  colour: Colour,
  opacity?: number,
): Solid {
  return face(
    [at(left, 0, low), at(right, 0, low), at(right, 0, high), at(left, 0, high)],
    colour,
    opacity,
  );
}
