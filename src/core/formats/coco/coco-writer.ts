import { area } from '../../geometry/box';
import { isOccluded } from '../../sequence/occlusion';
import type { BoxRow, BoxTable } from '../box-table';
import { classesOf, classNumbers, DEFAULT_CLASS, fitRows, rowsByFrame } from '../export-rows';
import type { WrittenFile } from '../format';
import { pictureName } from '../reading/picture-frames';
import { encodeLines } from '../text/encode-lines';
import { jsonLines } from '../text/json';
import { roundDecimal } from '../text/numbers';

export function writeCocoDataSet(table: BoxTable): WrittenFile {
  const { rows, notes } = fitRows(table, {
    details: ['score', 'visibility', 'occlusion', 'attributes'],
    ids: 'optional',
    classes: 'box',
    ignored: true,
    keyframes: true,
  });
  const classes = classNumbers(classesOf(rows, table), 1);
  const images = rowsByFrame(rows, table).map((_, frame) => ({
    id: frame + 1,
    file_name: pictureName(frame),
    frame_id: frame + 1,
    ...table.size,
  }));
  const annotationOf = (row: BoxRow, index: number): object => ({
    id: index + 1,
    image_id: row.frame + 1,
    category_id: classes.get(row.label ?? DEFAULT_CLASS),
    bbox: bboxOf(row),
    score: row.score && roundDecimal(row.score),
    track_id: row.id,
    area: roundDecimal(area(row.box)),
    iscrowd: row.ignored ? 1 : 0,
    segmentation: [],
    visibility: row.visibility && roundDecimal(row.visibility),
    attributes: {
      ...row.attributes,
      occluded: isOccluded(row),
      track_id: row.id,
      keyframe: row.keyframe,
    },
  });
  const opening = [
    '{"info": {}, "licenses": [], "categories": [',
    ...jsonLines([...classes].map(([name, id]) => ({ id, name, supercategory: '' }))),
    '], "images": [',
    ...jsonLines(images),
    '], "annotations": [',
  ];
  const bytes = encodeList(opening, rows, annotationOf, ']}');
  const sizeNote = table.size ? [] : ['The images have no size. Give --video or --size to add it.'];
  return { bytes, notes: [...notes, ...sizeNote] };
}

export function writeCocoResults(table: BoxTable): WrittenFile {
  const fitted = fitRows(table, { details: ['score'], ids: 'optional', classes: 'box' });
  const { rows } = fitted;
  const classes = classNumbers(classesOf(rows, table), 1);
  const resultOf = (row: BoxRow): object => ({
    image_id: row.frame + 1,
    category_id: classes.get(row.label ?? DEFAULT_CLASS),
    bbox: bboxOf(row),
    score: roundDecimal(row.score ?? 1),
    track_id: row.id,
  });
  const named = [...classes]
    .filter(([name, number]) => name !== `class ${number}`)
    .map(([name, number]) => `${number} is "${name}"`);
  const notes = [...fitted.notes];
  if (named.length > 0) notes.push(`Classes are written as numbers: ${named.join(', ')}.`);
  if (rows.some((row) => row.score === undefined)) notes.push('Missing scores are written as 1.');
  return { bytes: encodeList(['['], rows, resultOf, ']'), notes };
}

function bboxOf({ box }: BoxRow): number[] {
  return [box.x, box.y, box.width, box.height].map(roundDecimal);
}

/** Each row's object is made only when its line is, since together they would fill the memory. */
function encodeList(
  opening: readonly string[],
  rows: readonly BoxRow[],
  itemOf: (row: BoxRow, index: number) => object,
  closing: string,
): Uint8Array<ArrayBuffer> {
  let written = 0;
  return encodeLines([...opening, ...rows, closing], (part) => {
    if (typeof part === 'string') return part;
    return JSON.stringify(itemOf(part, written++)) + (written < rows.length ? ',' : '');
  });
}
