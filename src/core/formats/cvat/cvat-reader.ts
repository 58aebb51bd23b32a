import type { ImageSize } from '../../geometry/box';
import type { BoxRow, BoxTable } from '../box-table';
import type { FormatReadOptions } from '../format';
import { boxOf } from '../reading/box-layout';
import { addInterpolated } from '../reading/keyframe-rows';
import { type PictureFrames, positionsOf, stemOf } from '../reading/picture-frames';
import { checkFrames, commonSize, warnOfRows } from '../reading/table-checks';
import type { InputFile } from '../text/input-file';
import type { XmlTag } from '../text/xml';
import { XmlDocument } from '../text/xml-document';

/** The attribute in which a box of an image keeps its track, as in CVAT's own exports. */
export const TRACK_ID = 'track_id';

interface Found {
  readonly rows: BoxRow[];
  readonly outside: BoxRow[];
  /** The last boxes of tracks that no outside keyframe closes. */
  readonly open: BoxRow[];
}

/** Reads both of CVAT's forms: tracks of boxes, and images with boxes. */
export function readCvat(file: InputFile, options: FormatReadOptions): BoxTable {
  const { firstFrame } = options;
  const xml = new XmlDocument(file, 'annotations');
  const tracks = xml.all(xml.root, 'track');
  const images = xml.all(xml.root, 'image');
  if (new Set([...tracks, ...images].map(({ attributes }) => attributes.task_id)).size > 1) {
    throw file.error('it holds several tasks of a project. Export one task at a time.');
  }
  const meta = (...path: string[]): string => xml.text(xml.root, 'meta', '*', ...path) ?? '';
  const step = Number(/step=([1-9]\d*)/.exec(meta('frame_filter'))?.[1] ?? 1);
  const found: Found = { rows: [], outside: [], open: [] };
  const ids = trackIds(xml, tracks);
  tracks.forEach((track, index) => {
    readTrack(xml, track, { id: ids[index], firstFrame, step }, found);
  });
  const { frames, warnings } = framesOfImages(xml, images, options);
  for (const [index, image] of images.entries()) {
    const frame = frames[index];
    for (const tag of xml.all(image, 'box')) found.rows.push(readImageBox(xml, tag, frame));
  }

  const frameCount = lengthOf(meta('stop_frame'), meta('size'), found.rows);
  const shapes = [...tracks, ...images].flatMap((tag) => xml.all(tag, '*'));
  const others = shapes.filter(({ name }) => name !== 'box' && name !== 'attribute');
  const turned = shapes.filter((tag) => tag.name === 'box' && Number(tag.attributes.rotation));
  const early = found.open.filter(({ frame }) => frame + step < (frameCount ?? 0));
  const kinds = [...new Set(others.map(({ name }) => name))].join(', ');
  const labels = xml.all(xml.root, 'meta', '*', 'labels', 'label', 'name');
  return {
    rows: found.rows,
    outside: found.outside.sort((a, b) => a.frame - b.frame),
    labels: labels.length > 0 ? labels.map(({ text }) => text.trim()) : undefined,
    size: sizeOf(xml, images),
    frameCount,
    warnings: [
      ...warnings,
      ...warnOfRows(others, file, `shapes other than boxes are left out (${kinds}).`),
      ...warnOfRows(turned, file, 'a rotated box is read without its rotation.'),
      ...warnOfRows(early, file, 'a track has no outside keyframe, and ends at its last box.'),
    ],
  };
}

/** CVAT numbers pictures in lexical order by default, which puts 10.jpg before 2.jpg. */
function framesOfImages(
  xml: XmlDocument,
  images: readonly XmlTag[],
  { firstFrame, isFirstFrameGiven, pictureNames = [] }: FormatReadOptions,
): PictureFrames {
  const frames = images.map((image) => xml.integer(image, 'id') - firstFrame);
  const stems = images.map(({ attributes }) => stemOf(attributes.name ?? ''));
  const areNamed = !stems.includes('') && new Set(stems).size === stems.length;
  if (isFirstFrameGiven || !areNamed) return { frames, warnings: [] };

  const known = new Map(pictureNames.map((name, frame) => [stemOf(name), frame]));
  const matched = stems.flatMap((stem) => known.get(stem) ?? []);
  if (matched.length === stems.length) return { frames: matched, warnings: [] };
  const rising = frames.toSorted((a, b) => a - b);
  const natural = positionsOf(stems).map((position) => rising[position]);
  if (natural.every((frame, index) => frame === frames[index])) return { frames, warnings: [] };
  const warning =
    `${xml.file.name}: its pictures are taken in natural order, which is not that of their ids. ` +
    'To go by the ids, add --first-frame 0.';
  return { frames: natural, warnings: [warning] };
}

