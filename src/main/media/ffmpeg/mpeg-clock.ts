const PICTURE_START = Buffer.of(0, 0, 1, 0);
const GROUP_START = Buffer.of(0, 0, 1, 0xb8);

/** A temporal reference has ten bits. */
const PLACES = 1024;

interface Group {
  /** In frames; NaN where the group's header is missing. */
  readonly timecode: number;
  /** The packet of each temporal reference, which is a picture's place in its group as shown. */
  readonly packets: Map<number, number>;
  length: number;
}

/** MPEG-1 and MPEG-2 pictures say where they belong, whatever holds them (H.262, 6.2.2.6 and 6.2.3). */
export class MpegClock {
  private readonly groups: Group[] = [];
  private packetCount = 0;

  constructor(private readonly fps: number) {}

  add(packet: Buffer): void {
    const ordinal = this.packetCount++;
    const start = packet.indexOf(PICTURE_START);
    if (start < 0 || start + 6 > packet.length) return;
    const place = packet.readUInt16BE(start + 4) >> 6;
    const header = packet.subarray(0, start).indexOf(GROUP_START);
    let group = this.groups.at(-1);
    if (!group || header >= 0 || group.packets.has(place)) {
      const timecode = header < 0 ? Number.NaN : this.framesIn(packet.readUInt32BE(header + 4));
      group = { timecode, packets: new Map(), length: 0 };
      this.groups.push(group);
    }
    group.packets.set(place, ordinal);
    group.length = Math.max(group.length, place + 1);
  }

  /** When each packet is shown, in frames. Undefined where groups have no headers to count from. */
  times(): number[] | undefined {
    const { groups } = this;
    if (groups.some(({ length }) => length === PLACES)) return undefined;
    // Some encoders leave timecodes at zero, and with pulldown they count more than pictures.
    const agreeing = groups.filter(
      ({ timecode, length }, at) => groups[at + 1]?.timecode === timecode + length,
    );
    const hasTimecodes = agreeing.length > 0 && agreeing.length >= groups.length / 4;
    const times = new Array<number>(this.packetCount).fill(Number.NaN);
    let start = 0;
    let offset = Number.NaN;
    for (const { timecode, packets, length } of groups) {
      if (hasTimecodes && timecode + offset > start) start = timecode + offset;
      if (!Number.isNaN(timecode)) offset = start - timecode;
      for (const [place, ordinal] of packets) times[ordinal] = start + place;
      start += length;
    }
    return times;
  }

  /** The first packet of each group that has a place unfilled after its key picture's. */
  breaks(): number[] {
    return this.groups.slice(0, -1).flatMap(({ packets, length }) => {
      const [[keyPlace, key]] = packets;
      const later = [...packets.keys()].filter((place) => place >= keyPlace);
      return later.length < length - keyPlace ? [key] : [];
    });
  }

  private framesIn(timecode: number): number {
    const minutes = 60 * ((timecode >>> 26) & 31) + ((timecode >>> 20) & 63);
    const seconds = 60 * minutes + ((timecode >>> 13) & 63);
    const rate = Math.round(this.fps);
    // Drop-frame counting skips two numbers in thirty, at nine minutes out of ten.
    const skipped = timecode >>> 31 ? (rate / 15) * (minutes - Math.floor(minutes / 10)) : 0;
    return seconds * rate + ((timecode >>> 7) & 63) - skipped;
  }
}
