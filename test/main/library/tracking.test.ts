import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeCameraJson } from '../../../src/core/formats/calibration/camera-json';
import { mountCamera } from '../../../src/core/geometry/camera';
import * as trackCommand from '../../../src/main/cli/commands/track';
import {
  createTracker,
  encodeBoxes,
  InputError,
  listTrackers,
  loadSequence,
  readCamera,
  track,
  tracksOf,
} from '../../../src/main/library';
import { folderWith } from '../../support/folder-with';
import { runCommand } from '../../support/run-command';
import { filmedWalkers, twoWalkers, WALK } from '../../support/scenes/two-walkers';

const SCENE = { fps: WALK.fps, size: { width: WALK.width, height: WALK.height } };
const BOX = { x: 20, y: 20, width: 24, height: 64 };
const CAMERA = mountCamera(
  { fx: 400, fy: 400, cx: 160, cy: 120 },
  { position: { x: 0, y: 0, z: 6 }, yaw: 0, pitch: 0.5 },
);

const pictureOf = (bytes: number) => ({ ...SCENE.size, pixels: new Uint8ClampedArray(bytes) });
const asText = (table, format = 'csv') =>
  Buffer.from(encodeBoxes(table, { format }).bytes).toString();

describe('a loaded sequence', () => {
  test('is tracked as on the command line, with its pictures and its camera', async () => {
    const camera = writeCameraJson(CAMERA);
    const folder = await filmedWalkers(twoWalkers(WALK.frames, { 'camera.json': camera }));
    const result = await track(await loadSequence(folder));
    expect(tracksOf(result)).toHaveLength(2);
    for (const format of ['mot', 'csv']) {
      const { stdout } = await runCommand(trackCommand, folder, '--to', format);
      expect(asText(result, format)).toBe(stdout);
    }
  });

  test('may be a lidar alone, which gets a tracker that needs no boxes', async () => {
    const scan = (frame: number) => {
      const ranges = Array.from({ length: 181 }, (_, ray) =>
        Math.abs(ray - 60 - frame) < 4 ? 4 : 12,
      );
      return `FLASER 181 ${ranges.join(' ')} 0 0 0 0 0 0 ${100 + frame / 10} host 0\n`;
    };
    const log = Array.from({ length: 30 }, (_, frame) => scan(frame)).join('');
    const lidar = join(folderWith({ 'a.clf': log }), 'a.clf');
    const result = await track(await loadSequence({ lidar }));
    expect(result.rows.length).toBeGreaterThan(0);
    expect(asText(result)).toBe((await runCommand(trackCommand, '--lidar', lidar)).stdout);
  });

  test('takes other detections, but only for the frames of its recording', async () => {
    const sequence = await loadSequence(twoWalkers());
    const detections = sequence.detections.map((inFrame) => inFrame.slice(1));
    expect(tracksOf(await track({ ...sequence, detections }))).toHaveLength(1);
    await expect(track({ ...sequence, detections: detections.slice(1) })).rejects.toThrow(
      'sequence.detections: 39 frames, but the recording has 40.',
    );
    await expect(track(structuredClone(sequence))).rejects.toThrow('sequence.recording: ');
  });

  test('is neither changed nor frozen by tracking, and a listener can stop the run', async () => {
    const detections = join(twoWalkers(), 'det/det.txt');
    const sequence = await loadSequence({ detections, ...SCENE });
    const before = structuredClone(sequence.detections);
    await track(sequence);
    expect(sequence.detections).toEqual(before);
    expect(Object.isFrozen(sequence.detections[0][0].box)).toBe(false);

    const onProgress = (share: number) => {
      if (share > 0.5) throw new Error('Enough.');
    };
    await expect(track(sequence, { onProgress })).rejects.toThrow('Enough.');
  });
});

