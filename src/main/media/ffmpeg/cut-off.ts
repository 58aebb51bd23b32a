import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

/** The length of the part of a file that starts with these bytes; undefined if it is not stated. */
type PartLength = (header: Buffer) => number | undefined;

const HEADER_BYTES = 16;

const PART_LENGTHS: Readonly<Record<string, PartLength>> = {
  mov(header) {
    if (
      !/^(ftyp|moov|moof|mdat|free|skip|wide|uuid|[ss]idx)$/.test(header.toString('latin1', 4, 8))
    ) {
      return undefined;
    }
    const length = header.readUInt32BE(0);
    return length === 1 ? Number(header.readBigUInt64BE(8)) : length;
  },
  avi(header) {
    return header.toString('latin1', 0, 4) === 'RIFF' ? 8 + header.readUInt32LE(4) : undefined;
  },
  matroska(header) {
    const [ebml, segment] = [0x1a45dfa3, 0x18538067];
    if (![ebml, segment].includes(header.readUInt32BE(0))) return undefined;
    // The leading zeros of a length say how many bytes it takes; all ones mean "unknown".
    const width = Math.clz32(header[4]) - 23;
    const mask = (1n << BigInt(7 * width)) - 1n;
    const length = (header.readBigUInt64BE(4) >> BigInt(64 - 8 * width)) & mask;
    return length === mask ? undefined : 4 + width + Number(length);
  },
};

/** A transport stream is a row of cells of one of these sizes. */
const CELL_BYTES = [188, 192, 204];

/**
 * Where the part of a file starts that its end cuts through; undefined if the file looks whole.
 * FFmpeg notices this too, but only logs it.
 */
export function brokenPartAt(path: string, container: string): number | undefined {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    if (container === 'mpegts') {
      return CELL_BYTES.some((cell) => size % cell === 0)
        ? undefined
        : size - (size % CELL_BYTES[0]);
    }
    const header = Buffer.alloc(HEADER_BYTES);
    for (let offset = 0; offset < size; ) {
      readSync(file, header.fill(0), 0, HEADER_BYTES, offset);
      const length = PART_LENGTHS[container]?.(header);
      // The end may fall within a box's own name, or between a fragment's header and its pictures.
      const isStub =
        size - offset < 8 ||
        (header.toString('latin1', 4, 8) === 'moof' && offset + (length ?? 0) === size);
      if (container === 'mov' && offset > 0 && isStub) return offset;
      if (!length) return undefined;
      if (offset + length > size) return offset;
      offset += length;
    }
    return undefined;
  } finally {
    closeSync(file);
  }
}
