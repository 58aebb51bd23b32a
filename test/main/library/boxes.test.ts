import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as convertCommand from '../../../src/main/cli/commands/convert';
import {
  encodeBoxes,
  listFormats,
  parseBoxes,
  readBoxes,
  tracksOf,
  writeBoxes,
} from '../../../src/main/library';
import { folderWith } from '../../support/folder-with';
import { runCommand } from '../../support/run-command';

const BOX = { x: 10, y: 20, width: 30, height: 40 };
const KITTI =
  '0 3 Car 0 1 -1.5 10 20 40 60 1.5 1.6 4 2 1.7 20 0.3\n' +
  '0 -1 DontCare -1 -1 -10 100 20 140 60 -1 -1 -1 -1000 -1000 -1000 -10\n' +
  '1 3 Car 1 2 -1.4 12 20 42 60 1.5 1.6 4 2 1.7 21 0.3\n' +
  '3 3 Car 0 0 -1.4 16 20 46 60 1.5 1.6 4 2 1.7 22 0.3\n';

test('frames count from 0, whatever the format counts from', () => {
  const { rows } = parseBoxes('1,7,10,20,30,40,0.5,-1,-1,-1\n');
  expect(rows).toEqual([{ frame: 0, id: 7, box: BOX, score: 0.5, line: 1 }]);
  expect(parseBoxes(KITTI).rows[0]).toMatchObject({ frame: 0, box: BOX, cuboid: { z: 20 } });
  expect(Buffer.from(encodeBoxes({ rows }).bytes).toString()).toMatch(/^1,7,10,20,30,40,/);
});

test.each(listFormats())('through JSON, $name is written as by convert', async ({ name }) => {
  const folder = folderWith({ 'in.txt': KITTI });
  const [input, ours, theirs] = ['in.txt', 'new/ours', 'theirs'].map((file) => join(folder, file));
  const table = await readBoxes(input, { size: { width: 320, height: 240 } });
  const { warnings } = await writeBoxes(ours, JSON.parse(JSON.stringify(table)), { format: name });

  const words = [input, '--to', name, '--size', '320x240', '-o', theirs];
  const { stderr } = await runCommand(convertCommand, ...words);
  expect(readFileSync(ours)).toEqual(readFileSync(theirs));
  expect(warnings.map((warning) => `warning: ${warning}\n`).join('')).toBe(stderr);
});

test('rows are taken in any order, and left as they were', () => {
  const rows = [2, 0, 1].map((frame) => ({ frame, id: frame === 1 ? 1 : 5, box: BOX }));
  const frames = tracksOf({ rows }).map((track) => [track.id, track.rows.map((row) => row.frame)]);
  expect(frames).toEqual([
    [1, [1]],
    [5, [0, 2]],
  ]);
  expect(rows[0].frame).toBe(2);
});

test("boxes never take a project's place", async () => {
  const path = join(folderWith(), 'work.worldline');
  await expect(writeBoxes(path, { rows: [] })).rejects.toThrow('this name is for a project');
  expect(existsSync(path)).toBe(false);
});

const ROW = { frame: 0, id: 1, box: BOX };

test.each([
  ['table.rows[1]: id 1 occurs twice in frame 0.', () => encodeBoxes({ rows: [ROW, ROW] })],
  ['table.rows[0].frame: ', () => encodeBoxes({ rows: [{ ...ROW, frame: -1 }] })],
  ['is past the end', () => encodeBoxes({ rows: [{ ...ROW, frame: 5 }], frameCount: 5 })],
  ['options: expected object', () => encodeBoxes({ rows: [] }, 'kitti')],
  ['There is no format "xls"', () => encodeBoxes({ rows: [] }, { format: 'xls' })],
  ['table: a box in frame 0 has no track id.', () => tracksOf({ rows: [{ frame: 0, box: BOX }] })],
  ['content: expected text or bytes.', () => parseBoxes(7)],
  ['content, line 2: ', () => parseBoxes('1,1,1,1,5,5,1,-1,-1,-1\n2,1,x,1,5,5,1,-1,-1,-1\n')],
])('a bad argument is named: %s', (message, call) => {
  expect(call).toThrow(message);
});