describe('frame by frame', () => {
  test.each(listTrackers().map(({ name }) => name))('%s gives its online run', async (tracker) => {
    const { detections } = await loadSequence(twoWalkers(15));
    const scene = { ...SCENE, camera: CAMERA };
    const online = createTracker(scene, { tracker });
    const rows = detections.flatMap((inFrame) => online.step(inFrame));
    expect(rows.length).toBeGreaterThan(0);

    const whole = await track({ ...scene, detections }, { tracker, online: true });
    expect(tracksOf({ rows })).toEqual(tracksOf(whole));
    expect(online.finish()).toMatchObject({ frameCount: 15, size: SCENE.size });
    expect(() => online.step([])).toThrow('has finished');
  });

  test('colours tell who is who, where two meet out of sight and turn back', () => {
    const isFollowed = (isShown: boolean) => {
      const tracker = createTracker(SCENE);
      for (let frame = 0; frame <= 40; frame++) {
        const apart = 2 * Math.abs(frame - 20);
        const boxes = apart < 14 ? [] : [150 - apart, 150 + apart].map((x) => ({ ...BOX, x }));
        const picture = pictureOf(4 * WALK.width * WALK.height);
        // Red on the left, and blue on the right.
        for (let pixel = 0; pixel < WALK.width * (BOX.y + BOX.height); pixel++) {
          picture.pixels[4 * pixel + (pixel % WALK.width < 162 ? 0 : 2)] = 255;
        }
        const detections = boxes.map((box) => ({ box, score: 0.9 }));
        tracker.step(detections, isShown ? { picture } : {});
      }
      const sideOf = ({ box }) => Math.sign(box.x - 150);
      return tracksOf(tracker.finish()).every(
        ({ rows }) => sideOf(rows[0]) === sideOf(rows.at(-1)),
      );
    };
    expect([isFollowed(true), isFollowed(false)]).toEqual([true, false]);
  });

  test("the picture's motion keeps an identity through a jolt", () => {
    const idsAfterJolt = (isTold: boolean) => {
      const tracker = createTracker(SCENE);
      for (let frame = 0; frame < 20; frame++) {
        const imageMotion = [1, 0, isTold && frame === 10 ? 150 : 0, 0, 1, 0] as const;
        tracker.step([{ box: { ...BOX, x: frame < 10 ? 20 : 170 }, score: 0.9 }], { imageMotion });
      }
      return tracksOf(tracker.finish()).length;
    };
    expect([idsAfterJolt(true), idsAfterJolt(false)]).toEqual([1, 2]);
  });

  test('a refused frame does not count, and none at all is an empty result', () => {
    const tracker = createTracker(SCENE);
    expect(() => tracker.step([{ box: { ...BOX, x: Number.NaN } }])).toThrow(InputError);
    expect(tracker.finish()).toMatchObject({ rows: [], frameCount: 0 });
  });
});

test('a camera is read from its file, with a warning if it is for other pictures', async () => {
  const text = writeCameraJson(CAMERA, { width: 640, height: 480 });
  const path = join(folderWith({ 'camera.json': text }), 'camera.json');
  const { camera, warnings } = await readCamera(path, SCENE.size);
  expect(camera).toEqual(JSON.parse(JSON.stringify(CAMERA)));
  expect(warnings).toEqual([expect.stringContaining('640×480')]);
});

const ONE_FRAME = { ...SCENE, detections: [[{ box: BOX }]] };

test.each([
  ['source: expected object', () => loadSequence(undefined)],
  ['source: unrecognized key: "det"', () => loadSequence({ det: 'det.txt' })],
  ['sequence: expected object', () => track('folder')],
  ['sequence.fps: ', () => track({ ...ONE_FRAME, fps: 0 })],
  [
    'sequence.detections[1][0].box.width: expected number, received NaN.',
    () => track({ ...SCENE, detections: [[], [{ box: { ...BOX, width: Number.NaN } }]] }),
  ],
  ['options: unrecognized key: "traker"', () => track(ONE_FRAME, { traker: 'sort' })],
  ['options.seed: ', () => track(ONE_FRAME, { seed: 0.5 })],
  ['There is no tracker "deep"', () => track(ONE_FRAME, { tracker: 'deep' })],
  ['There is no parameter "x"', () => createTracker(SCENE, { parameters: { x: 1 } })],
  ['scene.size.width: ', () => createTracker({ ...SCENE, size: { width: 0, height: 0 } })],
  ['scene.camera: the focal', () => createTracker({ ...SCENE, camera: { ...CAMERA, fx: 0 } })],
  ['detections[0].box: expected object', () => createTracker(SCENE).step([{ box: [1, 2, 3, 4] }])],
  [
    'extras.picture.pixels: expected 307200 bytes',
    () => createTracker(SCENE).step([], { picture: pictureOf(3 * 320 * 240) }),
  ],
])('a bad argument is named: %s', async (message, call) => {
  const error = await Promise.resolve()
    .then(call)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(message);
});
