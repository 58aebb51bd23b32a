import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { OUTCOME_COLOURS } from '../../src/renderer/compare/colours';
import { expectAccessible } from './support/accessible';
import { boundsOf, button, frameInput, goToFrame, onPage, panel, video } from './support/window';
import { test as base, expect } from './support/workbench';

const SIZE = { width: 320, height: 240 };
const FRAMES = Array.from({ length: 40 }, (_, index) => index + 1);

const walker = (frame: number, id: number) =>
  `${frame},${id},${20 + 2 * frame},40,30,60,1,-1,-1,-1`;
const stander = (frame: number, id: number) => `${frame},${id},200,140,30,60,1,-1,-1,-1`;
const ghost = (frame: number, id: number) => `${frame},${id},40,150,30,60,1,-1,-1,-1`;
const within = (frame: number, first: number, last: number) => frame >= first && frame <= last;

/** Of 80 true boxes, `gappy` misses four; `jumpy` has five false ones, and a switch at frame 21. */
const FILES = {
  'gt.txt': (frame) => [walker(frame, 1), stander(frame, 2)],
  'fourth.txt': (frame) => (frame % 4 === 1 ? [walker(frame, 1), stander(frame, 2)] : []),
  'det.txt': (frame) => [walker(frame, -1), stander(frame, -1)],
  'gappy.txt': (frame) => [walker(frame, 11), !within(frame, 31, 34) && stander(frame, 12)],
  'jumpy.txt': (frame) => [
    walker(frame, frame < 21 ? 5 : 6),
    stander(frame, 7),
    within(frame, 8, 12) && ghost(frame, 9),
  ],
};

const test = base.extend({
  async scene({ page, workbench }, use) {
    const path = (name: string) => join(workbench.home, 'scene', name);
    await mkdir(path(''));
    for (const [name, rowsAt] of Object.entries(FILES)) {
      await writeFile(path(name), FRAMES.flatMap(rowsAt).filter(Boolean).join('\n'));
    }
    async function open(truth: string | undefined, runs = ['gappy.txt', 'jumpy.txt']) {
      const source = {
        detections: [path('det.txt')],
        groundTruth: truth && path(truth),
        fps: 10,
        size: SIZE,
      };
      await workbench.api.call('POST', '/workspace', { source });
      for (const run of runs) await workbench.api.call('POST', '/runs/import', { path: path(run) });
      await page.reload();
      await button(page, 'Compare').click();
    }
    await use({ path, open });
  },
});

const table = (page: Page) => page.getByRole('table', { name: 'Runs' });
const cell = (page: Page, run: string, metric: string) =>
  table(page).getByRole('row').filter({ hasText: run }).locator(`[data-metric="${metric}"]`);
const events = (page: Page) => page.getByRole('list', { name: 'Events' }).getByRole('button');
const captions = (page: Page) => page.locator('figure:has([data-picture]) figcaption p');

async function expectPanesAt(page: Page, frame: number, count = 2) {
  await expect(video(page).and(page.locator(`[data-frame="${frame}"]`))).toHaveCount(count);
  await expect(frameInput(page)).toHaveValue(`${frame}`);
}

/** For each pane, the leftmost column of pixels that has a colour, or -1. */
function columnsWith(page: Page, colour: string) {
  return video(page).evaluateAll(
    (panes, wanted) =>
      panes.map((pane) => {
        const canvas = pane.querySelector('canvas');
        const { data, width } = canvas
          .getContext('2d')
          .getImageData(0, 0, canvas.width, canvas.height);
        const channels = [1, 3, 5].map((at) => Number.parseInt(wanted.slice(at, at + 2), 16));
        let least = -1;
        for (let at = 0; at < data.length; at += 4) {
          const isAlike = channels.every(
            (value, channel) => Math.abs(data[at + channel] - value) < 70 * (value / 255) + 8,
          );
          if (isAlike && (least < 0 || (at / 4) % width < least)) least = (at / 4) % width;
        }
        return least;
      }),
    colour,
  );
}

/** Every picture is a region named Video, by design. */
const WAIVED = ['landmark-unique'];

