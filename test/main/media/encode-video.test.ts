import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/core/input-error';
import { encodeVideo } from '../../../src/main/media/encode-video';
import { scanPackets } from '../../../src/main/media/ffmpeg/packet-table';
import { openMedia } from '../../../src/main/media/open-media';
import { CLIP_SIZE } from '../../support/clips/numbered-clip';
import { colourError, numberedPicture, numberOf } from '../../support/clips/numbered-picture';
import { folderWith } from '../../support/folder-with';

test.each([
  { size: CLIP_SIZE, fps: 30000 / 1001 },
  { size: { width: 163, height: 97 }, fps: 7.5 },
])('pictures of $size come back in order, in colour and at their rate', async ({ size, fps }) => {
  const path = join(folderWith(), 'new', 'clip.mp4');
  const reused = numberedPicture(0, size);
  function* pictures() {
    for (let number = 0; number < 30; number++) {
      reused.pixels.set(numberedPicture(number, size).pixels);
      yield reused;
    }
  }
  await encodeVideo(path, pictures(), { fps });

  const media = await openMedia(path);
  expect(media.info).toMatchObject({ frameCount: 30, size, fps, warnings: [] });
  let expected = 0;
  for await (const picture of media.pictures()) {
    expect(numberOf(picture)).toBe(expected++);
    expect(colourError(picture)).toBeLessThan(6);
  }
  await media.close();
  expect(scanPackets(path).keys.map(({ ordinal }) => ordinal)).toEqual([0, 12, 24]);
});

test('a cancelled or failed video leaves the earlier file alone, and nothing else', async () => {
  const folder = folderWith({ 'clip.mp4': 'earlier' });
  const path = join(folder, 'clip.mp4');
  const picture = numberedPicture(0, CLIP_SIZE);
  const controller = new AbortController();
  function* cancelled() {
    yield* [picture, picture];
    controller.abort();
    yield picture;
  }
  const options = { fps: 25, signal: controller.signal };
  await expect(encodeVideo(path, cancelled(), options)).rejects.toMatchObject({
    name: 'AbortError',
  });
  const uneven = [picture, numberedPicture(1, { width: 20, height: 20 })];
  await expect(encodeVideo(path, uneven, { fps: 25 })).rejects.toThrow('must be 160×96');
  await expect(encodeVideo(path, [], { fps: 25 })).rejects.toThrow('at least one');
  await expect(encodeVideo(join(path, 'in.mp4'), [picture], { fps: 25 })).rejects.toThrow(
    InputError,
  );

  expect(readdirSync(folder)).toEqual(['clip.mp4']);
  expect(readFileSync(path, 'utf8')).toBe('earlier');
});
