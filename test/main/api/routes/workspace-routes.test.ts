import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../../support/folder-with';
import { twoWalkers, WALK } from '../../../support/scenes/two-walkers';
import { testService } from '../../../support/test-service';

test('opens a folder, gives its boxes, and closes it', async () => {
  const { api } = await testService();
  expect(await api.call('GET', '/workspace')).toBeNull();

  const summary = await api.call('POST', '/workspace', { paths: [twoWalkers()] });
  expect(summary).toMatchObject({
    name: 'walk',
    frameCount: WALK.frames,
    detectionCount: 2 * WALK.frames,
    hasPictures: false,
    hasGroundTruth: true,
    runs: [],
  });
  const detections = await api.call('GET', '/detections?first=38&count=10');
  expect(detections.map(([first]) => first.box.x)).toEqual([96, 98]);
  expect((await api.call('GET', '/ground-truth')).map(({ id }) => id)).toEqual([1, 2]);

  await api.call('DELETE', '/workspace');
  await expect(api.call('GET', '/detections')).rejects.toThrow('409 No sequence is open.');
});

test('a bad file is refused by name and line, and what was open stays open', async () => {
  const { api } = await testService();
  const open = await api.call('POST', '/workspace', { paths: [twoWalkers()] });
  const folder = twoWalkers(5, { 'det/det.txt': '1,-1,1,1,9,9,1\n2,-1,1,oops,9,9,1\n' });

  await expect(api.call('POST', '/workspace', { source: { folder } })).rejects.toThrow(
    /^400 .*det\.txt, line 2/,
  );
  expect(await api.call('GET', '/workspace')).toEqual(open);
});

test('bad ground truth in the folder is a warning', async () => {
  const { api } = await testService();
  const folder = twoWalkers(5, { 'gt/gt.txt': '1,1,1,1,9,9,1,1,1\n2,1,oops,1,9,9,1,1,1\n' });
  expect(await api.call('POST', '/workspace', { source: { folder } })).toMatchObject({
    hasGroundTruth: false,
    warnings: [expect.stringMatching(/gt\.txt, line 2/)],
  });
});

test.each([
  ['{', 'JSON'],
  [{}, 'Give one of'],
  [{ sample: 'street', paths: ['a'] }, 'Give one of'],
  [{ paths: [] }, 'Bad paths'],
  [{ paths: ['a\0b'] }, 'Bad paths.0'],
  [{ source: { fps: 'fast' } }, 'Bad source.fps'],
  [{ sample: 'none' }, 'no sample'],
])('refuses %j', async (body, message) => {
  const { api } = await testService();
  await expect(api.call('POST', '/workspace', body)).rejects.toThrow(
    new RegExp(`^400 .*${message}`),
  );
});

test('the recent list outlasts the service, latest first, without doubles or lost projects', async () => {
  const { api, home } = await testService(folderWith({ 'recent.json': '{ damaged' }));
  const [first, second, lost] = [twoWalkers(), twoWalkers(), twoWalkers()];
  for (const folder of [first, second, lost, first]) {
    const { project } = await api.call('POST', '/workspace', { source: { folder } });
    if (folder === lost) rmSync(project.path);
  }
  rmSync(second, { recursive: true });

  const { recent } = await (await testService(home)).api.call('GET', '/start');
  expect(recent.map(({ source }) => source.folder)).toEqual([first, second]);
});

test('a data folder that cannot be written to does not stop a sequence from opening', async () => {
  const { api } = await testService(join(folderWith({ file: '' }), 'file'));
  const { warnings, project } = await api.call('POST', '/workspace', { paths: [twoWalkers()] });
  expect(warnings).toEqual([
    expect.stringContaining('which is temporary'),
    expect.stringContaining('recent list is not saved'),
  ]);
  rmSync(dirname(project.path), { recursive: true });
});
