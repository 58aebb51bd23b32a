import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { filmedWalkers } from '../support/scenes/two-walkers';
import { expectAccessible } from './support/accessible';
import {
  answer,
  clickAt,
  drag,
  fromPalette,
  pointAt,
  press,
  stored,
  walkersIn,
} from './support/editing';
import { button, expectFrame, goToFrame, panel, video } from './support/window';
import { expect, test } from './support/workbench';

// On frame n, walker 1 has the box 18 + 2n, 20, 24 × 64 and walker 2 has 272 - 2n, 140, 24 × 64.

test('boxes are drawn, moved, resized, keyed, copied, promoted and deleted', async ({
  page,
  workbench,
}) => {
  await workbench.open({ paths: [walkersIn(workbench.home)] });
  await expectFrame(page, 1);
  await expect(button(page, 'Adopt all')).toBeVisible();
  const saved = () => stored(page, workbench.api);

  await test.step('draw by a drag and by two clicks', async () => {
    await press(page, 'n');
    await drag(page, [100, 40], [140, 100]);
    await press(page, 'n');
    await clickAt(page, [220, 100]);
    await clickAt(page, [180, 40]);
    await press(page, 'n');
    await clickAt(page, [10, 200]);
    await press(page, 'Escape');
    const now = await saved();
    expect(now.ids).toEqual([1, 2]);
    expect([now.box(1, 1), now.box(2, 40)]).toEqual([
      [100, 40, 40, 60],
      [180, 40, 40, 60],
    ]);
  });

  await test.step('move, with interpolation, as one undo step', async () => {
    await goToFrame(page, 11);
    await drag(page, [120, 70], [120, 110]);
    expect((await saved()).box(1, 6)).toEqual([100, 60, 40, 60]);
    await press(page, 'Control+z');
    expect((await saved()).box(1, 11)).toEqual([100, 40, 40, 60]);
    await press(page, 'Control+Shift+z');
    await pointAt(page, [120, 110]);
    await page.mouse.down();
    await pointAt(page, [60, 110], 2);
    await press(page, 'Escape');
    await page.mouse.up();
    expect((await saved()).box(1, 11)).toEqual([100, 80, 40, 60]);
  });

  await test.step('resize, nudge and type', async () => {
    await drag(page, [140, 140], [150, 160]);
    await drag(page, [100, 120], [90, 130]);
    await press(page, 'ArrowRight', 'Shift+ArrowUp');
    expect((await saved()).box(1, 11)).toEqual([91, 70, 60, 80]);
    await page.getByLabel('Width').fill('40');
    await press(page, 'Enter');
    expect((await saved()).box(1, 11)).toEqual([91, 70, 40, 80]);
  });

  await test.step('keyframes, occluded and outside', async () => {
    await press(page, 'v', 'k', 'v', 'o', 'e');
    await expectFrame(page, 21);
    await press(page, 'q', 'e');
    await expectFrame(page, 11);
    await press(page, 'r');
    await expectFrame(page, 21);
    const now = await saved();
    expect(now.frames(1)).toBe('1-30');
    expect([20, 21, 30].map((number) => now.row(1, number)?.occlusion ?? 0)).toEqual([0, 1, 1]);
    await press(page, 'k');
    expect((await saved()).row(1, 21)?.keyframe).toBe(false);
  });

  await test.step('select several, and move them together', async () => {
    await goToFrame(page, 1);
    await clickAt(page, [200, 70], 'Shift');
    await drag(page, [200, 70], [210, 70]);
    await clickAt(page, [160, 220]);
    await page.keyboard.down('Shift');
    await drag(page, [80, 10], [200, 50]);
    await page.keyboard.up('Shift');
    await press(page, 'ArrowDown');
    const now = await saved();
    expect([now.box(1, 1), now.box(2, 1)]).toEqual([
      [110, 41, 40, 60],
      [190, 41, 40, 60],
    ]);
  });

  await test.step('copy, paste, redraw and delete', async () => {
    await clickAt(page, [210, 70]);
    await press(page, 'Control+c', 'v', 'Control+v', 'f', 'Shift+Delete');
    expect((await saved()).frames(3)).toBe('11-11 13-40');
    await press(page, 'Shift+N');
    await drag(page, [250, 10], [280, 50]);
    expect((await saved()).box(3, 12)).toEqual([250, 10, 30, 40]);
    await press(page, 'Control+Shift+v');
    expect((await saved()).box(3, 12)).toEqual([190, 41, 40, 60]);
    await press(page, 'Delete');
    expect((await saved()).ids).toEqual([1, 2]);
  });

  await test.step('promote detections', async () => {
    await goToFrame(page, 1);
    await clickAt(page, [30, 50]);
    await press(page, 'f');
    await expectFrame(page, 2);
    await clickAt(page, [30, 50]);
    expect((await saved()).frames(3)).toBe('1-2');
    await clickAt(page, [280, 170], 'Alt');
    const now = await saved();
    expect([now.box(3, 1), now.box(3, 2)]).toEqual([
      [20, 20, 24, 64],
      [268, 140, 24, 64],
    ]);
  });

  await test.step('lock and hide the box under the pointer', async () => {
    await press(page, 'Escape');
    await pointAt(page, [210, 70]);
    await press(page, 'l', 'Delete');
    await expect(page.getByRole('alert')).toContainText('Track 2 is locked');
    await press(page, 'h');
    await expect(page.getByRole('alert')).toBeHidden();
    await clickAt(page, [210, 72]);
    await expect(panel(page, 'Inspector')).toContainText('Click a box');
    expect((await saved()).annotations.track(2)).toMatchObject({ locked: true, hidden: true });
    await press(page, 'Shift+H');
    expect((await saved()).annotations.track(2)?.hidden).toBeFalsy();
  });

  await test.step('follow a new box both ways, and join the track that it runs into', async () => {
    await goToFrame(page, 20);
    await press(page, 'n');
    await drag(page, [232, 140], [256, 204]);
    const offer = page.getByRole('button', { name: 'Follow it' });
    await expect(offer).toBeVisible();
    await expectAccessible(page);
    await offer.click();
    const report = panel(page, 'Following');
    await expect(report).toContainText('Before this, track 3 has the object.');
    await expectAccessible(page);
    expect((await saved()).frames(4)).toBe('3-40');
    await button(page, 'Join track 3').click();
    await button(page, 'Frame 40').click();
    await expectFrame(page, 40);
    const now = await saved();
    expect([now.frames(3), now.box(3, 40)]).toEqual(['1-40', [192, 140, 24, 64]]);
    await press(page, 'Control+z', 'Control+z');
    expect((await saved()).frames(4)).toBe('20-40');
    await press(page, 'Control+z');
  });

  await test.step('a region to ignore, and undo back to nothing', async () => {
    await press(page, 'x');
    await drag(page, [10, 180], [60, 230]);
    expect((await saved()).annotations.track(4)?.region).toBe(true);
    while (await button(page, 'Undo').isEnabled()) await press(page, 'Control+z', 'Control+z');
    expect((await saved()).ids).toEqual([]);
  });
});

