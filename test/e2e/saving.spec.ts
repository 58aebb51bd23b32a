import { existsSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { join } from 'node:path';
import { filmedWalkers } from '../support/scenes/two-walkers';
import { ServiceClient } from '../support/service-client';
import {
  answer,
  clickAt,
  drag,
  fromPalette,
  press,
  saveMark,
  stored,
  walkersIn,
} from './support/editing';
import { startBrowserHost } from './support/hosts';
import { button, expectFrame, fact, goToFrame, panel, readMotRows } from './support/window';
import { expect, test } from './support/workbench';

/** Two people meet on frame 20 and turn back. A tracker takes them to have passed each other. */
function turningBack(home: string): string {
  const lines = Array.from({ length: 40 }, (_, frame) => {
    const apart = 5 * Math.abs(frame - 19);
    return [140 - apart, 140 + apart].map(
      (left) => `${frame + 1},-1,${left},80,40,90,0.95,-1,-1,-1\n`,
    );
  });
  return walkersIn(home, { 'det/det.txt': lines.flat().join('') });
}

test('a tracker’s swapped pair is repaired, outlives a kill, and is exported @browser', async ({
  page,
  workbench,
}) => {
  await workbench.open({ paths: [turningBack(workbench.home)] });
  await expectFrame(page, 1);
  const dialog = page.getByRole('dialog');
  const trackers = await workbench.api.call('GET', '/trackers');
  await button(page, 'Run').click();
  await dialog
    .getByText(trackers.find(({ name }) => name === 'sort').title, { exact: true })
    .click();
  await button(dialog, 'Run').click();
  await expect(fact(page, 'Tracker')).toContainText('sort');
  await button(page, 'Adopt all').click();
  await expect(button(page, 'Undo')).toBeEnabled();

  const adopted = await stored(page, workbench.api);
  expect(adopted.ids).toHaveLength(2);
  const [left, right] = adopted.ids.toSorted((a, b) => adopted.box(a, 5)[0] - adopted.box(b, 5)[0]);
  expect(adopted.box(left, 40)[0]).toBeGreaterThan(200);

  await goToFrame(page, 21);
  await clickAt(page, [183, 120]);
  await press(page, 's');
  await clickAt(page, [137, 120]);
  await expect(page.getByText(/^Done: Swap tracks/)).toBeVisible();
  await expect(saveMark(page)).toHaveText('saved');
  await workbench.stop('SIGKILL');

  const second = await startBrowserHost(workbench.home, page);
  try {
    await page.goto(second.address);
    await panel(page, 'Recent').getByRole('button').click();
    await button(page, 'Export').click();
    const downloading = page.waitForEvent('download');
    await button(dialog, 'Export').click();
    const rows = await readMotRows(await (await downloading).path());
    expect(rows).toHaveLength(adopted.rows.length);
    expect(rows.filter(({ frame }) => frame === 40)).toHaveLength(2);
    for (const { frame, id, x } of rows.filter(({ frame }) => frame !== 20)) {
      expect(id, `frame ${frame}`).toBe(x < 140 ? left : right);
    }
  } finally {
    await second.stop();
  }
});

test('no edit is lost to a slow answer, a lost answer, a lost file or a dead service @browser', async ({
  page,
  workbench,
}) => {
  const folder = await filmedWalkers(walkersIn(workbench.home));
  await workbench.open({ paths: [folder] });
  await expectFrame(page, 1);
  await expect(button(page, 'Adopt all')).toBeVisible();
  const banner = panel(page, 'Project');
  const dialog = page.getByRole('dialog');
  const CHANGES = '**/api/annotations/changes*';

  await test.step('"saved" waits for the answer, and a repeat is applied once', async () => {
    const held = new Promise((resolve) => void page.route(CHANGES, resolve, { times: 1 }));
    await press(page, 'n');
    await drag(page, [100, 100], [140, 160]);
    const route = await held;
    await route.fetch();
    await expect(saveMark(page)).toHaveText('saving');
    await press(page, 'ArrowRight');
    await route.abort();
    await expect(banner).toContainText('2 edits are not saved yet');
    const now = await stored(page, workbench.api);
    expect([now.ids, now.box(1, 1)]).toEqual([[1], [101, 100, 40, 60]]);
    await expect(banner).toBeHidden();
  });

  const path = join(workbench.home, 'study.worldline');
  await test.step('Save as rescues edits that the file cannot take', async () => {
    const { project } = await workbench.api.call('GET', '/workspace');
    await rename(project.path, `${project.path}.moved`);
    await press(page, 'ArrowRight');
    await expect(saveMark(page)).toHaveText('not saved');
    await button(banner, 'Save as…').click();
    await dialog.getByLabel('Folder').fill(workbench.home);
    await answer(page, 'study');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('study');
    expect((await stored(page, workbench.api)).box(1, 1)).toEqual([102, 100, 40, 60]);
    expect(existsSync(path)).toBe(true);
    const others = workbench.errors.splice(0).filter((error) => !error.includes('507'));
    expect(others).toEqual([]);
  });

  await workbench.stop('SIGKILL');
  await drag(page, [120, 130], [130, 130]);
  await expect(banner).toContainText('The connection to Worldline is lost');
  const { port } = new URL(workbench.address);
  const second = await startBrowserHost(workbench.home, page, '--port', port);
  const api = new ServiceClient(second.address);
  try {
    await test.step('a restarted service gets the waiting edit, and undo still works', async () => {
      await page.goto(second.address);
      expect((await stored(page, api)).box(1, 1)).toEqual([112, 100, 40, 60]);
      await press(page, 'Control+z');
      expect((await stored(page, api)).box(1, 1)).toEqual([102, 100, 40, 60]);
    });

    await test.step('a project whose video has moved is opened and relinked', async () => {
      await fromPalette(page, 'Close sequence');
      await button(page, 'Open project…').click();
      const moved = join(workbench.home, 'moved.mp4');
      await rename(join(folder, 'video.mp4'), moved);
      await answer(page, path);
      await expect(dialog).toContainText('The pictures are no longer at');
      await answer(page, moved);
      await expect(dialog).toBeHidden();
      await expect(page.getByText('No pictures')).toBeHidden();
      await expect(panel(page, 'Timeline')).toContainText('1 track');
    });
  } finally {
    await second.stop();
  }
});

test('a reload keeps the threshold, and picks up a running job', async ({ page, workbench }) => {
  await workbench.open({ sample: 'street' });
  await expectFrame(page, 1);
  const remembering = page.waitForResponse('**/api/project/preferences');
  await page.getByRole('slider', { name: 'Score threshold' }).press('PageUp');
  await remembering;
  const threshold = await fact(page, 'Show scores from').innerText();
  expect(Number(threshold)).toBeGreaterThan(0);

  await workbench.api.call('POST', '/runs', { name: 'Under way' });
  await page.reload();
  await expect(page.getByRole('progressbar', { name: 'Under way' })).toBeVisible();
  await expect(fact(page, 'Show scores from')).toHaveText(threshold);
  await expect(page.getByRole('button', { name: /^Under way/ })).toHaveAttribute(
    'aria-pressed',
    'true',
    { timeout: 60_000 },
  );
});
