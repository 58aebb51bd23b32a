import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { unzipSync } from 'fflate';
import { describeMedia } from '../../src/main/media/open-media';
import { filmedWalkers } from '../support/scenes/two-walkers';
import { fromPalette, walkersIn } from './support/editing';
import { button, expectFrame } from './support/window';
import { expect, test } from './support/workbench';

test('a run leaves the window as a video, a folder and a picture @browser', async ({
  page,
  workbench,
}) => {
  const folder = await filmedWalkers(walkersIn(workbench.home));
  await workbench.open({ paths: [folder] });
  await workbench.api.track({ tracker: 'sort', name: '../up' });
  await page.reload();
  await expectFrame(page, 1);
  const dialog = page.getByRole('dialog');
  async function downloaded(action: string) {
    const downloading = page.waitForEvent('download');
    await button(dialog, action).click();
    const download = await downloading;
    const path = join(workbench.home, download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  await button(page, 'Export').click();
  await dialog.getByLabel('Format').selectOption('video');
  await dialog.getByLabel('Also Ground truth').click();
  expect(await describeMedia(await downloaded('Export'))).toMatchObject({
    frameCount: 40,
    size: { width: 640, height: 240 },
  });

  await button(page, 'Export').click();
  await dialog.getByLabel('Format').selectOption('trackeval');
  const files = unzipSync(readFileSync(await downloaded('Export')));
  expect(Object.keys(files)).toContain('trackers/mot_challenge/MOT17-train/up/data/walk.txt');

  await fromPalette(page, 'Save a view');
  await expect(dialog.getByRole('option')).toContainText(['Video', 'Timeline']);
  const picture = await loadImage(await downloaded('Save'));
  const context = createCanvas(picture.width, picture.height).getContext('2d');
  context.drawImage(picture, 0, 0);
  const [red, green, blue] = context.getImageData(picture.width / 2, picture.height / 2, 1, 1).data;
  expect(Math.min(red, green, blue), 'the white of the video').toBeGreaterThan(240);
});