test('tracks are imported, listed, repaired and labelled', async ({ page, workbench }) => {
  await workbench.open({ paths: [await filmedWalkers(walkersIn(workbench.home))] });
  await expectFrame(page, 1);
  await expect(button(page, 'Adopt all')).toBeVisible();
  const saved = () => stored(page, workbench.api);
  const dialog = page.getByRole('dialog');

  await test.step('adopt one track, then replace it by the ground truth, then add a file', async () => {
    await clickAt(page, [280, 170]);
    await press(page, 'a');
    expect((await saved()).ids).toEqual([2]);
    await press(page, 'Control+i');
    await dialog.getByLabel('From').selectOption('Ground truth');
    await dialog.getByRole('switch').click();
    await button(dialog, 'Import').click();
    await expect(dialog).toBeHidden();
    const file = join(workbench.home, 'more.txt');
    await writeFile(
      file,
      '1,7,150,90,20,40,1,1,1\n2,7,150,90,20,40,1,1,1\n5,7,156,90,20,40,1,1,1\n',
    );
    await press(page, 'Control+i');
    await answer(page, file);
    await expect(dialog).toBeHidden();
    const now = await saved();
    expect([now.ids, now.frames(7)]).toEqual([[1, 2, 7], '1-2 5-5']);
  });

  await test.step('the list searches, sorts and shows each object', async () => {
    await press(page, 'Control+f');
    const rows = panel(page, 'Tracks').locator('button:has(canvas)');
    await page.getByLabel('Sort by').selectOption('Shortest');
    await expect(rows.locator('strong')).toHaveText(['7', '1', '2']);
    const redOf = (row: number) =>
      rows
        .nth(row)
        .locator('canvas')
        .evaluate(
          (canvas) =>
            Math.round(canvas.getContext('2d').getImageData(36, 36, 1, 1).data[0] / 50) * 50,
        );
    await expect.poll(() => Promise.all([redOf(1), redOf(2)])).toEqual([100, 200]);
    await page.getByLabel('Search tracks').fill('7');
    await expect(rows).toHaveCount(1);
    await press(page, 'Enter', 'f', 'f', 'g');
    expect((await saved()).box(7, 3)).toEqual([152, 90, 20, 40]);
    await page.getByLabel('Search tracks').fill('');
  });

  await test.step('split, merge, and a collision', async () => {
    await goToFrame(page, 20);
    await clickAt(page, [70, 50]);
    await press(page, 'Alt+m');
    expect([(await saved()).frames(1), (await saved()).frames(8)]).toEqual(['1-19', '20-40']);
    await press(page, 'm');
    await clickAt(page, [244, 170]);
    await expect(page.getByRole('alert')).toContainText(
      'Tracks 2 and 8 both have a box on frames 20 to 40',
    );
    await clickAt(page, [70, 50]);
    await press(page, 'm', 'd');
    await expectFrame(page, 19);
    await clickAt(page, [68, 50]);
    expect((await saved()).frames(1)).toBe('1-40');
  });

  await test.step('change an id, trim, and mark a span', async () => {
    await press(page, 'i');
    await answer(page, '2');
    await expect(dialog).toContainText('both have a box on frames 19 to 40');
    await answer(page, '30');
    await expect(dialog).toBeHidden();
    await press(page, 'f', '{', 'v', '}');
    expect([(await saved()).frames(1), (await saved()).frames(30)]).toEqual(['1-18', '20-30']);
    await press(page, 'Shift+Q');
    await dialog.getByLabel('Mark as').selectOption('Outside');
    await dialog.getByLabel('Last frame').fill('24');
    await answer(page, '23');
    expect((await saved()).frames(30)).toBe('20-22 25-30');
  });

  await test.step('fill gaps, reduce, and delete short tracks in bulk', async () => {
    await press(page, 'Escape');
    await pointAt(page, [10, 230]);
    await fromPalette(page, 'Fill gaps');
    await answer(page, '2');
    expect((await saved()).frames(30)).toBe('20-30');
    await fromPalette(page, 'Delete short');
    await answer(page, '12');
    expect((await saved()).ids).toEqual([1, 2]);
    await pointAt(page, [224, 170]);
    await page.mouse.down({ button: 'right' });
    await page.mouse.up({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Reduce to keyframes' }).click();
    await answer(page, '0.5');
    const now = await saved();
    expect(now.rows.filter(({ id, keyframe }) => id === 2 && keyframe)).toHaveLength(2);
    expect(now.box(2, 20)).toEqual([232, 140, 24, 64]);
  });

  await test.step('labels and attributes', async () => {
    await button(page, 'Labels and attributes…').click();
    await answer(page, 'runner');
    await page.getByLabel('Colour of runner').fill('#ff0000');
    for (const name of ['adult', 'waving']) {
      await button(page, 'Add an attribute to runner').click();
      if (name === 'waving') await page.getByLabel('Changes from frame to frame').click();
      await page.getByLabel('Name', { exact: true }).fill(name);
      await press(page, 'Enter');
    }
    await button(dialog, 'Close').click();
    await page.getByLabel('Label', { exact: true }).selectOption('runner');
    await page.getByLabel('adult').click();
    await page.getByLabel('waving').click();
    const now = await saved();
    expect(now.annotations.setup.labels.at(-1)).toMatchObject({
      name: 'runner',
      colour: '#ff0000',
    });
    expect(now.row(2, 29)?.attributes).toEqual({ adult: true });
    expect(now.row(2, 30)).toMatchObject({
      label: 'runner',
      attributes: { adult: true, waving: true },
    });
    await expectAccessible(page);
  });

  await test.step('follow keeps the track in the middle', async () => {
    await press(page, 't', 'c', 'c');
    await expectFrame(page, 10);
    await press(page, 'Escape');
    await expect(panel(page, 'Inspector')).toContainText('Click a box');
    await video(page).click();
    await expect(panel(page, 'Inspector')).toContainText('Track 2');
  });
});
