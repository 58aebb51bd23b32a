import { figure, type Outfit } from '../drawing/figure';
import { hatchback } from '../drawing/hatchback';
import type { Colour } from '../drawing/light';
import { type Path, standAt, travel, type Waypoint } from '../path';
import type { Actor } from '../stage';

/** x, y and, for a halt, the time at which it ends. */
type Stop = readonly [x: number, y: number, waitUntil?: number];

const FAIR = 0xf0c8a8;
const TAN = 0xdba77c;
const BROWN = 0xa9714b;
const DARK = 0x74492f;
const BLACK = 0x26222a;
const CHESTNUT = 0x5e3a26;
const BLOND = 0xd2a456;
const GREY = 0xcfccc8;
const DENIM = 0x46658f;
const NAVY = 0x27334f;
const CHARCOAL = 0x30323a;
const KHAKI = 0xb39c72;
const WHITE = 0xf4f1ea;

/** The times are set so that no two meet and the cars wait until the crossing is clear. */
export function streetCast(): Actor[] {
  return [...crossers(), ...nearSide(), ...farSide(), ...traffic()];
}

function crossers(): Actor[] {
  return [
    figure(walk(1.25, -1.2, [0.7, -4.2], [0.7, 7.3], [-12, 7.3]), 1.68, {
      ...dress(FAIR, CHESTNUT, 0xd9423a, CHARCOAL),
      cut: 'coat',
      longHair: true,
    }),
    figure(
      walk(1.25, -1.2, [1.45, -4.1], [1.45, 8.05], [-12, 8.05]),
      1.83,
      dress(BROWN, BLACK, 0x2f8f9d, KHAKI),
    ),
    figure(walk(1.4, -1, [2.4, 3.6], [2.4, -6.6], [-12, -6.6]), 1.78, {
      ...dress(TAN, BLACK, 0xf2b632, DENIM, WHITE),
      backpack: 0x35506b,
    }),
    figure(walk(1.3, -0.4, [6, 5.2], [3.3, 4.8], [3.3, -5.2], [18, -5.2]), 1.66, {
      ...dress(DARK, BLACK, WHITE, 0x7a3f6b),
      longHair: true,
      cut: 'short sleeves',
    }),
    figure(
      walk(1.3, 3, [-8.6, -10.8], [-2, -8.9], [1.1, -6.4], [1.1, -4.2, 16.6], [1.1, 5]),
      1.74,
      { ...dress(FAIR, BLOND, 0x5b4fb0, NAVY, WHITE), handbag: 0xc98a4b },
    ),
    figure(
      walk(1.2, -0.1, [9.6, 8.8], [5, 6.1], [2.7, 5.5], [2.7, 4.3, 16.3], [2.7, -5]),
      1.8,
      dress(TAN, CHESTNUT, 0xe9772e, CHARCOAL),
    ),
  ];
}

function nearSide(): Actor[] {
  return [
    figure(walk(1.2, -4.4, [-4, -9], [0.4, -8.3], [3, -6.75], [18, -6.75]), 1.71, {
      ...dress(BROWN, CHESTNUT, 0x1f6f8b, 0xd8c9a8),
      backpack: 0xe9772e,
      longHair: true,
    }),
    figure(walk(1.15, -2.5, [-11, -5.8], [-1, -5.8], [4, -6.1], [18, -6.1]), 1.76, {
      ...dress(FAIR, GREY, 0x3d7a4c, CHARCOAL),
      cut: 'coat',
    }),
    figure(walk(1.1, -5.6, [12.5, -7.4], [-12, -7.4]), 1.7, {
      ...dress(BROWN, BLACK, 0xe88aa6, DENIM, WHITE),
      longHair: true,
    }),
    figure(walk(1.1, -5.6, [12.6, -8.05], [-12, -8.05]), 1.2, {
      ...dress(BROWN, BLACK, 0x62b6e8, NAVY, WHITE),
      backpack: 0xf2b632,
    }),
    figure(walk(1.55, 7.5, [-11, -5.1], [-2, -5.1], [2, -6.9], [18, -6.9]), 1.85, {
      ...dress(DARK, BLACK, 0x2456b8, 0x8b8f98),
      handbag: 0x4a3326,
    }),
    figure(walk(1.3, 8.5, [12.5, -7.6], [-12, -7.6]), 1.81, {
      ...dress(FAIR, BLOND, 0x23262e, 0xb8503f, WHITE),
      cut: 'short sleeves',
    }),
    figure(walk(1.2, 8.5, [-10, -8.9], [-2, -8.9], [0.9, -9.3, 30], [1, -9.3]), 1.64, {
      ...dress(TAN, BLACK, 0x2fb39a, WHITE),
      longHair: true,
      handbag: 0xd9423a,
    }),
  ];
}

function farSide(): Actor[] {
  return [
    figure(standAt({ x: 6.6, y: 4.9, heading: -0.3 }), 1.72, {
      ...dress(FAIR, 0xa8502a, 0x8fbf5a, NAVY),
      longHair: true,
    }),
    figure(standAt({ x: 7.6, y: 4.6, heading: 2.9 }), 1.82, dress(TAN, GREY, 0x8c2f45, KHAKI)),
    figure(walk(1.2, -5.4, [-11, 6.5], [-1, 6.6], [6, 7.6], [11, 7.8], [11, 22]), 1.79, {
      ...dress(FAIR, CHESTNUT, WHITE, DENIM),
      backpack: 0xc8503c,
      cut: 'short sleeves',
    }),
    figure(walk(1.3, 3, [-11, 8.85], [5, 8.85, 30], [6, 8.85]), 1.67, {
      ...dress(TAN, BLACK, 0xc9a26b, BLACK),
      cut: 'coat',
      longHair: true,
    }),
    figure(
      walk(1.25, 7, [10.5, 16], [10.5, 8.4], [5, 7.4], [-12, 7.4]),
      1.77,
      dress(DARK, GREY, 0x9fb7d9, CHARCOAL),
    ),
  ];
}

function traffic(): Actor[] {
  return [
    hatchback(standAt({ x: -6, y: 4.45, heading: Math.PI }), 0xe8e6e0),
    hatchback(drive(6, -2.6, [-20, -1.75], [-3.7, -1.75, 9.2], [40, -1.75]), 0x3d7fc4),
    hatchback(drive(4.2, -0.8, [13.7, 18], [13.7, 1.75], [7.5, 1.75, 8.2], [-20, 1.75]), 0xd4493c),
    hatchback(drive(6.5, 8.5, [38, 1.75], [-20, 1.75]), 0xeebb45),
    hatchback(drive(6, 13, [-20, -1.75], [-3.7, -1.75, 30], [40, -1.75]), 0x4a8a78),
  ];
}

function dress(skin: Colour, hair: Colour, top: Colour, legs: Colour, shoes = BLACK): Outfit {
  return { skin, hair, top, legs, shoes };
}

/** Metres a second, the time at the first stop, and the stops. */
function walk(speed: number, start: number, ...stops: Stop[]): Path {
  return travel(stops.map(waypoint), { speed, start });
}

function drive(speed: number, start: number, ...stops: Stop[]): Path {
  return travel(stops.map(waypoint), { speed, start, acceleration: 2.2, turnLength: 5 });
}

function waypoint([x, y, waitUntil]: Stop): Waypoint {
  return { x, y, waitUntil };
}
