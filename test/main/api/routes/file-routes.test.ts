import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../../support/folder-with';
import { testService } from '../../../support/test-service';

test('lists folders first, in natural order, and marks sequences', async () => {
  const { api } = await testService();
  const folder = folderWith({ 'a.txt': '', '.hidden': '', 'b10/x': '', 'b9/seqinfo.ini': '' });
  const listing = await api.call('GET', `/files?path=${encodeURIComponent(folder)}`);

  expect(listing).toMatchObject({ path: folder, parent: dirname(folder), isSequence: false });
  expect(listing.entries.map(({ name, kind }) => [name, kind])).toEqual([
    ['b9', 'sequence'],
    ['b10', 'folder'],
    ['a.txt', 'file'],
  ]);
  const missing = `/files?path=${encodeURIComponent(join(folder, 'none'))}`;
  await expect(api.call('GET', missing)).rejects.toThrow(/^400 .*no such file/);
});

test('an upload keeps its name and its place in the dropped folder', async () => {
  const { api, home } = await testService();
  const name = '50% é #1.txt';
  const upload = await api.call('PUT', `/uploads/b1/walk/det/${encodeURIComponent(name)}`, 'rows');

  const root = join(home, 'uploads', 'b1', 'walk');
  expect(upload).toEqual({ path: join(root, 'det', name), root });
  expect(readFileSync(upload.path, 'utf8')).toBe('rows');
});

test.each(['b1/..%2f..%2fout', 'b1/a%5c..%5c..%5cout', '..%2f/out', 'b1/%2fout'])(
  'an upload to %s is refused',
  async (path) => {
    const { api, home } = await testService();
    await expect(api.call('PUT', `/uploads/${path}`, 'rows')).rejects.toThrow(/^400 /);
    expect(readdirSync(home)).toEqual([]);
  },
);
