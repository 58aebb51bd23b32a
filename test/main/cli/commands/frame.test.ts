import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { expect, test } from 'vitest';
import * as frame from '../../../../src/main/cli/commands/frame';
import { AWKWARD_CLIPS } from '../../../support/clips/awkward-clips';
import { CLIP_SIZE, writeClip } from '../../../support/clips/numbered-clip';
import { numberOf } from '../../../support/clips/numbered-picture';
import { folderWith } from '../../../support/folder-with';
import { runCommand } from '../../../support/run-command';

const TURNED = AWKWARD_CLIPS['a quarter turn'];

test('frames count from 1 and are saved upright', async () => {
  const folder = folderWith();
  const output = join(folder, 'out.png');
  await runCommand(frame, await writeClip(folder, TURNED), '23', '-o', output);

  const image = await loadImage(output);
  const { width, height } = image;
  const context = createCanvas(width, height).getContext('2d');
  context.drawImage(image, 0, 0);
  const pixels = Uint8Array.from(context.getImageData(0, 0, width, height).data);
  expect({ width, height }).toEqual(CLIP_SIZE);
  expect(numberOf({ width, height, pixels })).toBe(22);
});

test('a frame past the end, or a name that is not for a PNG, writes nothing', async () => {
  const video = await writeClip(folderWith(), TURNED);
  const folder = folderWith();
  const save = (number: string, name: string) =>
    runCommand(frame, video, number, '-o', join(folder, name));
  await expect(save('62', 'out.png')).rejects.toThrow('no frame 62; its frames are 1 to 61');
  await expect(save('1', 'out.jpg')).rejects.toThrow('saved as PNG, not .jpg');
  expect(readdirSync(folder)).toEqual([]);
});

test('neither the video nor a project is written over', async () => {
  const folder = folderWith({ 'work.worldline': 'work' });
  const video = await writeClip(folder, TURNED);
  const before = readFileSync(video);
  const save = (output) => runCommand(frame, video, '1', '-o', output);
  await expect(save(video)).rejects.toThrow('one of the sequence’s own files');
  await expect(save(join(folder, 'work.worldline'))).rejects.toThrow('this name is for a project');
  expect(readFileSync(video).equals(before)).toBe(true);
});
