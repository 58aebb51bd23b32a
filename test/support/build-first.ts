import { execFileSync } from 'node:child_process';

/** Tests run the built command and the built workers. This does nothing if the build is up to date. */
export function setup(): void {
  execFileSync(process.execPath, ['scripts/ready.mjs', 'build'], { stdio: 'inherit' });
}
