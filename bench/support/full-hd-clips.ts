import { existsSync } from 'node:fs';
import { mkdir, rename } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Canvas, createCanvas } from '@napi-rs/canvas';
import {
  AV_LOG_QUIET,
  AV_PIX_FMT_RGBA,
  AVCOL_PRI_BT709,
  AVCOL_SPC_BT709,
  AVCOL_TRC_BT709,
} from 'node-av/constants';
import { FormatContext, Frame, Log, Rational, type Stream } from 'node-av/lib';
import { Random } from '../../src/core/random';
import { Converter } from '../../src/main/media/ffmpeg/converter';
import { Demuxer } from '../../src/main/media/ffmpeg/demuxer';
import { Encoder } from '../../src/main/media/ffmpeg/encoder';
import { check } from '../../src/main/media/ffmpeg/status';

const FULL_HD = { width: 1920, height: 1080 };
export const FPS = 25;
export const GROUP_FRAMES = 250;
export const MEGABITS = 8;

const WALKERS = 40;
const CACHED = join(tmpdir(), 'worldline-bench-clips', 'group-1.mp4');

Log.setLevel(AV_LOG_QUIET);

/** Writes an H.264 video of whole groups, by repeating one that is encoded once and then kept. */
export async function writeFullHdClip(path: string, groups: number): Promise<string> {
  if (!existsSync(CACHED)) {
    await mkdir(join(CACHED, '..'), { recursive: true });
    await encodeGroup(`${CACHED}.part`);
    await rename(`${CACHED}.part`, CACHED);
  }
  const source = new Demuxer(CACHED);
  const { codecpar, timeBase } = source.stream;
  const { file, stream } = startMp4(path, timeBase, (added) => {
    codecpar.copy(added.codecpar);
    // Cameras tag their colours so, and single pictures must then be converted.
    added.codecpar.colorSpace = AVCOL_SPC_BT709;
    added.codecpar.colorPrimaries = AVCOL_PRI_BT709;
    added.codecpar.colorTrc = AVCOL_TRC_BT709;
  });
  const groupTicks = ((GROUP_FRAMES / FPS) * timeBase.den) / timeBase.num;
  for (let group = 0; group < groups; group++) {
    source.seekToTime(0);
    for (let packet = source.read(); packet; packet = source.read()) {
      packet.pts += BigInt(group * groupTicks);
      packet.dts += BigInt(group * groupTicks);
      packet.rescaleTs(timeBase, stream.timeBase);
      check(file.writeFrameSync(packet), 'repeat a picture');
    }
  }
  source.close();
  finishMp4(file);
  return path;
}

async function encodeGroup(path: string): Promise<void> {
  const draw = scenePainter();
  const converter = new Converter();
  async function frameAt(number: number): Promise<Frame> {
    const frame = Frame.fromVideoBuffer(draw(number), { ...FULL_HD, format: AV_PIX_FMT_RGBA });
    const sensorNoise = 'noise=c0s=5:c0f=t';
    return converter.convert(frame, ['format=yuv420p', sensorNoise]).finally(() => frame.free());
  }
  const encoder = new Encoder(await frameAt(0), {
    codec: 'libx264',
    rate: new Rational(FPS, 1),
    options: { preset: 'faster', g: GROUP_FRAMES, sc_threshold: 0, b: `${MEGABITS}M` },
    separateHeaders: true,
  });
  const { context } = encoder;
  const { file, stream } = startMp4(path, context.timeBase, (added) =>
    added.codecpar.fromContext(context),
  );
  for (let number = 0; number <= GROUP_FRAMES; number++) {
    const frame = number < GROUP_FRAMES ? await frameAt(number) : null;
    for await (const packet of encoder.encode(frame)) {
      packet.duration = 1n;
      packet.rescaleTs(context.timeBase, stream.timeBase);
      check(file.writeFrameSync(packet), 'write a picture');
    }
  }
  finishMp4(file);
  encoder.close();
  converter.close();
}

/** A camera pans over ground with detail at every scale, while figures cross it. */
function scenePainter(): (frame: number) => Buffer {
  const random = new Random(1);
  const { width, height } = FULL_HD;
  const ground = texture(width + 2 * GROUP_FRAMES, height, random);
  const walkers = Array.from({ length: WALKERS }, () => ({
    look: texture(70, 180, random),
    x: width * random.uniform(),
    y: height * random.uniform(),
    across: 8 * random.uniform() - 4,
    down: 2 * random.uniform() - 1,
  }));
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  return (frame) => {
    context.drawImage(ground, -1.3 * frame, 0);
    for (const { look, x, y, across, down } of walkers) {
      context.drawImage(look, x + across * frame, y + down * frame + 3 * Math.sin(frame / 2 + x));
    }
    return canvas.data();
  };
}

function texture(width: number, height: number, random: Random): Canvas {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  for (const [octave, cell] of [256, 64, 16, 4].entries()) {
    const layer = createCanvas(Math.ceil(width / cell), Math.ceil(height / cell));
    const cells = layer.getContext('2d').createImageData(layer.width, layer.height);
    for (let at = 0; at < cells.data.length; at += 4) {
      const grey = 200 * random.uniform();
      cells.data.set(
        [grey + 55 * random.uniform(), grey + 25, grey + 55 * random.uniform(), 255],
        at,
      );
    }
    layer.getContext('2d').putImageData(cells, 0, 0);
    context.globalAlpha = 1 / (1 + 2 * octave);
    context.drawImage(layer, 0, 0, width, height);
  }
  return canvas;
}

function startMp4(
  path: string,
  timeBase: Rational,
  describe: (stream: Stream) => void,
): { file: FormatContext; stream: Stream } {
  const file = new FormatContext();
  check(file.allocOutputContext2(null, 'mp4', path), 'start a clip');
  const stream = file.newStream();
  describe(stream);
  stream.timeBase = timeBase;
  check(file.openOutputSync(), 'create a clip');
  check(file.writeHeaderSync(), 'write a clip');
  return { file, stream };
}

function finishMp4(file: FormatContext): void {
  check(file.writeTrailerSync(), 'finish a clip');
  file.closeOutputSync();
}
