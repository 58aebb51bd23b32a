import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  existsSync,
  lstatSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith } from '../support/folder-with';

const MOCK_NPM = `#!/bin/sh
if [ "$1" = install ]; then mkdir node_modules; exit; fi
if [ "$1" = ci ]; then call=ci; else call=$4; fi
echo "$call$npm_config_global$npm_config_dry_run" >> calls
if [ "$1" = ci ]; then
  node scripts/ready.mjs prepare
  mkdir -p node_modules; cp package-lock.json node_modules/.package-lock.json
elif [ -e src/broken.ts ]; then exit 1
else mkdir -p out/main; touch out/main/cli.js; fi
`;

const BUILD = ['electron-vite', 'tsc'];

const lockOf = (version: string) => JSON.stringify({ packages: { 'node_modules/a': { version } } });

/** A checkout whose npm only notes what it was asked. */
function checkout() {
  const folder = folderWith({
    'scripts/ready.mjs': readFileSync('scripts/ready.mjs'),
    'scripts/global-install.mjs': readFileSync('scripts/global-install.mjs'),
    'bin/npm': MOCK_NPM,
    'package.json': '{}',
    'package-lock.json': lockOf('1'),
    'electron.vite.config.ts': '',
    'tsconfig.json': '',
    'tsconfig.library.json': '',
    'scripts/kernels.mjs': '',
    'src/a.ts': '',
  });
  chmodSync(join(folder, 'bin/npm'), 0o755);
  const env = { PATH: `${join(folder, 'bin')}:${process.env.PATH}` };
  const log = join(folder, 'calls');

  function ready(goal = 'build', flags = {}) {
    rmSync(log, { force: true });
    const script = join(folder, 'scripts/ready.mjs');
    const { status } = spawnSync(process.execPath, [script, goal], { env: { ...env, ...flags } });
    return { status, calls: existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : [] };
  }
  const write = (file: string, text: string) => writeFileSync(join(folder, file), text);
  return { folder, ready, write };
}

describe.skipIf(process.platform === 'win32')('with a shell script for npm', () => {
  test('installs and builds only what is out of date', () => {
    const { ready, write } = checkout();
    expect(ready()).toEqual({ status: 0, calls: ['ci', ...BUILD] });
    expect(ready().calls).toEqual([]);
    write('src/a.ts', 'changed');
    expect(ready().calls).toEqual(BUILD);
    write('package-lock.json', lockOf('2'));
    expect(ready().calls).toEqual(['ci', ...BUILD]);
  });

  test('as prepare, it installs once and builds once, whatever flags its own npm had', () => {
    const flags = { npm_config_global: 'true', npm_config_dry_run: 'true' };
    expect(checkout().ready('prepare', flags)).toEqual({ status: 0, calls: ['ci', ...BUILD] });
  });

  test.each([
    ['an install from git', { _PACOTE_NO_PREPARE_: 'git+file:///repository' }, false],
    ['npm link', {}, true],
  ])('the global link that %s makes', (_, flags, stays) => {
    const { folder, ready } = checkout();
    const prefix = folderWith({ 'lib/node_modules/other': '' });
    const installed = join(prefix, 'lib/node_modules/worldline');
    symlinkSync(folder, installed);
    expect(ready('prepare', { ...flags, npm_config_global_prefix: prefix }).status).toBe(0);
    expect(lstatSync(installed).isSymbolicLink()).toBe(stays);
    expect(existsSync(join(installed, 'node_modules'))).toBe(true);
  });

  test('leaves a linked node_modules alone', () => {
    const { folder, ready } = checkout();
    symlinkSync(folderWith(), join(folder, 'node_modules'));
    expect(ready().calls).toEqual(BUILD);
  });

  test('a failed build is tried again, even for the sources that were built before it', () => {
    const { folder, ready, write } = checkout();
    ready();
    write('src/broken.ts', '');
    expect(ready().status).toBe(1);
    rmSync(join(folder, 'src/broken.ts'));
    expect(ready()).toEqual({ status: 0, calls: BUILD });
  });
});
