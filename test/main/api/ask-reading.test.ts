import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as evaluating from '../../../src/main/cli/commands/eval';
import { runCommand } from '../../support/run-command';
import { twoWalkers, WALK } from '../../support/scenes/two-walkers';
import { testService } from '../../support/test-service';

/** Each holds a box at 200, 120 on the first frame, if its question gets this answer. */
const DOUBTFUL = [
  ['frames from 0', 'a.txt', '0,1,200,120,40,60', { firstFrame: 0 }],
  ['corners', 'a.txt', '1,1,200,120,240,180', { boxes: 'corners' }],
  ['fractions', 'a.txt', '1,1,0.625,0.5,0.125,0.25', { units: 'fractions' }],
  ['YOLO’s order', 'a/0.txt', '0 1 0.6875 0.625 0.125 0.25', { yoloColumns: 'id,box' }],
] as const;
const BOX = { x: 200, y: 120, width: 40, height: 60 };

/** Gives the same answer about each file that is asked about, as the page would. */
async function answering(api, route: string, body: object, answer: object | null) {
  const readings = {};
  for (;;) {
    const response = await api.request('POST', route, { ...body, readings });
    const { question, message } = await response.json();
    if (response.ok) return Object.keys(readings);
    if (!question || question.file in readings) throw new Error(message);
    if (answer) {
      expect(question.choices).toContainEqual(
        expect.objectContaining({ options: answer, boxes: [{ ...BOX, id: 1 }] }),
      );
    } else expect(question.isOptional).toBe(true);
    readings[question.file] = answer;
  }
}

test.each(DOUBTFUL)('%s: asked wherever a file comes in', async (_, name, text, answer) => {
  const { api } = await testService();
  const folder = twoWalkers(WALK.frames, { [name]: text, [`b${name}`]: text, [`c${name}`]: text });
  const [a, b, c] = ['', 'b', 'c'].map((start) => join(folder, start + name.split('/')[0]));

  const source = { folder, detections: [a, join(folder, 'det/det.txt'), b], groundTruth: c };
  expect(await answering(api, '/workspace', { source }, answer)).toEqual([a, b, c]);
  const [first] = await api.call('GET', '/detections?count=1');
  expect(first.map(({ box }) => box.x)).toEqual([200, 20, 270, 200]);
  expect(await api.call('GET', '/ground-truth')).toMatchObject([
    { points: [{ frame: 0, box: BOX }] },
  ]);
  for (const route of ['/runs/import', '/annotations/prepare-import']) {
    expect(await answering(api, route, { path: a }, answer)).toEqual([a]);
  }
});

test('ambiguous ground truth in a folder is asked about, and may be left out', async () => {
  const { api } = await testService();
  const paths = [twoWalkers(WALK.frames, { 'gt/gt.txt': DOUBTFUL[0][2] })];
  const hasTruth = async () => (await api.call('GET', '/workspace')).hasGroundTruth;
  const { warnings } = await api.call('POST', '/workspace', { paths });
  expect(warnings.join()).toContain('The ground truth is left out');
  await answering(api, '/workspace', { paths }, null);
  expect(await hasTruth()).toBe(false);
  await answering(api, '/workspace', { paths }, { firstFrame: 0 });
  expect(await hasTruth()).toBe(true);
});

test('on the command line, ground truth has options of its own', async () => {
  const folder = twoWalkers(WALK.frames, { 'a.txt': DOUBTFUL[0][2], 'b.txt': '1,9,200,120,40,60' });
  const words = ['--gt', join(folder, 'a.txt'), '--tracks', join(folder, 'b.txt'), '--json'];
  await expect(runCommand(evaluating, ...words)).rejects.toThrow('Add --gt-first-frame 0');
  const { stdout } = await runCommand(evaluating, ...words, '--gt-first-frame', '0');
  expect(JSON.parse(stdout).HOTA).toBe(100);
});
