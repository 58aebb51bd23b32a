import type { Ordinal, PacketTable } from './packet-table';
import type { StreamDecoder } from './stream-decoder';

/** Which packet holds each frame. */
export interface FrameOrder {
  readonly ordinals: Ordinal[];
  /** Packets whose pictures had errors. Only decoding finds these. */
  readonly flawed: ReadonlySet<Ordinal>;
  /** Packets that should have given a picture, and gave none. */
  readonly undecodable: ReadonlySet<Ordinal>;
}

/** Enough pictures to pass through any pattern of reordering. */
const PICTURES_CHECKED = 8;

/** In packets. No codec shows a picture that long after one that was sent later. */
export const FARTHEST_REORDERING = 32;

/** In bytes. MPEG-4 marks a dropped frame with a bare header, which may follow those of a group. */
const PLACEHOLDER = { bare: 8, longest: 64 };

/** Codecs with sound packets that are not meant to be shown. */
const HIDING_CODECS = ['hevc', 'vvc', 'vp8', 'vp9', 'av1'];

/** Libavutil's AV_FRAME_FLAG_INTERLACED. */
const INTERLACED = 1 << 3;

/** Quick, but undefined unless the timestamps are complete and the first pictures bear them out. */
export async function orderByTimestamps(
  { times, keys, hidden }: PacketTable,
  decoder: StreamDecoder,
): Promise<FrameOrder | undefined> {
  if (times.some(Number.isNaN)) return undefined;
  const shown = [...times.keys()].filter((ordinal) => !hidden.has(ordinal));
  if (new Set(shown.map((ordinal) => times[ordinal])).size < shown.length) return undefined;
  shown.sort((a, b) => times[a] - times[b]);
  // Where the clock starts again, as in joined recordings, sorting shuffles the parts together.
  if (shown.some((ordinal, frame) => shown[frame + 1] < ordinal - FARTHEST_REORDERING)) {
    return undefined;
  }

  // A recording that starts in mid-group has packets at its start that give no picture.
  const first = await decoder.next();
  const start = first ? shown.indexOf(first.ordinal) : -1;
  if (start < 0) return undefined;
  // If it starts with a key packet, they are damaged instead, and must be counted.
  if (start > 0 && keys[0]?.ordinal === 0 && shown.slice(0, start).includes(0)) return undefined;
  const ordinals = shown.slice(start);
  // A file copied out of an AVI has times that just count packets, though its pictures are reordered.
  const neverReorders = ordinals.every((ordinal, frame) => ordinal === ordinals[0] + frame);
  if (neverReorders && decoder.reorderDepth > 0) return undefined;
  for (const expected of ordinals.slice(1, PICTURES_CHECKED)) {
    if ((await decoder.next())?.ordinal !== expected) return undefined;
  }
  return { ordinals, flawed: new Set(), undecodable: new Set() };
}

/** Slow but always right: decodes the whole video and notes what comes out. */
export async function orderByDecoding(
  { times, sizes, keys, breaks, hidden }: PacketTable,
  decoder: StreamDecoder,
  codec: string,
  onProgress: (fraction: number) => void,
): Promise<FrameOrder> {
  const ordinals = new Set<Ordinal>();
  const flawed = new Set<Ordinal>();
  const interlaced = new Set<Ordinal>();
  const errors: Ordinal[] = [];
  decoder.neglectQuality();
  decoder.restartAt(0);
  decoder.onError = (ordinal) => errors.push(ordinal);
  for (let decoded = await decoder.next(); decoded; decoded = await decoder.next()) {
    const { ordinal, frame } = decoded;
    if (ordinal < 0) continue;
    ordinals.add(ordinal);
    if (frame.decodeErrorFlags !== 0) flawed.add(ordinal);
    if (frame.flags & INTERLACED) interlaced.add(ordinal);
    onProgress(decoder.nextPacket / times.length);
  }

  const silent = [...times.keys()].filter((at) => !ordinals.has(at) && !hidden.has(at));
  const secondFields = silent.filter((ordinal) => interlaced.has(ordinal - 1));
  const isInFields = secondFields.length > interlaced.size / 10;
  const faults = [...errors, ...flawed, ...breaks];
  const [first = times.length] = ordinals;
  const hasLostItsStart = keys[0]?.ordinal === 0 && !ordinals.has(0) && !hidden.has(0);
  // The packets just after a first key packet may lean on a group from before the recording.
  const [, second = first] = ordinals;
  const leadIn = hasLostItsStart ? 0 : first;
  const leansBack = (ordinal: Ordinal): boolean =>
    !hasLostItsStart &&
    ordinal < second &&
    (first > 0 || faults.every((fault) => fault > FARTHEST_REORDERING));

  function isUndecodable(ordinal: Ordinal): boolean {
    if (ordinal < leadIn || leansBack(ordinal) || sizes[ordinal] <= PLACEHOLDER.bare) return false;
    if (isInFields && interlaced.has(ordinal - 1)) return false;
    // A fault spoils pictures as far as the next key packet, and is noticed a little late.
    const from = keys.findLast((key) => key.ordinal <= ordinal - FARTHEST_REORDERING)?.ordinal ?? 0;
    if (faults.some((fault) => fault >= from && fault <= ordinal + FARTHEST_REORDERING))
      return true;
    if (codec === 'mpeg4') return sizes[ordinal] > PLACEHOLDER.longest;
    return !HIDING_CODECS.includes(codec);
  }
  return { ordinals: [...ordinals], flawed, undecodable: new Set(silent.filter(isUndecodable)) };
}
