import { InputError } from '../input-error';
import { requireBoxes } from './box-table';
import { Bundle } from './bundle';
import { coco, cocoResults } from './coco/coco';
import { csv } from './csv/csv';
import { cvat, cvatImages } from './cvat/cvat';
import { cvatMot } from './cvat/cvat-mot';
import { cvml } from './cvml';
import type { BoxFormat } from './format';
import { idl } from './idl';
import { kitti } from './kitti';
import { labelStudio } from './label-studio/label-studio';
import { mot } from './mot/mot';
import type { InputFile } from './text/input-file';
import { vatic } from './vatic';
import { yolo } from './yolo/yolo';

/** The default first, then ever more particular ones: recognition tries them from the end. */
export const FORMATS: readonly BoxFormat[] = [
  mot,
  kitti,
  csv,
  cvat,
  cvatImages,
  coco,
  cocoResults,
  yolo,
  cvatMot,
  vatic,
  labelStudio,
  cvml,
  idl,
].map(refusingGroundOnly);

function refusingGroundOnly(format: BoxFormat): BoxFormat {
  if (format.holdsGroundOnly) return format;
  const write: BoxFormat['write'] = (table) => {
    requireBoxes(table.rows, `The ${format.title} format`);
    return format.write(table);
  };
  return { ...format, write };
}

export function findFormat(name: string): BoxFormat {
  const format = FORMATS.find((candidate) => candidate.name === name.toLowerCase());
  if (format) return format;
  const known = FORMATS.map((candidate) => candidate.name).join(', ');
  throw new InputError(`There is no format "${name}". The formats are: ${known}.`);
}

export function recogniseFormat(file: InputFile): BoxFormat | undefined {
  const isBundle = file instanceof Bundle;
  return FORMATS.findLast(
    (format) => Boolean(format.isBundle) === isBundle && format.recognises(file),
  );
}