test('a count leads to its frame, and the panes show one object together', async ({
  page,
  scene,
}) => {
  await scene.open('gt.txt');
  await expectPanesAt(page, 1);
  const expected = {
    gappy: { MOTA: '95.0 best', IDSW: '0 best', FP: '0 best', FN: '4', Frag: '1' },
    jumpy: { MOTA: '92.5', IDSW: '1', FP: '5', FN: '0 best', Frag: '0 best' },
  };
  for (const [run, figures] of Object.entries(expected)) {
    for (const [metric, text] of Object.entries(figures))
      await expect(cell(page, run, metric)).toHaveText(text);
  }
  await button(table(page), 'FN').hover();
  await expect(page.getByRole('tooltip')).toContainText('Missed boxes');
  await button(table(page), 'FN').click();
  await expect(table(page).getByRole('rowheader')).toHaveText(['jumpy', 'gappy']);

  await cell(page, 'jumpy', 'IDSW').getByRole('button').click();
  await expect(events(page)).toHaveText(['21Object 1 goes from track 5 to 6']);
  await events(page).click();
  await expectPanesAt(page, 21);
  await expect(captions(page)).toHaveText(['Track 11 on object 1', 'Object 1 switches to 6']);
  await page.keyboard.press('d');
  await expect(captions(page)).toHaveText(['Track 11 on object 1', 'Track 5 on object 1']);
  await expectAccessible(page, WAIVED);

  await page.getByRole('tab', { name: 'Identities' }).click();
  await button(page, 'Track 5, 1 to 20').click();
  await expectPanesAt(page, 1);
  await expect(button(page, 'Track 11, 1 to 40')).toBeVisible();

  // A run without a pane gets one when its error is visited.
  await table(page).getByRole('checkbox', { name: 'gappy' }).uncheck();
  await expect(video(page)).toHaveCount(1);
  await cell(page, 'gappy', 'FN').getByRole('button').click();
  await page.keyboard.press('r');
  await expectPanesAt(page, 31);
  await expect(captions(page)).toHaveText(['Misses object 2', 'Track 7 on object 2']);

  await page.keyboard.press('Escape');
  await expect(captions(page)).toHaveText(['1 missed', '2 boxes']);
  const stander = await onPage(page, SIZE, { x: 215, y: 170 });
  const walker = await onPage(page, SIZE, { x: 95, y: 70 });
  await page.mouse.move(walker.x, walker.y);
  await expect(captions(page)).toHaveText(['Track 11 on object 1', 'Track 6 on object 1']);
  await button(page, 'Outcome').click();
  await expect
    .poll(async () => (await columnsWith(page, OUTCOME_COLOURS.missed)).map((x) => x > 0))
    .toEqual([true, false]);

  // Zooming one pane moves the boxes of the other alike.
  const [before] = await columnsWith(page, OUTCOME_COLOURS.matched);
  await page.mouse.move(stander.x, stander.y);
  await page.mouse.wheel(0, -100);
  await page.mouse.move(0, 0);
  await expect(async () => {
    const [first, second] = await columnsWith(page, OUTCOME_COLOURS.matched);
    expect(first).toBeLessThan(before - 10);
    expect(Math.abs(second - first)).toBeLessThan(3);
  }).toPass();

  // The second lane is jumpy's, and its diamond is at the switch.
  const lanes = await boundsOf(panel(page, 'Timeline').locator('canvas'));
  await page.mouse.click(lanes.x + (20.5 / 40) * lanes.width + 3, lanes.y + lanes.height - 20);
  await expect(captions(page).last()).toHaveText('Object 1 switches to 6');
  await button(page, 'Overlaid').click();
  await expectPanesAt(page, 21, 1);

  await page.getByLabel('Score up to').fill('10');
  await page.keyboard.press('Enter');
  await expect(cell(page, 'jumpy', 'FP')).toHaveText('3');
  await expect(cell(page, 'jumpy', 'MOTA')).toHaveText('85.0');
  await page.getByRole('tab', { name: 'Charts' }).click();
  await expect(page.getByRole('img', { name: /^HOTA against/ }).locator('polyline')).toHaveCount(2);
  await expect(page.getByRole('figure', { name: /^Recall/ })).toContainText('Raw detections');
});

