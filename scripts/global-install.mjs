// `npm install -g git+URL` prepares its clone with a second npm, which inherits -g. That one replaces
// the half-made global package by a link to the clone, and the clone is then deleted. The package's
// dependencies, which were being unpacked meanwhile, are lost with it. These two steps undo that.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';

/** Removes that link, if it is there, and gives its path. One made by `npm link` is left alone. */
export function removeMistakenLink() {
  const { _PACOTE_NO_PREPARE_: isGitClone, npm_config_global_prefix: prefix } = process.env;
  if (!isGitClone || !prefix) return undefined;
  const path = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/worldline');
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return undefined;
  if (!existsSync(path) || realpathSync(path) !== realpathSync('.')) return undefined;
  unlinkSync(path);
  mkdirSync(path);
  return path;
}

/** Leaves in `folder` only a package.json that names the dependencies, for npm to install afresh. */
export function listDependenciesIn(folder) {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  rmSync(join(folder, 'node_modules'), { recursive: true, force: true, maxRetries: 3 });
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies }));
}
