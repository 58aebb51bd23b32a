import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { LaunchOptions } from '@playwright/test';

const ON_PATH = [
  // It has no browser window to draw, and so takes a third less time.
  'chromium-headless-shell',
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
  'microsoft-edge',
  'microsoft-edge-stable',
];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = [
  'Google/Chrome/Application/chrome.exe',
  'Chromium/Application/chrome.exe',
  'Microsoft/Edge/Application/msedge.exe',
];

/**
 * Chrome, Chromium or Edge, or else the Chromium that a package ships. WORLDLINE_BROWSER names a
 * program to use instead, or is "packaged". Throws where there is none: the tests are not skipped.
 */
export async function findBrowser(): Promise<LaunchOptions> {
  const chosen = process.env.WORLDLINE_BROWSER || candidates().find(isUsable) || 'packaged';
  return chosen === 'packaged' ? packagedBrowser() : { executablePath: chosen };
}

function candidates(): string[] {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const windowsRoots = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA];
  return [
    ...ON_PATH.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    ...MAC_APPS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...windowsRoots.flatMap((root) => (root ? WINDOWS_PROGRAMS.map((exe) => join(root, exe)) : [])),
  ];
}

/** Ubuntu's chromium-browser may be only a script that asks for a snap to be installed. */
function isUsable(program: string): boolean {
  if (!existsSync(program)) return false;
  return process.platform !== 'linux' || spawnSync(program, ['--version']).status === 0;
}

async function packagedBrowser(): Promise<LaunchOptions> {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error(
      'The tests need Chrome, Chromium or Edge. Install one, or set WORLDLINE_BROWSER.',
    );
  }
  const { default: chromium } = await import('@sparticuz/chromium');
  const executablePath = await chromium.executablePath();
  // The package also ships the libraries and fonts that a bare machine lacks.
  const packageFolder = dirname(fileURLToPath(import.meta.resolve('@sparticuz/chromium')));
  const { inflate } = await import(pathToFileURL(join(packageFolder, 'lambdafs.js')).href);
  const libraries = join(await inflate(join(packageFolder, '../../bin/al2023.tar.br')), 'lib');
  const env = {
    FONTCONFIG_PATH: join(tmpdir(), 'fonts'),
    ...process.env,
    LD_LIBRARY_PATH: libraries,
  };
  return { executablePath, env };
}
