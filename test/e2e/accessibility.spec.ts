import { expectAccessible } from './support/accessible';
import { button, expectFrame, fact, panel, video } from './support/window';
import { expect, test } from './support/workbench';

test('the start page, the workbench, its dialogs and Calibrate pass axe @browser', async ({
  page,
  workbench,
}) => {
  await expect(panel(page, 'Samples')).toBeVisible();
  await expectAccessible(page);

  await workbench.api.call('POST', '/workspace', { sample: 'street' });
  await workbench.api.track({ tracker: 'sort' });
  await page.reload();
  await expect(fact(page, 'HOTA')).toHaveText(/\d/);
  await video(page).click({ position: { x: 30, y: 20 } });
  await expectAccessible(page);

  for (const key of [
    'Control+Enter',
    'Control+E',
    'Control+O',
    'Control+Shift+O',
    'Control+K',
    'F1',
  ]) {
    await page.keyboard.press(key);
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await expect(page.getByRole('dialog')).toBeHidden();
    await expect(video(page)).toBeFocused();
  }

  for (const name of ['Train detector', 'Detect']) {
    await button(page, name).click();
    await expect(page.getByRole('dialog')).toBeVisible();
    await expectAccessible(page);
    await page.keyboard.press('Escape');
  }

  await button(page, 'Calibrate').click();
  await button(page, 'Rectangle').click();
  await page.getByLabel('Width').fill('6');
  await page.getByLabel('Depth').fill('10');
  await expect(fact(page, 'Height')).toBeVisible();
  await expectAccessible(page);
});

test('Tab visits the frame’s objects and then leaves the picture', async ({ page, workbench }) => {
  await workbench.open({ sample: 'street' });
  await expectFrame(page, 1);
  const tracks = await workbench.api.call('GET', '/ground-truth');
  await expect(panel(page, 'Timeline')).toContainText(`${tracks.length} tracks`);
  const ids = tracks.filter(({ points }) => points[0].frame === 0).map(({ id }) => id);
  await video(page).focus();
  for (const id of ids.sort((a, b) => a - b)) {
    await page.keyboard.press('Tab');
    await expect(page.getByRole('heading', { name: new RegExp(`^Track ${id}\\b`) })).toBeVisible();
  }
  await expect(video(page)).toBeFocused();
  await page.keyboard.press('Tab');
  await expect(video(page)).not.toBeFocused();
});
