import { readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Demuxer } from '../../../src/main/media/ffmpeg/demuxer';

/** A copy with zeros in place of one packet, and of some of the container's bytes before it. */
export function wiped(path: string, ordinal: number, alsoBefore = 0): string {
  const bytes = readFileSync(path);
  const demuxer = new Demuxer(path);
  let searchFrom = 0;
  let data: Buffer = Buffer.of();
  for (let count = 0; count <= ordinal; count++) {
    const packet = demuxer.read();
    searchFrom = Math.max(searchFrom, Number(packet?.pos));
    data = packet?.data ?? data;
  }
  demuxer.close();
  const start = bytes.indexOf(data.subarray(0, 12), searchFrom);
  if (start < 0) throw new Error(`Packet ${ordinal} of ${path} was not found.`);
  const copy = join(dirname(path), `wiped-${ordinal}-${alsoBefore}-${basename(path)}`);
  writeFileSync(copy, bytes.fill(0, start - alsoBefore, start + data.length));
  return copy;
}
