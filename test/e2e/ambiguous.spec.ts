import { join } from 'node:path';
import { writeFolder } from '../support/folder-with';
import { filmedWalkers, walkerFiles } from '../support/scenes/two-walkers';
import { ServiceClient } from '../support/service-client';
import { fromPalette } from './support/editing';
import { startBrowserHost } from './support/hosts';
import { button, expectFrame } from './support/window';
import { expect, test } from './support/workbench';

test('ambiguous files are previewed and asked about @browser', async ({ page, workbench }) => {
  const files = walkerFiles();
  const fromZero = (text: string) => text.replace(/^\d+/gm, (frame) => `${Number(frame) - 1}`);
  const folder = await filmedWalkers(
    writeFolder(join(workbench.home, 'walk'), {
      'det.txt': fromZero(files['det/det.txt']),
      'marks.txt': files['gt/gt.txt'].replace(
        /^(\d+,\d+),(\d+),(\d+),24,64/gm,
        (_, start, x, y) => `${start},${x},${y},${Number(x) + 24},${Number(y) + 64}`,
      ),
      'yolo/0.txt': '1 0.9 0.1 0.216667 0.075 0.266667\n0 0.8 0.88125 0.716667 0.075 0.266667',
      '<img src=x>.txt': '1,1,0.0625,0.083333,0.075,0.266667',
    }),
  );
  const question = page.getByRole('dialog', { name: /How should/ });
  await fromPalette(page, 'Open video and detections');
  await page.getByLabel('Video', { exact: true }).fill(join(folder, 'video.mp4'));
  await page.getByLabel('Detections', { exact: true }).fill(join(folder, 'det.txt'));
  await page.getByLabel('Ground truth', { exact: true }).fill(join(folder, 'marks.txt'));
  await button(page.getByRole('dialog'), 'Open').click();
  // On the middle frame, the first walker is at 20 + 2 × 20.
  await expect(question.locator('label rect').first()).toHaveAttribute('x', '60');
  await expect(question.locator('image').first()).toBeVisible();
  await button(question, 'Read it so').click();
  await expect(question).toContainText('How should marks.txt');
  await expect(question.getByLabel('Left, top, right, bottom')).toBeChecked();
  await button(question, 'Read it so').click();
  await expectFrame(page, 1);
  expect((await workbench.api.call('GET', '/detections?count=1'))[0][0].box.x).toBe(20);

  await fromPalette(page, 'Import annotations');
  await page
    .getByRole('dialog')
    .getByLabel('Annotations', { exact: true })
    .fill(join(folder, 'marks.txt'));
  await button(page.getByRole('dialog'), 'Import').click();
  await button(question, 'Read it so').click();
  await expect(page.getByRole('region', { name: 'Timeline' })).toContainText('2 tracks');

  await fromPalette(page, 'Import a tracker');
  await page.getByLabel('Path', { exact: true }).fill(join(folder, '<img src=x>.txt'));
  await button(page.getByRole('dialog'), 'Import').click();
  await expect(question.getByLabel('Fractions of the picture')).toBeChecked();
  await button(question, 'Read it so').click();
  // A name stays text.
  await expect(page.getByText('<img src=x>', { exact: true }).first()).toBeVisible();
  await expect(page.locator('img[src=x]')).toHaveCount(0);

  // Files that are named to `worldline open` are asked about when the page loads.
  const named = [join(folder, 'video.mp4'), join(folder, 'yolo')];
  const host = await startBrowserHost(join(workbench.home, 'other'), page, ...named);
  try {
    await page.goto(host.address);
    await expect(question.getByLabel('Class, score, box')).toBeChecked();
    await button(question, 'Read it so').click();
    await expectFrame(page, 1);
    const [[found]] = await new ServiceClient(host.address).call('GET', '/detections?count=1');
    expect(found).toMatchObject({ score: 0.9, box: { x: expect.closeTo(20) } });
  } finally {
    await host.stop();
  }
});
