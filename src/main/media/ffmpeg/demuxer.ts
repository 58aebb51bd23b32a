import {
  AV_DISPOSITION_ATTACHED_PIC,
  AVMEDIA_TYPE_VIDEO,
  AVSEEK_FLAG_BACKWARD,
  AVSEEK_FLAG_BYTE,
} from 'node-av/constants';
import { FormatContext, Packet, type Stream } from 'node-av/lib';
import { InputError } from '../../../core/input-error';
import { brokenPartAt } from './cut-off';

/** Left to itself, FFmpeg also plays text files as pictures and follows playlists elsewhere. */
const CONTAINERS = [
  ...['mov', 'matroska', 'avi', 'mpeg', 'mpegts', 'flv', 'asf', 'ogg', 'mxf', 'nut', 'rm', 'wtv'],
  ...['dv', 'dhav', 'ivf', 'gif', 'apng', 'yuv4mpegpipe', 'mjpeg', 'mpjpeg', 'jpeg_pipe'],
  ...['mpegvideo', 'm4v', 'h261', 'h263', 'h264', 'hevc', 'vvc', 'vc1', 'av1', 'obu'],
];

/** Reads the compressed packets of a file's video stream, in decoding order. */
export class Demuxer {
  readonly stream: Stream;
  readonly container: string;
  /** What came with the latest packet: itself, and those of other streams that were passed over. */
  readonly taken = { packets: 0, bytes: 0, position: -1 };
  private readonly context: FormatContext;
  private readonly packet = new Packet();
  private readonly streamIndex: number;

  constructor(path: string) {
    const context = openContext(`file:${path}`) ?? openCutOffMp4(path);
    this.context = context;
    context.findStreamInfoSync();
    this.streamIndex = context.findBestStream(AVMEDIA_TYPE_VIDEO);
    this.stream = context.streams[this.streamIndex];
    if (!this.stream || this.stream.hasDisposition(AV_DISPOSITION_ATTACHED_PIC)) {
      context.closeInputSync();
      throw new InputError('there is no video in this file.', { file: path });
    }
    this.container = context.iformat?.name?.split(',')[0] ?? '';
    this.packet.alloc();
  }

  /** The packet is valid until the next call. Undefined where the readable part ends. */
  read(): Packet | undefined {
    const { packet, taken } = this;
    taken.packets = 0;
    taken.bytes = 0;
    do {
      packet.unref();
      if (this.context.readFrameSync(packet) < 0) return undefined;
      if (taken.packets++ === 0) taken.position = Number(packet.pos);
      taken.bytes += packet.size;
    } while (packet.streamIndex !== this.streamIndex || packet.size === 0);
    return packet;
  }

  /** Neither kind of seek is exact: the caller must find out where it has landed. */
  seekToTime(timestamp: number): boolean {
    const { context, streamIndex } = this;
    return context.seekFrameSync(streamIndex, BigInt(timestamp), AVSEEK_FLAG_BACKWARD) >= 0;
  }

  seekToByte(position: number): boolean {
    return this.context.seekFrameSync(this.streamIndex, BigInt(position), AVSEEK_FLAG_BYTE) >= 0;
  }

  close(): void {
    this.packet.free();
    this.context.closeInputSync();
  }
}

function openContext(address: string): FormatContext | undefined {
  const context = new FormatContext();
  context.allocContext();
  context.setOption('protocol_whitelist', 'file,subfile');
  context.setOption('format_whitelist', CONTAINERS.join(','));
  return context.openInputSync(address) < 0 ? undefined : context;
}

/** FFmpeg refuses an MP4 that stops inside a fragment's header, but takes what comes before. */
function openCutOffMp4(file: string): FormatContext {
  const end = brokenPartAt(file, 'mov');
  if (end === undefined) throw new InputError('this is not a video that can be read.', { file });
  const context = openContext(`subfile,,start,0,end,${end},,:file:${file}`);
  if (context) return context;
  const cause = 'it is cut off, and the index of its frames is in the part that is missing.';
  throw new InputError(cause, { file });
}
