import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { pathsIn, portIn } from '../../../src/main/desktop/launch-arguments';

test('paths are told from switches and from the app itself', () => {
  const unpackaged = ['electron', '--inspect=0', 'desktop.js', '--port=8000', 'walk'];
  expect(pathsIn(unpackaged, true)).toEqual([resolve('walk')]);
  expect(portIn(unpackaged)).toBe(8000);

  const packaged = ['worldline', 'walk'];
  expect(pathsIn(packaged, false)).toEqual([resolve('walk')]);
  expect(portIn(packaged)).toBe(0);
});

test('a port may be a word of its own, and a file may be named by its URL', () => {
  const argv = ['worldline', '--port', '8000', pathToFileURL('my walk.worldline').href];
  expect(pathsIn(argv, false)).toEqual([resolve('my walk.worldline')]);
  expect(portIn(argv)).toBe(8000);
});
