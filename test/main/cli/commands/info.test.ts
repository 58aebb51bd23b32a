import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as info from '../../../../src/main/cli/commands/info';
import { H264 } from '../../../support/clips/awkward-clips';
import { writeClip, writePictures } from '../../../support/clips/numbered-clip';
import { folderWith } from '../../../support/folder-with';
import { runCommand } from '../../../support/run-command';

async function described(path: string) {
  return JSON.parse((await runCommand(info, path, '--json')).stdout);
}

test('a video states its own rate, and a sequence folder overrules it', async () => {
  const folder = folderWith({
    'seqinfo.ini': '[Sequence]\nname=Yard\nframeRate=7\nseqLength=9\nimWidth=160\nimHeight=96\n',
    'det/det.txt': '1,-1,10,10,20,40,0.9\n2,-1,12,10,20,40,0.9\n',
  });
  const video = await writeClip(folder, { ...H264, file: 'video.mp4', frames: 9 });
  expect(await described(video)).toMatchObject({ frames: 9, width: 160, height: 96, fps: 25 });
  expect(await described(folder)).toMatchObject({
    frames: 9,
    fps: 7,
    sequence: { name: 'Yard', detections: 2, pictures: join(folder, 'video.mp4') },
  });
});

test('a folder of pictures has no rate', async () => {
  const folder = await writePictures(folderWith(), ['1.png', '2.png'], {
    codec: 'png',
    pixelFormat: 'rgb24',
  });
  expect(await described(folder)).toMatchObject({ frames: 2, width: 160, height: 96, fps: null });
  expect((await runCommand(info, folder)).stdout).toMatch(
    /Frames +2\nSize +160×96\nRate +not stated/,
  );
});
