import { unzlibSync, zlibSync } from 'fflate';
import { z } from 'zod';
import { InputError } from '../input-error';
import { ByteReader, ByteWriter } from '../packing/bytes';
import type { Codebook, Occurrence } from './codebook/codebook';
import { CUES } from './features/feature';
import { DESCRIPTOR_LENGTH } from './features/shape-context';
import { MASK_CELLS, MASK_COLUMNS, MASK_ROWS, type Model } from './model';

// A model file is a line of text with its version, a line with the checksum of the rest, and the
// compressed model. Any change to the features or to the layout needs a new version.
const MODEL_VERSION = 1;
export const MODEL_EXTENSION = 'ism';
const SIGNATURE = 'Worldline detector';
const HEAD_BYTES = 64;

const positive = z.number().positive();
const index = z.int().min(0);
const outlineSchema = z.object({
  classes: z
    .array(
      z.object({
        label: z.string().optional(),
        shortest: positive,
        tallest: positive,
        stature: z.object({ metres: positive, spread: positive }).optional(),
        usualVotes: positive,
        usualSupport: positive,
      }),
    )
    .min(1),
  views: z.array(
    z.object({ classIndex: index, viewpoint: z.number().optional(), aspect: positive }),
  ),
  exemplars: z.array(z.object({ view: index, aspect: positive })),
  radii: z.object({ smallest: positive, largest: positive }),
});

export function encodeModel({ codebooks, exemplars, ...rest }: Model): Uint8Array {
  const writer = new ByteWriter();
  const outlines = exemplars.map(({ view, aspect }) => ({ view, aspect }));
  writer.text(JSON.stringify({ ...rest, exemplars: outlines }));
  for (const { mask } of exemplars) writer.block(mask.values);
  for (const codebook of codebooks) writeCodebook(writer, codebook);

  const body = zlibSync(writer.finish());
  const head = new TextEncoder().encode(`${SIGNATURE} ${MODEL_VERSION}\n${checksumOf(body)}\n`);
  const bytes = new Uint8Array(head.length + body.length);
  bytes.set(head);
  bytes.set(body, head.length);
  return bytes;
}

export function decodeModel(bytes: Uint8Array, file: string): Model {
  const start = new TextDecoder().decode(bytes.subarray(0, HEAD_BYTES));
  const [head, version, checksum] =
    new RegExp(`^${SIGNATURE} (\\d+)(?:\n(\\d+)\n)?`).exec(start) ?? [];
  if (!head) {
    throw new InputError('this is not a detector model. Make one with "worldline train".', {
      file,
    });
  }
  if (Number(version) !== MODEL_VERSION) {
    const cause = `this model has version ${version}, and this Worldline reads version ${MODEL_VERSION}.`;
    throw new InputError(`${cause} Update Worldline, or train the model again.`, { file });
  }
  const body = bytes.subarray(head.length);
  try {
    if (checksumOf(body) !== Number(checksum)) throw new RangeError('The checksum differs.');
    return readModel(new ByteReader(unzlibSync(body)));
  } catch {
    throw new InputError('this model is damaged or cut short. Copy or train it again.', { file });
  }
}

function readModel(reader: ByteReader): Model {
  const outline = outlineSchema.parse(JSON.parse(reader.text()));
  const exemplars = outline.exemplars.map((exemplar) => ({
    ...exemplar,
    mask: { columns: MASK_COLUMNS, rows: MASK_ROWS, values: reader.block().slice() },
  }));
  const codebooks = CUES.map(() => readCodebook(reader));
  const isWhole =
    outline.views.every(({ classIndex }) => classIndex < outline.classes.length) &&
    exemplars.every(
      ({ view, mask }) => view < outline.views.length && mask.values.length === MASK_CELLS,
    ) &&
    codebooks.every(({ occurrences }) =>
      occurrences.flat().every(({ exemplar }) => exemplar < exemplars.length),
    );
  if (!isWhole) throw new RangeError('The parts do not fit together.');
  return { ...outline, exemplars, codebooks };
}

function writeCodebook(writer: ByteWriter, { centres, occurrences }: Codebook): void {
  writer.block(centres);
  for (const ofEntry of occurrences) {
    writer.count(ofEntry.length);
    for (const { exemplar, across, down, height, weight } of ofEntry) {
      writer.count(exemplar);
      for (const value of [across, down, height, weight]) writer.number(value);
    }
  }
}

function readCodebook(reader: ByteReader): Codebook {
  const centres = reader.block().slice();
  if (centres.length % DESCRIPTOR_LENGTH !== 0) throw new RangeError('An entry stops short.');
  const readOccurrence = (): Occurrence => ({
    exemplar: reader.count(),
    across: reader.number(),
    down: reader.number(),
    height: reader.number(),
    weight: reader.number(),
  });
  const occurrences = Array.from({ length: centres.length / DESCRIPTOR_LENGTH }, () =>
    Array.from({ length: reader.count() }, readOccurrence),
  );
  return { centres, occurrences };
}

/** FNV-1a. */
function checksumOf(bytes: Uint8Array): number {
  return bytes.reduce((hash, byte) => Math.imul(hash ^ byte, 0x01000193), 0x811c9dc5) >>> 0;
}
