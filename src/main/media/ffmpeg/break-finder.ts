import { AV_PKT_FLAG_CORRUPT } from 'node-av/constants';
import type { Packet } from 'node-av/lib';
import type { Demuxer } from './demuxer';

/** The most bytes that a container puts around a packet, and now and then between two. */
const WRAPPING: Readonly<Record<string, { each: number; extra: number }>> = {
  avi: { each: 9, extra: 0 },
  ivf: { each: 12, extra: 0 },
  flv: { each: 20, extra: 0 },
  matroska: { each: 12, extra: 64 },
  nut: { each: 12, extra: 32 },
};

/** These are cut into packets at start codes, so a wiped picture becomes the tail of another. */
const UNFRAMED = ['mpeg', 'mpegts', 'mpegvideo', 'm4v', 'h264', 'hevc', 'vvc', 'vc1', 'h263'];

/** As unreadable parts of disks and unfinished downloads are filled. Compressed data is never so even. */
const BLANKS = [0x00, 0xff].map((byte) => Buffer.alloc(24, byte));

/** Notices where packets may have gone missing. FFmpeg finds its way past such places in silence. */
export class BreakFinder {
  private previous?: { readonly end: number; readonly dts: bigint };

  constructor(private readonly demuxer: Demuxer) {}

  /** To be given every packet, as it is read. */
  isBreak(packet: Packet): boolean {
    if (this.followsUnreadBytes(packet) || packet.hasFlags(AV_PKT_FLAG_CORRUPT)) return true;
    const data = UNFRAMED.includes(this.demuxer.container) ? packet.data : undefined;
    return BLANKS.some((blank) => data?.includes(blank));
  }

  private followsUnreadBytes({ pos, size, dts }: Packet): boolean {
    const { previous } = this;
    const { container, taken } = this.demuxer;
    const wrapping = WRAPPING[container];
    const end = Number(pos) + size;
    this.previous = pos < 0 ? undefined : { end, dts };
    if (!wrapping || !previous) return false;
    // An AVI marks each dropped frame with an empty chunk.
    const empty = container === 'avi' ? Number(dts - previous.dts) - 1 : 0;
    const allowed = taken.bytes + wrapping.each * (taken.packets + empty) + wrapping.extra;
    return end - previous.end > allowed;
  }
}
