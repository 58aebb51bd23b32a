import { z } from 'zod';
import type { BoxRow, BoxTable } from '../box-table';
import type { FormatReadOptions } from '../format';
import { boxOf, settleLayout, settleUnits } from '../reading/box-layout';
import { framesOfPictures, type PictureFrames } from '../reading/picture-frames';
import { commonSize, warnOfRows } from '../reading/table-checks';
import type { InputFile } from '../text/input-file';
import { LINE, parseJson, readJson } from '../text/json';

const key = z.union([z.number(), z.string()]);
const flag = z.union([z.number(), z.boolean()]).nullish();

const annotationSchema = z.object({
  [LINE]: z.number().optional(),
  image_id: key,
  category_id: key.nullish(),
  bbox: z.tuple([z.number(), z.number(), z.number(), z.number()]),
  score: z.number().nullish(),
  track_id: z.int().nullish(),
  instance_id: z.int().nullish(),
  iscrowd: flag,
  ignore: flag,
  visibility: z.number().nullish(),
  attributes: z.record(z.string(), z.unknown()).optional().catch(undefined),
});

const imageSchema = z.object({
  id: key,
  file_name: z.string().optional(),
  width: z.number().nullish(),
  height: z.number().nullish(),
  frame_id: z.int().optional(),
  /** TAO's name for it, always from 0. */
  frame_index: z.int().optional(),
  video_id: key.optional(),
});

const dataSetSchema = z.object({
  images: z.array(imageSchema),
  annotations: z.array(annotationSchema),
  categories: z.array(z.object({ id: key, name: z.string() })).default([]),
});

type Annotation = z.infer<typeof annotationSchema>;

/** Reads a data set or a bare list of results. */
export function readCoco(file: InputFile, options: FormatReadOptions): BoxTable {
  const document = readJson(file);
  const table = Array.isArray(document)
    ? readResults(parseJson(z.array(annotationSchema), document, file), file, options)
    : readDataSet(parseJson(dataSetSchema, document, file), file, options);
  const fractionsOf = table.size ?? options.fractionsOf;
  const settling = { ...options, fractionsOf };
  const turned = table.rows.filter(({ attributes }) => Number(attributes?.rotation));
  return {
    ...table,
    rows: settleUnits(settleLayout(table.rows, file, settling), file, settling),
    warnings: [
      ...table.warnings,
      ...warnOfRows(turned, file, 'a rotated box is read without its rotation.'),
    ],
  };
}

function readDataSet(
  { images, annotations, categories }: z.infer<typeof dataSetSchema>,
  file: InputFile,
  options: FormatReadOptions,
): BoxTable {
  const videos = new Set(images.map((image) => image.video_id)).size;
  if (videos > 1) throw file.error(`it holds ${videos} videos. Keep one in each file.`);
  const { frames, warnings } = framesOfImages(images, file, options);
  const frameOf = new Map(images.map(({ id }, index) => [String(id), frames[index]]));
  if (frameOf.size < images.length) throw file.error('two images have the same id.');
  const names = new Map(categories.map(({ id, name }) => [String(id), name]));
  const rows = annotations.map((annotation) => {
    const frame = frameOf.get(String(annotation.image_id));
    if (frame === undefined) {
      throw file.error(`image ${annotation.image_id} is not among its images.`, annotation[LINE]);
    }
    return rowOf(annotation, frame, names.get(String(annotation.category_id)));
  });
  return {
    rows,
    labels: names.size > 0 ? [...names.values()] : undefined,
    numbering: { frames: frameOf, classes: names },
    size: commonSize(
      images.map(({ width, height }) => ({ width: width ?? 0, height: height ?? 0 })),
    ),
    frameCount: frames.reduce((most, frame) => Math.max(most, frame + 1), 0) || undefined,
    warnings,
  };
}

/** Video data sets state each image's frame, some from 0 and some from 1. */
function framesOfImages(
  images: readonly z.infer<typeof imageSchema>[],
  file: InputFile,
  options: FormatReadOptions,
): PictureFrames {
  const stated = images.flatMap((image) => image.frame_id ?? image.frame_index ?? []);
  if (stated.length < images.length) {
    const names = images.map((image) => image.file_name ?? String(image.id));
    return framesOfPictures(names, file, options, true);
  }
  if (new Set(stated).size < stated.length) throw file.error('two images have the same frame_id.');
  const isFromZero = stated.includes(0) || images.some((image) => image.frame_id === undefined);
  const first = !options.isFirstFrameGiven && isFromZero ? 0 : options.firstFrame;
  return { frames: stated.map((number) => number - first), warnings: [] };
}

/** With no list of images, an image's id is its frame's number or its picture's name. */
function readResults(results: Annotation[], file: InputFile, options: FormatReadOptions): BoxTable {
  const hasNumbers = results.every((result) => typeof result.image_id === 'number');
  if (options.numbering && hasNumbers && !options.isFirstFrameGiven) {
    return readNumberedResults(results, file, options.numbering);
  }
  const ids = [...new Set(results.map((result) => result.image_id))];
  const { frames, warnings } = ids.every(Number.isSafeInteger)
    ? { frames: ids.map((id) => Number(id) - options.firstFrame), warnings: [] }
    : framesOfPictures(ids.map(String), file, options, false);
  const frameOf = new Map(ids.map((id, index) => [id, frames[index]]));
  const firstClass = results.some((result) => result.category_id === 0) ? 0 : 1;
  const rows = results.map((result) => {
    const name = options.numbering
      ? options.numbering.classes.get(String(result.category_id))
      : options.labels?.[Number(result.category_id ?? Number.NaN) - firstClass];
    return rowOf(result, frameOf.get(result.image_id) ?? 0, name);
  });
  return { rows, warnings };
}

/** Beside their data set, results have its ids, which need be neither in order nor without gaps. */
function readNumberedResults(
  results: Annotation[],
  file: InputFile,
  { frames, classes }: NonNullable<BoxTable['numbering']>,
): BoxTable {
  const rows = results.map((result) => {
    const frame = frames.get(String(result.image_id));
    if (frame === undefined) {
      const cause = `image ${result.image_id} is not among the ground truth's images.`;
      throw file.error(`${cause} If its ids are frame numbers, add --first-frame.`, result[LINE]);
    }
    return rowOf(result, frame, classes.get(String(result.category_id)));
  });
  return { rows, warnings: [] };
}

function rowOf(annotation: Annotation, frame: number, name?: string): BoxRow {
  // CVAT puts a box's track and flags among its attributes.
  const { track_id, occluded, keyframe, [LINE]: _, ...others } = annotation.attributes ?? {};
  const id = annotation.track_id ?? annotation.instance_id ?? Number(track_id ?? -1);
  const plain = Object.entries(others).filter(
    (entry): entry is [string, string | number | boolean] => typeof entry[1] !== 'object',
  );
  const category = annotation.category_id ?? undefined;
  return {
    frame,
    line: annotation[LINE],
    id: Number.isSafeInteger(id) && id >= 0 ? id : undefined,
    label: name ?? (typeof category === 'number' ? `class ${category}` : category),
    box: boxOf('corner-size', annotation.bbox),
    score: annotation.score ?? undefined,
    ignored: annotation.iscrowd || annotation.ignore ? true : undefined,
    visibility: annotation.visibility ?? undefined,
    occlusion: occluded === true ? 1 : undefined,
    keyframe: typeof keyframe === 'boolean' ? keyframe : undefined,
    attributes: plain.length > 0 ? Object.fromEntries(plain) : undefined,
  };
}