/** Old files number no tracks. */
function trackIds(xml: XmlDocument, tracks: readonly XmlTag[]): number[] {
  const ids = tracks.map((tag) => ('id' in tag.attributes ? xml.integer(tag, 'id') : -1));
  let last = ids.reduce((a, b) => Math.max(a, b), 0);
  return ids.map((id) => (id < 0 ? ++last : id));
}

function readTrack(
  xml: XmlDocument,
  track: XmlTag,
  { id, firstFrame, step }: { id: number; firstFrame: number; step: number },
  found: Found,
): void {
  const states = xml.all(track, 'box').map((tag) => ({
    isOutside: xml.flag(tag, 'outside'),
    row: {
      ...readBox(xml, tag, xml.integer(tag, 'frame') - firstFrame),
      id,
      label: track.attributes.label || undefined,
      keyframe: xml.flag(tag, 'keyframe') ?? true,
    },
  }));
  states.sort((a, b) => a.row.frame - b.row.frame);
  checkFrames(
    states.map(({ row }) => row),
    xml.file,
    firstFrame,
  );
  let shown: BoxRow | undefined;
  for (const { row, isOutside } of states) {
    if (shown) addInterpolated(found.rows, [shown, row], xml.file, step);
    if (!isOutside) found.rows.push(row);
    else if (shown || row.keyframe) found.outside.push({ ...row, keyframe: true });
    shown = isOutside ? undefined : row;
  }
  if (shown) found.open.push(shown);
}

function readImageBox(xml: XmlDocument, tag: XmlTag, frame: number): BoxRow {
  const row = { ...readBox(xml, tag, frame), label: tag.attributes.label || undefined };
  const { [TRACK_ID]: id, ...others } = row.attributes ?? {};
  if (!/^\d{1,15}$/.test(String(id))) return row;
  return { ...row, id: Number(id), attributes: Object.keys(others).length ? others : undefined };
}

function readBox(xml: XmlDocument, tag: XmlTag, frame: number): BoxRow {
  const corners = ['xtl', 'ytl', 'xbr', 'ybr'].map((name) => xml.number(tag, name));
  const attributes = xml.all(tag, 'attribute').map((each) => [each.attributes.name, each.text]);
  return {
    frame,
    line: tag.line,
    box: boxOf('corners', corners),
    occlusion: xml.flag(tag, 'occluded') ? 1 : undefined,
    attributes: attributes.length > 0 ? Object.fromEntries(attributes) : undefined,
  };
}

/** A job's size is not the video's, so a length that the boxes overrun is not believed. */
function lengthOf(stopFrame: string, size: string, rows: readonly BoxRow[]): number | undefined {
  const length = Math.max(stopFrame ? Number(stopFrame) + 1 : 0, Number(size));
  const isSound = Number.isInteger(length) && length > 0;
  return isSound && rows.every(({ frame }) => frame < length) ? length : undefined;
}

function sizeOf(xml: XmlDocument, images: readonly XmlTag[]): ImageSize | undefined {
  const stated = [
    ...xml.all(xml.root, 'meta', '*', 'original_size'),
    ...xml.all(xml.root, 'meta', 'original_size'),
  ].map((tag) => ({ width: xml.text(tag, 'width'), height: xml.text(tag, 'height') }));
  const sizes = [...stated, ...images.map(({ attributes }) => attributes)];
  return commonSize(
    sizes.map((each) => ({ width: Number(each.width), height: Number(each.height) })),
  );
}
