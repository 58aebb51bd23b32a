import { expect, test } from 'vitest';
import * as review from '../../../../src/main/cli/commands/review';
import { runCommand } from '../../../support/run-command';
import { twoWalkers, walkerFiles } from '../../../support/scenes/two-walkers';

function withLateWalker(): string {
  const lines = walkerFiles()['det/det.txt'].split('\n');
  const kept = lines.filter((_, at) => at % 2 === 0 || at >= 2 * 20);
  return twoWalkers(40, { 'det/det.txt': kept.join('\n') });
}

test('lists a walker who appears in mid-picture, counting frames from 1', async () => {
  const folder = withLateWalker();
  const items = JSON.parse((await runCommand(review, folder, '--json')).stdout);
  expect(items).toMatchObject([
    { frame: 21, tracks: [2], cues: ['start'], reason: 'Track 2 begins in mid-picture.' },
  ]);
  const { stdout } = await runCommand(review, folder);
  expect(stdout).toMatch(/^ +21 +0\.\d\d +Extend 2 +Track 2 begins in mid-picture\.$/m);
});

test('a run without doubts gives an empty array', async () => {
  expect(JSON.parse((await runCommand(review, twoWalkers(), '--json')).stdout)).toEqual([]);
});