test('runs are imported, renamed, varied and exported @browser', async ({
  page,
  scene,
  workbench,
}) => {
  await scene.open('fourth.txt', []);
  const dialog = page.getByRole('dialog');
  await button(page, 'Import results').click();
  await dialog.getByRole('textbox').fill(scene.path('det.txt'));
  await button(dialog, 'Import').click();
  await expect(dialog.getByRole('alert')).toContainText('no track id');
  await dialog.getByRole('textbox').fill(scene.path('jumpy.txt'));
  await button(dialog, 'Import').click();
  // Of its false boxes, only frame 9's is in a marked frame.
  await expect(cell(page, 'jumpy', 'FP')).toHaveText('1');
  await expect(page.getByLabel('Marked frames only')).toBeChecked();

  await button(page, 'Actions for jumpy').click();
  await page.getByRole('menuitem', { name: 'Rename' }).click();
  await dialog.getByLabel('Name').fill('R&D <b>');
  await page.keyboard.press('Enter');
  await expect(dialog).toBeHidden();

  await page.keyboard.press('Control+Enter');
  await dialog.getByText('SORT', { exact: true }).click();
  await button(dialog, 'Run').click();
  await button(page, 'Actions for SORT').click();
  await page.getByRole('menuitem', { name: 'Run again' }).click();
  await dialog.getByRole('switch', { name: 'Online' }).click();
  await button(dialog, 'Run').click();
  await expect(table(page).getByRole('rowheader')).toHaveText(['R&D <b>', 'SORT', 'SORT (online)']);
  await expect(cell(page, 'SORT (online)', 'HOTA')).toHaveText(/\d/);
  await expectPanesAt(page, 1, 3);

  const wanted = {
    HTML: 'R&#38;D &#60;b&#62;',
    CSV: /R&D <b>,.*,90\.0,/,
    Markdown: '| 90.0 |',
    LaTeX: 'R\\&D',
  };
  for (const [format, text] of Object.entries(wanted)) {
    await button(page, 'Export the comparison').click();
    const download = page.waitForEvent('download');
    await page.getByRole('menuitem', { name: format }).click();
    expect(await readFile(await (await download).path(), 'utf8')).toMatch(text);
  }

  // Electron has the service write the file instead.
  const save = (name: string) =>
    workbench.api.call('POST', '/reports', { path: scene.path(name), text: 'Über' });
  await save('table.csv');
  expect(await readFile(scene.path('table.csv'), 'utf8')).toBe('Über');
  await expect(save('fourth.txt')).rejects.toThrow('one of the sequence’s own files');
});

test('without ground truth the runs are compared with each other, or with the annotations', async ({
  page,
  scene,
}) => {
  await scene.open(undefined);
  await expect(cell(page, 'gappy', 'boxes')).toHaveText('76');
  await expect(cell(page, 'jumpy', 'tracks')).toHaveText('4');
  await button(page, 'Only second 9').click();
  await expect(events(page)).toHaveText([
    /^8–12Only jumpy has its track 9/,
    /^31–34Only jumpy has its track 7/,
  ]);
  await events(page).first().click();
  await expectPanesAt(page, 8);
  await expect(captions(page)).toHaveText(['No box', 'Track 9']);
  await button(page, 'Id conflicts 1').click();
  await events(page).click();
  await expectPanesAt(page, 21);
  await expect(captions(page)).toHaveText(['Track 11', 'Track 6']);
  await page.getByRole('tab', { name: 'Charts' }).click();
  await expect(page.getByRole('img', { name: /^Track lifetimes/ })).toBeVisible();
  await expectAccessible(page, WAIVED);

  // jumpy becomes the annotations; its five false boxes are then deleted, and brought back.
  await button(page, 'Annotate').click();
  await panel(page, 'Sources')
    .getByRole('button', { name: /^jumpy/ })
    .click();
  await button(page, 'Adopt all').click();
  await goToFrame(page, 8);
  const ghost = await onPage(page, SIZE, { x: 55, y: 180 });
  await page.mouse.click(ghost.x, ghost.y);
  await page.keyboard.press('Delete');
  await button(page, 'Compare').click();
  await expect(page.getByLabel('Reference')).toHaveValue('annotations');
  await expect(cell(page, 'jumpy', 'FP')).toHaveText('5');
  await page.keyboard.press('Control+Z');
  await expect(cell(page, 'jumpy', 'HOTA')).toHaveText('100.0 best');
  await expect(cell(page, 'gappy', 'FN')).toHaveText('9');
});
