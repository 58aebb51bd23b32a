// Brings the checkout up to date: `ready.mjs install` its packages, `ready.mjs build` its build too.
// `ready.mjs prepare` is the same for npm, which calls it to pack and after it has installed.
// Plain JavaScript without dependencies, since it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { listDependenciesIn, removeMistakenLink } from './global-install.mjs';

const BUILD_INPUTS = [
  'package.json',
  'package-lock.json',
  'electron.vite.config.ts',
  'tsconfig.json',
  'tsconfig.library.json',
  'scripts/kernels.mjs',
];
const INSTALL_FLAGS = '--prefer-offline --no-audit --no-fund';
const FINGERPRINT_FILE = 'out/.fingerprint';

/** An npm that runs this script passes its own flags on, and these must not reach the npm below. */
const CALLERS_FLAGS = /^npm_config_(global|location|prefix|dry_run|omit|json)$/i;

const goal = process.argv[2];
// The `npm ci` below runs `prepare` in its turn.
if (goal === 'prepare' && process.env.WORLDLINE_PREPARING) process.exit(0);

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const globalFolder = goal === 'prepare' ? removeMistakenLink() : undefined;
if (!isInstalled()) run('Installing packages', `npm ci --include=dev ${INSTALL_FLAGS}`);
if (goal !== 'install') build();
if (globalFolder) {
  listDependenciesIn(globalFolder);
  // The npm that the user started runs their install scripts.
  const command = `npm install --ignore-scripts --no-package-lock ${INSTALL_FLAGS}`;
  run('Installing dependencies', command, globalFolder);
}

function isInstalled() {
  // A linked node_modules belongs to another checkout, and `npm ci` would empty it.
  if (lstatSync('node_modules', { throwIfNoEntry: false })?.isSymbolicLink()) return true;
  // npm writes this record last, so an interrupted install has none.
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(record)) return false;
  const installed = lockedPackages(record);
  return Object.entries(lockedPackages('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || (path in installed ? installed[path].version === version : optional),
  );
}

function lockedPackages(file) {
  return JSON.parse(readFileSync(file, 'utf8')).packages;
}

function build() {
  const fingerprint = sourceFingerprint();
  if (existsSync(FINGERPRINT_FILE) && readFileSync(FINGERPRINT_FILE, 'utf8') === fingerprint)
    return;
  rmSync(FINGERPRINT_FILE, { force: true });
  run('Building', 'npm exec --no -- electron-vite build --logLevel warn');
  rmSync('out/types', { recursive: true, force: true });
  run('Declaring types', 'npm exec --no -- tsc -p tsconfig.library.json');
  chmodSync('out/main/cli.js', 0o755);
  writeFileSync(FINGERPRINT_FILE, fingerprint);
}

/** Goes by content, since checkouts and copies change files' dates. */
function sourceFingerprint() {
  const sources = readdirSync('src', { recursive: true }).map((file) => join('src', file));
  const hash = createHash('sha256');
  for (const file of [...BUILD_INPUTS, ...sources.sort()]) {
    if (statSync(file).isFile()) hash.update(`${file}\0`).update(readFileSync(file));
  }
  return hash.digest('hex');
}

/** All output goes to standard error, to leave standard output to the command that follows. */
function run(title, command, cwd = '.') {
  console.error(`${title}…`);
  const inherited = Object.entries(process.env).filter(([name]) => !CALLERS_FLAGS.test(name));
  const env = { ...Object.fromEntries(inherited), WORLDLINE_PREPARING: '1' };
  const { status } = spawnSync(command, { shell: true, cwd, env, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
