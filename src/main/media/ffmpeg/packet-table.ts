import { statSync } from 'node:fs';
import { AV_NOPTS_VALUE, AV_PKT_FLAG_CORRUPT, AV_PKT_FLAG_DISCARD } from 'node-av/constants';
import { avGetCodecName, type Packet } from 'node-av/lib';
import { LIMITS } from '../../../core/formats/limits';
import { InputError } from '../../../core/input-error';
import { BreakFinder } from './break-finder';
import { Demuxer } from './demuxer';
import { hasLostStart } from './lost-start';
import { MpegClock } from './mpeg-clock';

/** A packet's position in decoding order, from 0. Unlike a timestamp, every packet has one. */
export type Ordinal = number;

/** A packet at which decoding can start. */
export interface KeyPacket {
  readonly ordinal: Ordinal;
  /** In the stream's time base; NaN if the file gives none. */
  readonly time: number;
  readonly bytePosition: number;
  readonly signature: string;
}

/** What can be learnt about a video's packets without decoding them. */
export interface PacketTable {
  /** When each is shown, in the stream's time base; NaN if the file does not say. */
  readonly times: number[];
  /** In frames, where the pictures themselves say when they are shown. */
  readonly codecTimes?: number[];
  /** From the first packet's decoding to the last one's, in the stream's time base. */
  readonly span: number;
  /** In bytes. */
  readonly sizes: number[];
  readonly keys: KeyPacket[];
  /** Packets beside which others may have been lost. */
  readonly breaks: Ordinal[];
  /** Decoded for the sake of others, but cut out by an edit list. */
  readonly hidden: Set<Ordinal>;
  readonly lastIsPartial: boolean;
  readonly isStartLost: boolean;
}

/** What looks like a break at more of the packets than this is just the way the file is padded. */
const MOST_BREAKS = 0.1;

export function scanPackets(
  path: string,
  onProgress: (fraction: number) => void = () => {},
): PacketTable {
  const fileBytes = statSync(path).size;
  const demuxer = new Demuxer(path);
  const times: number[] = [];
  const sizes: number[] = [];
  const keys: KeyPacket[] = [];
  const breaks: Ordinal[] = [];
  const breakFinder = new BreakFinder(demuxer);
  const { codecId, frameRate } = demuxer.stream.codecpar;
  const isMpeg = /^mpeg[12]video$/.test(avGetCodecName(codecId) ?? '');
  const mpegClock = isMpeg ? new MpegClock(frameRate.num / frameRate.den) : undefined;
  const decodingTimes = { first: Number.NaN, last: Number.NaN };
  const hidden = new Set<Ordinal>();
  let lastIsPartial = false;
  let isStartLost = false;
  try {
    for (let packet = demuxer.read(); packet; packet = demuxer.read()) {
      const ordinal = times.length;
      if (ordinal === LIMITS.frames) {
        throw new InputError(`it has more than ${LIMITS.frames} frames.`, { file: path });
      }
      times.push(toTime(packet.pts));
      sizes.push(packet.size);
      mpegClock?.add(packet.data ?? Buffer.of());
      decodingTimes.last = toTime(packet.dts);
      if (ordinal === 0) {
        decodingTimes.first = decodingTimes.last;
        isStartLost = hasLostStart(path, demuxer.container, demuxer.taken.position);
      }
      if (breakFinder.isBreak(packet)) breaks.push(ordinal);
      if (packet.pos >= 0) onProgress(Number(packet.pos) / fileBytes);
      if (packet.hasFlags(AV_PKT_FLAG_DISCARD)) hidden.add(ordinal);
      lastIsPartial = packet.hasFlags(AV_PKT_FLAG_CORRUPT);
      if (!packet.isKeyframe) continue;
      keys.push({
        ordinal,
        time: toTime(packet.pts === AV_NOPTS_VALUE ? packet.dts : packet.pts),
        bytePosition: Number(packet.pos),
        signature: signatureOf(packet),
      });
    }
  } finally {
    demuxer.close();
  }
  const codecTimes = mpegClock?.times();
  const isPadded = breaks.length > Math.max(2, MOST_BREAKS * times.length);
  return {
    times,
    codecTimes,
    span: decodingTimes.last - decodingTimes.first,
    sizes,
    keys,
    breaks: [...(isPadded ? [] : breaks), ...((codecTimes && mpegClock?.breaks()) ?? [])],
    hidden,
    lastIsPartial,
    isStartLost,
  };
}

/** Tells a packet again after a seek, when its timestamps may have been guessed differently. */
export function signatureOf(packet: Packet): string {
  return `${packet.pos}+${packet.size}`;
}

function toTime(timestamp: bigint): number {
  return timestamp === AV_NOPTS_VALUE ? Number.NaN : Number(timestamp);
}
