import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as render from '../../../src/main/cli/commands/render';
import { readPictures } from '../../../src/main/media/read-pictures';
import { AWKWARD_CLIPS } from '../../support/clips/awkward-clips';
import { writeClip } from '../../support/clips/numbered-clip';
import { numberOf } from '../../support/clips/numbered-picture';
import { wiped } from '../../support/clips/wiped-clip';
import { folderWith } from '../../support/folder-with';
import { runCommand } from '../../support/run-command';

/** Large enough for the caption of a rendered video to leave the number legible. */
const LARGE = { size: { width: 640, height: 384 }, frames: 36 };

async function numbersIn(path: string, frameCount: number) {
  const numbers = [];
  for await (const picture of readPictures(path, frameCount)) numbers.push(numberOf(picture));
  return numbers;
}

/** The numbers on the last six pictures, as trackers read them and as `render` writes them. */
async function lastNumbers(video: string, frameCount: number) {
  const folder = folderWith({ 'tracks.txt': '1,1,400,300,20,20\n' });
  const output = join(folder, 'out.mp4');
  await runCommand(render, '--video', video, '--tracks', join(folder, 'tracks.txt'), '-o', output);
  return {
    tracked: (await numbersIn(video, frameCount)).slice(-6),
    rendered: (await numbersIn(output, frameCount)).slice(-6),
  };
}

const LAST = [30, 31, 32, 33, 34, 35];

test('trackers and exports count alike past a destroyed picture', async () => {
  const clip = { ...AWKWARD_CLIPS['MPEG-4 with B-frames in AVI'], ...LARGE };
  const video = wiped(await writeClip(folderWith(), clip), 5);
  expect(await lastNumbers(video, 36)).toEqual({ tracked: LAST, rendered: LAST });
});
