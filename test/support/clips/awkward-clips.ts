import type { Clip } from './numbered-clip';

// The AV1 encoder ignores FFmpeg's log level.
process.env.SVT_LOG = '1';

/** Groups of 16, with three B-frames between the others. */
export const H264 = {
  codec: 'libx264',
  options: { g: 16, bf: 3, b_strategy: 0, sc_threshold: 0, crf: 15 },
};
const MPEG = { g: 15, bf: 2, qmin: 2, qmax: 2 };

function h264With(parameters: string) {
  return { ...H264, options: { ...H264.options, 'x264-params': parameters } };
}

export interface AwkwardClip extends Clip {
  /** The number on the first picture that a player shows. */
  readonly firstShown?: number;
  /** Part of the one warning that opening it gives. */
  readonly warning?: string;
}

/** Videos in which a time, a packet count or a plain seek would lead to the wrong picture. */
export const AWKWARD_CLIPS: Readonly<Record<string, AwkwardClip>> = {
  'H.264 with B-frames': { ...H264, file: 'b-frames.mp4' },
  'one long group': { ...h264With('keyint=250'), file: 'long.mp4', frames: 130 },
  'open groups': { ...h264With('open-gop=1'), file: 'open.mp4' },
  'a gradual refresh': { ...h264With('intra-refresh=1:bframes=0'), file: 'refresh.mp4' },
  interlacing: { ...h264With('interlaced=1'), file: 'interlaced.ts' },
  '29.97 frames/s': { ...H264, file: 'ntsc.mkv', rate: [30000, 1001] },
  'a variable rate': {
    ...H264,
    file: 'variable.mp4',
    time: (n) => n + 7 * Math.floor(Math.max(n, 0) / 5),
  },
  'an edit list': { ...H264, file: 'edited.mp4', time: (n) => n - 5, firstShown: 5 },
  'a late first timestamp': { ...H264, file: 'late.mp4', time: (n) => n + 250 },
  'times that only count packets, and B-frames that start late': {
    ...H264,
    file: 'copied.mp4',
    bFramesFrom: 20,
    timesCountPackets: true,
    time: (n) => n + 2,
  },
  'longer sound': { ...H264, file: 'sound.mov', audioSeconds: 6 },
  '29.97 frames/s, a late start and longer sound together': {
    ...H264,
    file: 'camera.mov',
    rate: [30000, 1001],
    time: (n) => n + 90,
    audioSeconds: 8,
  },
  fragments: {
    ...H264,
    file: 'fragments.mp4',
    muxerOptions: { movflags: 'frag_keyframe+empty_moov' },
  },
  'a start in mid-group': {
    ...H264,
    file: 'joined.ts',
    missedPackets: 6,
    firstShown: 16,
    warning: 'starts with 10 pictures that cannot be decoded',
  },
  'a quarter turn': {
    ...H264,
    file: 'turn90.mp4',
    turned: { filters: ['transpose=cclock'], matrix: [0, 1, -1, 0] },
  },
  'a half turn': {
    ...H264,
    file: 'turn180.mp4',
    turned: { filters: ['hflip', 'vflip'], matrix: [-1, 0, 0, -1] },
  },
  'three quarter turns': {
    ...H264,
    file: 'turn270.mp4',
    turned: { filters: ['transpose=clock'], matrix: [0, -1, 1, 0] },
  },
  'non-square pixels': { ...H264, file: 'wide.mp4', pixelAspect: [4, 3], warning: '4:3' },
  'odd sides': {
    ...H264,
    file: 'odd.mp4',
    size: { width: 163, height: 97 },
    pixelFormat: 'yuv444p',
  },
  'ten bits': { ...H264, file: 'deep.mkv', pixelFormat: 'yuv420p10le' },
  'H.264 in AVI': { ...H264, file: 'h264.avi' },
  'bare H.264': { ...H264, file: 'bare.h264' },
  HEVC: {
    codec: 'libx265',
    file: 'hevc.mp4',
    options: { 'x265-params': 'keyint=16:crf=15:log-level=none' },
  },
  VP9: {
    codec: 'libvpx-vp9',
    file: 'vp9.webm',
    size: { width: 161, height: 95 },
    options: { g: 20, crf: 15, b: 0, 'cpu-used': 5 },
  },
  AV1: { codec: 'libsvtav1', file: 'av1.mp4', options: { g: 16, preset: 10, crf: 15 } },
  'MPEG-1': { codec: 'mpeg1video', file: 'mpeg1.mpg', options: MPEG },
  'MPEG-2 in a transport stream': { codec: 'mpeg2video', file: 'mpeg2.ts', options: MPEG },
  'MPEG-4 with B-frames in AVI': { codec: 'mpeg4', file: 'mpeg4.avi', options: MPEG },
  'Motion JPEG with dropped frames': {
    codec: 'mjpeg',
    file: 'mjpeg.avi',
    pixelFormat: 'yuvj420p',
    time: (n) => n + Math.floor(n / 10),
  },
};
