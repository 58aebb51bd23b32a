import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { button, expectFrame, panel } from '../e2e/support/window';
import { writeFolder } from '../support/folder-with';
import { EXAMPLES, runModule, typeErrors } from '../support/library-examples';
import { startOpenCommand } from '../support/open-command';
import { shareSamples } from '../support/sample-cache';
import { walkerFiles } from '../support/scenes/two-walkers';
import { ServiceClient } from '../support/service-client';

const CHECKOUT = resolve(import.meta.dirname, '../..');

test.skip(process.platform === 'win32', 'npm and the command are started without a shell.');

let project: string;
test.beforeEach(() => {
  project = mkdtempSync(join(tmpdir(), 'worldline-installed-'));
});
test.afterEach(() => rmSync(project, { recursive: true, force: true, maxRetries: 3 }));

function run(program: string, args: string[], cwd = project): string {
  // SKIP_FFMPEG spares node-av's download of a program that Worldline does not use.
  const env = { ...process.env, WORLDLINE_HOME: join(project, 'home'), SKIP_FFMPEG: 'true' };
  return execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
}

/** The checkout's files as a tarball, or its latest commit. */
function source(way: string): string {
  if (way === 'git') return `git+${pathToFileURL(CHECKOUT)}`;
  return join(
    project,
    run('npm', ['pack', '--pack-destination', project], CHECKOUT).trim().split('\n').at(-1),
  );
}

test('installed in an empty folder, it opens, tracks, compares and is a library', async ({ page }, {
  project: { name: way },
}) => {
  const command = join(project, 'node_modules/.bin/worldline');
  const worldline = (...words: string[]): string => run(command, words);

  await test.step('install', () => {
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    run('npm', ['install', source(way), '--prefer-offline', '--no-audit', '--no-fund']);
    expect(existsSync(join(project, 'node_modules/electron'))).toBe(false);
    expect(existsSync(join(project, 'node_modules/worldline/src'))).toBe(false);
  });

  const sample = await test.step('open the sample, and track it in a worker', async () => {
    await shareSamples(join(project, 'home'));
    const faults: string[] = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('response', (reply) => reply.ok() || faults.push(reply.url()));
    const host = await startOpenCommand([command, 'open', '--no-open'], {
      WORLDLINE_HOME: join(project, 'home'),
    });
    try {
      await page.goto(host.address);
      await panel(page, 'Samples').getByRole('button').first().click();
      await expectFrame(page, 1);
      await new ServiceClient(host.address).track({ tracker: 'bytetrack' });
      await page.reload();
      await expect(button(page, 'Export')).toBeEnabled();
      const fonts = await page.evaluate(() => document.fonts.load('12px "Inter Variable"'));
      expect(fonts).not.toEqual([]);
      expect(faults).toEqual([]);
    } finally {
      await page.close();
      await host.stop();
    }
    const samples = join(project, 'home/cache/samples');
    return join(
      samples,
      readdirSync(samples).find((name) => name.startsWith('street')),
    );
  });

  await test.step('track with a kernel, compare, and render with the fonts', () => {
    const walk = writeFolder(join(project, 'walk'), walkerFiles());
    worldline('track', walk, '--tracker', 'bof-fct', '-o', 'grid.txt');
    expect(readFileSync(join(project, 'grid.txt'), 'utf8')).toMatch(/^\d+,\d+,/);
    expect(worldline('compare', walk, '--trackers', 'coupled,sort')).toMatch(
      /HOTA.*coupled.*sort/is,
    );
    worldline(
      'render',
      sample,
      '--tracks',
      join(sample, 'gt/gt.txt'),
      '--frames',
      '1-2',
      '-o',
      'film.mp4',
    );
    expect(JSON.parse(worldline('info', 'film.mp4', '--json')).frames).toBe(2);
  });

  await test.step('import the library, with its types', () => {
    expect(runModule(project, EXAMPLES[0], 'walk')).toMatch(/^HOTA [\d.]+, MOTA 100\.0\n$/);
    expect(typeErrors(project, 'nodenext')).toBe('');
  });
});
