import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as command from '../../../../src/main/cli/commands/eval';
import { folderWith } from '../../../support/folder-with';
import { runCommand } from '../../../support/run-command';

const TRUTH = '1,1,0,0,10,10,1,1,1\n2,1,0,0,10,10,1,1,1\n2,2,50,0,10,10,1,3,1\n';

function score(result, words = [], files = {}) {
  const folder = folderWith({ 'gt/gt.txt': TRUTH, 'result.txt': result, ...files });
  const paths = ['--gt', join(folder, 'gt/gt.txt'), '--tracks', join(folder, 'result.txt')];
  return runCommand(command, ...paths, ...words);
}

test('--json prints one object, and the choice of class goes to standard error', async () => {
  const { stdout, stderr } = await score('1,5,0,0,10,10\n2,6,0,0,10,10', ['--json']);
  expect(JSON.parse(stdout)).toMatchObject({
    ...{ DetA: 100, AssA: 50, LocA: 100, MOTA: 50, MOTP: 100, IDF1: 50 },
    ...{ IDSW: 1, FP: 0, FN: 0, Frag: 0, MT: 1, ML: 0, rules: 'mot17', class: 'pedestrian' },
  });
  expect(stderr).toContain('Choose with --class from: car, pedestrian');
});

test('the table names its rules and class', async () => {
  const { stdout, stderr } = await score('2,5,50,0,10,10', ['--class', 'car', '--rules', 'mot20']);
  expect(stdout).toMatch(/^MOT20 rules, class car\n\n +HOTA .*\n +100\.00 /);
  expect(stderr).toBe('');
});

test('a box without area is a false positive, with a warning', async () => {
  const { stdout, stderr } = await score('1,5,0,0,-3,10', ['--json']);
  expect(JSON.parse(stdout).FP).toBe(1);
  expect(stderr).toContain('line 1: a box with no width or height');
});

test.each([
  ['', 'has no boxes'],
  ['1,5,0,0,10,10,0.5,-1,-1,3', 'has no pedestrian, only: car'],
  ['9,5,0,0,10,10', 'goes on to frame 9, but the ground truth ends at 2'],
])('%j is scored with a warning', async (result, warning) => {
  expect((await score(result)).stderr).toContain(warning);
});

test('rows past the length in seqinfo.ini are refused', async () => {
  const files = { 'seqinfo.ini': '[Sequence]\nseqLength=2' };
  await expect(score('9,5,0,0,10,10', [], files)).rejects.toThrow('has frames 1 to 2');
});

test('sparse truth gets a warning, and --annotated-only and --frames choose frames', async () => {
  const rows = (numbers) => numbers.map((number) => `${number},1,0,0,10,10,1,1,1\n`).join('');
  const scoreWith = (...words) =>
    score(rows([1, 2, 3, 4, 5]), ['--json', ...words], { 'gt/gt.txt': rows([1, 3, 5]) });
  const plain = await scoreWith();
  expect(JSON.parse(plain.stdout)).toMatchObject({ TP: 3, FP: 2 });
  expect(plain.stderr).toContain('--annotated-only');
  const chosen = await scoreWith('--annotated-only', '--frames', '2-5');
  expect(JSON.parse(chosen.stdout)).toMatchObject({ TP: 2, FP: 0 });
  expect(chosen.stderr).toBe('');
});
