import { avGetCodecName, type Stream } from 'node-av/lib';
import { InputError } from '../../../core/input-error';
import type { IndexingProgress } from '../decoder-news';
import { brokenPartAt } from './cut-off';
import type { Demuxer } from './demuxer';
import {
  FARTHEST_REORDERING,
  type FrameOrder,
  orderByDecoding,
  orderByTimestamps,
} from './frame-order';
import { type Damage, LOST, restoreLostPictures, type Witnesses } from './lost-pictures';
import { type KeyPacket, type Ordinal, type PacketTable, scanPackets } from './packet-table';
import { StreamDecoder } from './stream-decoder';

/** Where each frame of a video is. This alone decides what "frame N" means. */
export interface VideoIndex {
  /** The packet of each frame, or LOST. */
  readonly ordinals: Int32Array;
  /** The frame of each usable packet, or NO_FRAME. */
  readonly frames: Int32Array;
  readonly keys: readonly KeyPacket[];
  readonly fps?: number;
  readonly isCutOff: boolean;
  readonly damage: Damage;
  /** How many pictures before frame 1 cannot be decoded, as where a recording joins a broadcast. */
  readonly skippedAtStart: number;
}

export const NO_FRAME = -1;

/** Containers that store when each picture is shown. For the others FFmpeg guesses. */
const TIMED_CONTAINERS = ['mov', 'matroska', 'mpegts', 'flv', 'ivf', 'nut'];

/** Codecs in which any packet is a whole picture, so that timestamps cannot mislead. */
const PICTURE_CODECS = ['mjpeg', 'rawvideo', 'huffyuv', 'ffvhuff', 'ffv1', 'dvvideo', 'png'];

export async function indexVideo(
  path: string,
  { container, stream }: Demuxer,
  onProgress: (progress: IndexingProgress) => void,
): Promise<VideoIndex> {
  const table = scanPackets(path, (fraction) => onProgress({ stage: 'reading', fraction }));
  const { times, keys, lastIsPartial } = table;
  const isComplete = times.length === Number(stream.nbFrames);
  let isCutOff = lastIsPartial || (!isComplete && brokenPartAt(path, container) !== undefined);
  // Some containers hand over what is left of their last packet without saying so.
  const lastIsSuspect = lastIsPartial || (isCutOff && container === 'mpegts');
  if (lastIsSuspect) times.pop();

  const codec = avGetCodecName(stream.codecpar.codecId) ?? '';
  const isTimed = TIMED_CONTAINERS.includes(container) || PICTURE_CODECS.includes(codec);
  const decoder = new StreamDecoder(path, keys, times.length);
  try {
    const timed = isTimed ? await orderByTimestamps(table, decoder) : undefined;
    const onDecoded = (fraction: number): void => onProgress({ stage: 'decoding', fraction });
    let order = timed ?? (await orderByDecoding(table, decoder, codec, onDecoded));
    const last = times.length - 1;
    if (!isCutOff && (order.flawed.has(last) || (order.undecodable.has(last) && !isComplete))) {
      isCutOff = true;
      order = { ...order, ordinals: order.ordinals.filter((ordinal) => ordinal !== last) };
    }
    if (isCutOff) order = withoutRaggedEnd(order, decoder.reorderDepth);
    if (order.ordinals.length === 0)
      throw new InputError('it has no whole picture.', { file: path });

    const breaks = table.breaks.filter((ordinal) => !isCutOff || ordinal < last);
    const witnesses = witnessesOf(table, container, stream, isCutOff);
    const { ordinals, damage } = restoreLostPictures(order, { ...table, breaks }, witnesses);
    const frames = new Int32Array(times.length).fill(NO_FRAME);
    for (const [frame, ordinal] of ordinals.entries()) {
      if (ordinal !== LOST) frames[ordinal] = frame;
    }
    const fps = rateOf(stream, timed ? timesOf(ordinals, table) : []);
    const skippedAtStart = countSkipped(order, table);
    return {
      ordinals: Int32Array.from(ordinals),
      frames,
      keys,
      fps,
      isCutOff,
      damage,
      skippedAtStart,
    };
  } finally {
    decoder.close();
  }
}

/** Packets beyond a cut may have held pictures that belong before the last few that survive. */
function withoutRaggedEnd(order: FrameOrder, reorderDepth: number): FrameOrder {
  const ordinals = order.ordinals.slice(0, Math.max(0, order.ordinals.length - reorderDepth));
  const kept = new Set(ordinals);
  const end = Math.max(...ordinals.slice(-FARTHEST_REORDERING));
  return {
    ordinals,
    flawed: new Set([...order.flawed].filter((ordinal) => kept.has(ordinal))),
    undecodable: new Set([...order.undecodable].filter((ordinal) => ordinal < end)),
  };
}

function witnessesOf(
  { times, codecTimes, span }: PacketTable,
  container: string,
  { nbFrames }: Stream,
  isCutOff: boolean,
): Witnesses {
  // An MP4 lists all its packets, so that none can go missing.
  if (container === 'mov') return { clock: times, shortfall: 0 };
  if (container === 'mpegts' || container === 'asf') return { clock: times, hidesLosses: true };
  if (TIMED_CONTAINERS.includes(container)) return { clock: times };
  if (container !== 'avi' || isCutOff || nbFrames === 0n) {
    return { clock: codecTimes, hidesLosses: codecTimes !== undefined && !isCutOff };
  }
  // An AVI's times count its chunks, and there may be empty ones after each picture.
  const chunksEach = Math.max(1, Math.round(span / (times.length - 1)) || 1);
  const shortfall = Math.max(0, Math.floor((Number(nbFrames) - span - 1) / chunksEach));
  return { clock: codecTimes, shortfall };
}

function countSkipped({ ordinals, undecodable }: FrameOrder, { hidden }: PacketTable): number {
  const first = Math.min(...ordinals.slice(0, FARTHEST_REORDERING));
  const earlier = Array.from({ length: first }, (_, ordinal) => ordinal);
  return earlier.filter((ordinal) => !hidden.has(ordinal) && !undecodable.has(ordinal)).length;
}

function timesOf(ordinals: readonly Ordinal[], { times }: PacketTable): number[] {
  return ordinals.map((ordinal) => times[ordinal]);
}

/** The stated rate, unless the frames' times disagree by more than their rounding: then the mean. */
function rateOf(
  { avgFrameRate, rFrameRate, timeBase }: Stream,
  times: number[],
): number | undefined {
  const stated = [avgFrameRate, rFrameRate]
    .map(({ num, den }) => num / den)
    .filter((rate) => Number.isFinite(rate) && rate > 0);
  if (times.length < 2) return stated[0];
  const tick = timeBase.num / timeBase.den;
  const steps = times.length - 1;
  const seconds = (times[steps] - times[0]) * tick;
  return stated.find((rate) => Math.abs(steps / rate - seconds) < tick) ?? steps / seconds;
}
