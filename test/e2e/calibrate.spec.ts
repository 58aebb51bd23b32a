import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { cameraCentre } from '../../src/core/geometry/camera';
import { crossingWalkers, RECTANGLE } from '../support/scenes/calibration-scenes';
import { SIZE } from '../support/scenes/scenes';
import { button, expectFrame, fact, onPage, panel, video } from './support/window';
import { expect, test } from './support/workbench';

test('a camera is placed with the mouse, checked, saved and used by later runs', async ({
  page,
  workbench,
  electronBinary,
}) => {
  const { api, home } = workbench;
  const rows = crossingWalkers(6).sequence.detections.flatMap((detections, frame) =>
    detections.map(({ box, score }) => [frame + 1, -1, box.x, box.y, box.width, box.height, score]),
  );
  await writeFile(join(home, 'det.txt'), rows.join('\n'));
  await workbench.open({ source: { detections: [join(home, 'det.txt')], fps: 10, size: SIZE } });
  await button(page, 'Calibrate').click();
  await expectFrame(page, 1);

  const height = async () => Number.parseFloat(await fact(page, 'Height').innerText());
  const picture = () =>
    video(page)
      .locator('canvas')
      .first()
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
  async function drag(from, to) {
    const [start, end] = [await onPage(page, SIZE, from), await onPage(page, SIZE, to)];
    await page.mouse.move(start.x, start.y);
    await page.mouse.down();
    await page.mouse.move(end.x, end.y, { steps: 2 });
    await page.mouse.up();
  }

  await test.step('a rectangle gives the camera, and a crossed one the reason why not', async () => {
    const corners = [
      [320, 612],
      [960, 612],
      [845, 396],
      [435, 396],
    ];
    for (const [at, [x, y]] of corners.entries()) await drag({ x, y }, RECTANGLE[at].pixel);
    await expect(button(page, 'Use this camera')).toBeDisabled();
    await page.getByLabel('Width').fill('6');
    await page.getByLabel('Depth').fill('10');
    expect(await height()).toBeCloseTo(5, 0);

    const crossed = { x: 200, y: 200 };
    await drag(RECTANGLE[2].pixel, crossed);
    await expect(page.getByRole('alert')).toContainText('two may be swapped');
    await expect(button(page, 'Use this camera')).toBeDisabled();
    await drag(crossed, RECTANGLE[2].pixel);
    await expect(page.getByRole('alert')).toHaveCount(0);

    const before = await picture();
    await drag({ x: 640, y: 480 }, { x: 1100, y: 400 });
    await expect.poll(picture).not.toBe(before);
    await button(page, 'Use this camera').click();
    await expect(panel(page, 'Calibration')).toContainText('use a rectangle of 6 × 10 m');
  });

  if (!electronBinary) {
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      button(page, 'Save camera.json').click(),
    ]);
    const saved = JSON.parse(await readFile(await download.path(), 'utf8'));
    expect(saved).toMatchObject({ size: SIZE, ...(await api.call('GET', '/workspace')).camera });
    expect(cameraCentre(saved).z).toBeCloseTo(5, 0);
  }

  await test.step('the work outlives a reload, and a run says where its camera is from', async () => {
    await api.track();
    await page.reload();
    await expect(fact(page, 'Geometry')).toHaveText('Calibrated ground');
    await expect(page.getByText('The camera is from a rectangle of 6 × 10 m')).toBeVisible();
    await button(page, 'Calibrate').click();
    await expect(page.getByLabel('Depth')).toHaveValue('10');
    await expect(button(page, 'In use')).toBeDisabled();
  });

  await test.step('clicked points, twice as far apart, put the camera twice as high', async () => {
    await button(page, 'Points').click();
    for (const [at, { pixel, ground }] of RECTANGLE.entries()) {
      const { x, y } = await onPage(page, SIZE, pixel);
      await page.mouse.click(x, y);
      await page.getByLabel(`x of point ${at + 1}`).fill(`${2 * ground.x}`);
      await page.getByLabel(`y of point ${at + 1}`).fill(`${2 * ground.y}`);
    }
    expect(await height()).toBeCloseTo(10, 0);
    await button(page, 'Remove point 2').click();
    await expect(panel(page, 'Calibration')).toContainText('Add 1 more point.');
  });

  await test.step('the detections give a camera too, and the earlier run keeps its own', async () => {
    await button(page, 'Detections').click();
    await button(page, 'Estimate from the detections').click();
    await expect(panel(page, 'Calibration')).toContainText('predicts the heights', {
      timeout: 30_000,
    });
    expect(await height()).toBeCloseTo(5, 0);
    await button(page, 'Use this camera').click();
    await expect(button(page, 'In use')).toBeVisible();
    const { camera, runs } = await api.call('GET', '/workspace');
    expect(runs[0].replayable).toBe(true);
    expect(runs[0].geometry.camera).not.toEqual(camera);
    await button(page, 'Stop using this camera').click();
    await expect(panel(page, 'Calibration')).toContainText('New runs have no camera');
  });

  if (electronBinary) return;
  await test.step('a file is loaded', async () => {
    const path = join(home, 'camera.yml');
    await writeFile(
      path,
      'K: [900, 0, 640, 0, 900, 360, 0, 0, 1]\nrvec: [1.5708, 0, 0]\ntvec: [0, 2, 0]',
    );
    await panel(page, 'Calibration').getByRole('button', { name: 'File', exact: true }).click();
    await button(page, 'Load a file…').click();
    await page.getByRole('dialog').getByRole('textbox').fill(path);
    await button(page.getByRole('dialog'), 'Load').click();
    await expect(fact(page, 'Height')).toHaveText('2.00 m');
  });
});
