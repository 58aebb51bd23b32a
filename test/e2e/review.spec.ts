import { join } from 'node:path';
import { filmedWalkers, walkerFiles } from '../support/scenes/two-walkers';
import { expectAccessible } from './support/accessible';
import { clickAt, press, stored, walkersIn } from './support/editing';
import { button, frameInput, panel } from './support/window';
import { expect, test } from './support/workbench';

/** The first walker changes id at frame 21, and track 9 is a brief false one. */
function brokenResult(): string {
  // It stops before the walker steps into shadow, which would be one more doubt.
  const rows = walkerFiles(36)['gt/gt.txt'].trim().split('\n');
  const renamed = rows.map((row, at) => (at >= 40 ? row.replace(/^(\d+),1,/, '$1,7,') : row));
  const ghost = [1, 2, 3, 4, 5, 6, 7, 8].map((frame) => `${frame},9,150,60,24,64,1,1,1`);
  return [...renamed, ...ghost].join('\n');
}

test('a run is repaired from its queue, and the verdicts are remembered', async ({
  page,
  workbench: { api, home, open },
}) => {
  const folder = await filmedWalkers(walkersIn(home, { 'result.txt': brokenResult() }));
  await open({ paths: [folder] });
  await api.call('POST', '/runs/import', { path: join(folder, 'result.txt') });
  await page.reload();
  await button(page, 'Review').click();

  const [queue, doubt] = [panel(page, 'Queue'), panel(page, 'Doubt')];
  await expect(queue).toContainText('2 of 2 left');
  await expect(doubt).toContainText('Track 1 ends in mid-picture, and track 7 begins nearby');
  await expect(doubt.getByRole('figure')).toHaveText([/Track 1/, /Track 7/]);
  const opacity = (canvas) => canvas.getContext('2d').getImageData(128, 128, 1, 1).data[3];
  await expect.poll(() => doubt.locator('canvas').last().evaluate(opacity)).toBe(255);
  const frame = async () => Number(await frameInput(page).inputValue());
  await expect.poll(frame, { intervals: [50] }).toBeGreaterThan(21);
  await expect.poll(frame, { intervals: [50] }).toBeLessThan(21);

  await button(page, 'Adopt this run').click();
  await expect(doubt.getByRole('button', { name: 'Join 1 and 7' })).toBeEnabled();
  await expect(doubt).toContainText('If these are one object, join them.');
  await expectAccessible(page);
  await press(page, 'j');
  await expect(doubt).toContainText('Track 9 ends in mid-picture');
  await press(page, 'x');
  const repaired = await stored(page, api);
  expect(repaired.ids).toEqual([1, 2]);
  expect(repaired.frames(1)).toBe('1-36');

  await press(page, 'Control+z');
  await expect(queue).toContainText('1 of 2 left');
  expect((await stored(page, api)).ids).toEqual([1, 2, 9]);

  await page.reload();
  await button(page, 'Review').click();
  await expect(queue.getByRole('listitem').first()).toContainText('Joined');
  await expect(doubt).toContainText('at frame 9');
  await press(page, 'a');
  await expect(queue).toContainText('0 of 2 left');
  expect((await stored(page, api)).ids).toEqual([1, 2, 9]);
});

test('a re-solve is offered after a repair, previewed, applied, undone, and bound by what is confirmed', async ({
  page,
  workbench: { api, home, open },
}) => {
  // The first walker changes id at frames 13 and 29.
  const rows = walkerFiles()['gt/gt.txt'].trim().split('\n');
  const idAt = (row: number) => (row < 24 ? 1 : row < 56 ? 7 : 8);
  const result = rows.map((row, at) => row.replace(/^(\d+),1,/, `$1,${idAt(at)},`)).join('\n');
  const folder = walkersIn(home, { 'result.txt': result, 'later.txt': rows.join('\n') });
  await open({ paths: [folder] });
  await api.call('POST', '/runs/import', { path: join(folder, 'result.txt') });
  await api.call('POST', '/runs/import', { path: join(folder, 'later.txt') });
  await page.reload();
  await button(page, 'Compare').click();
  await page.getByRole('button', { name: 'Actions for result' }).click();
  await page.getByRole('menuitem', { name: 'Adopt as annotations' }).click();
  await expect(page.getByRole('heading', { name: 'Annotations' })).toBeVisible();
  await stored(page, api);
  await page.reload();
  await button(page, 'Review').click();
  await expect(page.getByLabel('Run to review').locator(':checked')).toHaveText(/^result.*adopted/);

  const [queue, proposal] = [panel(page, 'Queue'), panel(page, 'Re-solve')];
  await queue.getByRole('button', { name: /tracks 1 and 7/ }).click();
  await press(page, 'j');
  await expect(proposal.getByRole('listitem')).toHaveText(['Track 8 joins track 1.']);
  await expectAccessible(page);
  expect((await stored(page, api)).ids).toEqual([1, 2, 8]);
  await press(page, 'Enter');
  await expect(queue.getByRole('button', { name: /tracks 7 and 8/ })).toContainText('Settled');
  await queue.getByRole('button', { name: /tracks 7 and 8/ }).click();
  await expect(panel(page, 'Doubt')).toContainText('The run’s track 7 is now 1.');
  expect((await stored(page, api)).frames(1)).toBe('1-40');
  await press(page, 'Control+z');
  expect((await stored(page, api)).ids).toEqual([1, 2, 8]);

  await button(page, 'Annotate').click();
  await press(page, 'End', '0');
  await clickAt(page, [110, 50]);
  await press(page, 'Shift+Y');
  await stored(page, api);
  await page.reload();
  await button(page, 'Re-solve from here').click();
  await expect(page.getByText('Nothing would change on frames 1 to 40.')).toBeVisible();
  await press(page, 'Alt+y');
  await button(page, 'Release: Track 8 is confirmed as a whole.').click();
  await press(page, 'u');
  await expect(proposal).toContainText('Track 8 joins track 1.');
  await press(page, 'Escape');
  await expect(proposal).toBeHidden();
  expect((await stored(page, api)).ids).toEqual([1, 2, 8]);
});
