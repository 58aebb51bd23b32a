import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { filmSkittles } from '../support/scenes/skittles';
import { button, expectFrame, fact, panel, video } from './support/window';
import { expect, test } from './support/workbench';

const SLOW = { timeout: 90_000 };

async function runCommand(page: Page, title: string): Promise<void> {
  await page.keyboard.press('Control+K');
  await page.keyboard.type(title);
  await page.keyboard.press('Enter');
}

/** How many pixels of the picture have the colour of the votes, and of the segmentation. */
function layerPixels(page: Page): Promise<{ amber: number; teal: number }> {
  return video(page)
    .locator('canvas')
    .first()
    .evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const counts = { amber: 0, teal: 0 };
      for (let at = 0; at < data.length; at += 4) {
        const [red, green, blue] = data.subarray(at, at + 3);
        if (red > 180 && red > green && green > blue + 40) counts.amber++;
        if (green > red + 30 && blue > red + 20) counts.teal++;
      }
      return counts;
    });
}

test('train on the ground truth, detect, see why, and track', async ({ page, workbench }) => {
  test.slow();
  const folder = await filmSkittles(join(workbench.home, 'alley'), 24);
  await workbench.open({ paths: [folder] });
  await expectFrame(page, 1);
  const [sources, dialog] = [panel(page, 'Sources'), page.getByRole('dialog')];

  await button(sources, 'Train detector').click();
  await dialog.getByLabel('Last frame').fill('4');
  await button(dialog, 'Train').click();
  await expect(dialog).toContainText('add 12 more');
  await dialog.getByLabel('Last frame').fill('14');
  await button(dialog, 'Train').click();
  await expect(page.getByText('Learnt from 28 boxes')).toBeVisible(SLOW);

  const job = await workbench.api.call('POST', '/detector/detect', {
    model: join(workbench.home, 'models/alley.ism'),
  });
  await workbench.api.call('DELETE', `/jobs/${job.id}`);
  expect((await workbench.api.call('GET', '/workspace')).detectionCount).toBe(0);

  await button(sources, 'Detect').click();
  await button(dialog, 'Detect').click();
  await expect(sources).toContainText('From alley.ism', SLOW);
  await expect(fact(page, 'In this frame')).toHaveText(/^[2-9]$/);

  // Opening the folder again resumes the project, with what was found.
  await workbench.open({ paths: [folder] });
  await expectFrame(page, 1);
  const plain = await layerPixels(page);
  await runCommand(page, 'detector’s votes');
  await expect.poll(async () => (await layerPixels(page)).amber).toBeGreaterThan(plain.amber + 50);
  await runCommand(page, 'detector’s segmentation');
  await expect.poll(async () => (await layerPixels(page)).teal).toBeGreaterThan(plain.teal + 1000);

  await page.keyboard.press('Control+Enter');
  await button(dialog, 'Run').click();
  await expect(sources).toContainText('2 tracks', SLOW);
  expect((await workbench.api.call('GET', '/workspace')).runs[0].replayable).toBe(true);

  await button(sources, 'Discard the detector’s results…').click();
  await button(dialog, 'Discard').click();
  await expect(sources).toContainText('There are none');
  expect((await workbench.api.call('GET', '/workspace')).runs[0].replayable).toBe(false);
});
