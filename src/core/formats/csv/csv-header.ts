import type { BoxLayout } from '../reading/box-layout';
import type { DelimitedText, TextRow } from '../text/delimited';

/** What headers call each column, in lower case and without signs. */
const COLUMN_NAMES: Readonly<Record<string, RegExp>> = {
  frame: /^frame(id|no|nr|num|number|index|idx)?$/,
  picture: /^(image|img|picture|file)(name|path|file)?$/,
  id: /^((track|tracker|object|obj|target|instance|person)?id|track|identity)$/,
  class: /^((class|label|category)(name)?|cls)$/,
  classid: /^(class|label|category)id$/,
  score: /^(score|conf|confidence|probability)$/,
  time: /^time(stamp|s)?$/,
  x: /^(xm?|(bb|b?box)x)$/,
  y: /^(ym?|(bb|b?box)y)$/,
  left: /^(bb|b?box)?(left|x1|xmin|minx|xtl)(px)?$/,
  top: /^(bb|b?box)?(top|y1|ymin|miny|ytl)(px)?$/,
  right: /^(bb|b?box)?(right|x2|xmax|maxx|xbr)(px)?$/,
  bottom: /^(bb|b?box)?(bottom|y2|ymax|maxy|ybr)(px)?$/,
  centrex: /^(bb|b?box)?(cx|xc|xcent(er|re)|cent(er|re)x)(px)?$/,
  centrey: /^(bb|b?box)?(cy|yc|ycent(er|re)|cent(er|re)y)(px)?$/,
  width: /^(bb|b?box)?w(idth)?(px)?$/,
  height: /^(bb|b?box)?h(eight)?(px)?$/,
};

export interface BoxColumns {
  readonly names: readonly string[];
  /** Undefined where x and y could be the corner or the centre. */
  readonly layout?: BoxLayout;
}

/** Corners come first: beside them, width and height are often the picture's. */
const BOX_COLUMNS: readonly BoxColumns[] = [
  { names: ['left', 'top', 'right', 'bottom'], layout: 'corners' },
  { names: ['left', 'top', 'width', 'height'], layout: 'corner-size' },
  { names: ['centrex', 'centrey', 'width', 'height'], layout: 'centre-size' },
  { names: ['x', 'y', 'width', 'height'] },
];

/** The columns by their usual names; empty if no row above the data names a frame or a picture. */
export function headerOf({ preamble }: DelimitedText): string[] {
  return preamble.map(usualNames).findLast(isHeader) ?? [];
}

/** A row under the header with too few numbers to pass for data, as a line break in a cell makes. */
export function brokenFirstRow({ preamble }: DelimitedText): TextRow | undefined {
  const below = preamble.slice(preamble.map(usualNames).findLastIndex(isHeader) + 1);
  return below.find(({ cells }) => cells.some((cell) => /\d/.test(cell)));
}

function usualNames({ cells }: TextRow): string[] {
  return cells.map((cell) => {
    const name = cell.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
    return Object.keys(COLUMN_NAMES).find((usual) => COLUMN_NAMES[usual].test(name)) ?? name;
  });
}

function isHeader(names: readonly string[]): boolean {
  return names.includes('frame') || names.includes('picture');
}

export function isKnownColumn(name: string): boolean {
  return Object.hasOwn(COLUMN_NAMES, name);
}

export function boxColumnsOf(header: readonly string[]): BoxColumns | undefined {
  return BOX_COLUMNS.find(({ names }) => names.every((name) => header.includes(name)));
}
