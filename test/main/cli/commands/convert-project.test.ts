import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as convert from '../../../../src/main/cli/commands/convert';
import * as evaluate from '../../../../src/main/cli/commands/eval';
import { Project } from '../../../../src/main/project/project';
import { folderWith } from '../../../support/folder-with';
import { runCommand } from '../../../support/run-command';

const FILES = {
  mot: '1,4,10.5,20,30,40,0,7,0.25\n2,4,11,20,30,40,1,7,1\n2,9,1,2,3,4,1,1,0\n5,4,12,20,30,40,1,7,1\n',
  kitti:
    '0 0 Van 0 1 -1.5 296.5 161 455 292 2 1.8 4.4 -4.5 1.8 13.4 -2.1\n' +
    '0 -1 DontCare -1 -1 -10 219 188 245 218 -1 -1 -1 -1000 -1000 -1000 -10\n',
};

test.each(['mot', 'kitti'])(
  '%s comes out of a project as it went in, even while that is open',
  async (format) => {
    const folder = folderWith({ 'in.txt': FILES[format] });
    const path = join(folder, 'any name');
    await runCommand(convert, join(folder, 'in.txt'), '--to', 'project', '-o', path);
    const editor = Project.open(path);
    expect((await runCommand(convert, path, '--to', format)).stdout).toBe(FILES[format]);
    editor.close();
  },
);

test('a project is replaced only by a project, and only when asked', async () => {
  const folder = folderWith({ 'in.txt': FILES.mot, 'bad.txt': 'nonsense' });
  const [input, path] = [join(folder, 'in.txt'), join(folder, 'a.worldline')];
  await expect(runCommand(convert, input, '--to', 'project')).rejects.toThrow('-o NAME.worldline');
  await expect(
    runCommand(convert, join(folder, 'bad.txt'), '--to', 'project', '-o', path),
  ).rejects.toThrow('bad.txt');
  expect(existsSync(path)).toBe(false);

  await runCommand(convert, input, '--to', 'project', '-o', path);
  const before = readFileSync(path);
  await expect(runCommand(convert, input, '--to', 'project', '-o', path)).rejects.toThrow(
    '--overwrite',
  );
  await expect(runCommand(convert, path, '--to', 'mot', '-o', path)).rejects.toThrow(
    'for a project',
  );
  expect(readFileSync(path).equals(before)).toBe(true);
  await runCommand(convert, input, '--to', 'project', '-o', path, '--overwrite');
  expect(readFileSync(path).equals(before)).toBe(false);
});

test('a project serves as ground truth', async () => {
  const folder = folderWith({
    'in.txt': FILES.mot,
    'result.txt': '2,1,1,2,3,4,0.9\n5,1,1,2,3,4,0.8\n',
  });
  const [input, result, path] = ['in.txt', 'result.txt', 'a.worldline'].map((name) =>
    join(folder, name),
  );
  await runCommand(convert, input, '--to', 'project', '-o', path);
  const { stdout } = await runCommand(evaluate, '--gt', path, '--tracks', result, '--json');
  expect(JSON.parse(stdout)).toMatchObject({ FP: 1, FN: 0 });
});
