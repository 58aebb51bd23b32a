import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const ROOT = resolve(import.meta.dirname, '../..');

/** The programs on the library's page, as they stand there. */
export const EXAMPLES = [
  ...readFileSync(join(ROOT, 'docs/library.md'), 'utf8').matchAll(/^```js\r?\n(.*?)^```/gms),
].map(([, code]) => code);

/** Runs a program in a project that has the package, and gives all that it printed. */
export function runModule(project: string, code: string, ...args: string[]): string {
  writeFileSync(join(project, 'program.mjs'), code);
  const { stdout, stderr } = spawnSync(process.execPath, ['program.mjs', ...args], {
    cwd: project,
    env: { ...process.env, FORCE_COLOR: undefined, WORLDLINE_HOME: join(project, 'home') },
    encoding: 'utf8',
  });
  return stdout + stderr;
}

/** Would pass unnoticed if the types had decayed to `any`. */
const MISUSE = `import { type Scores, track } from 'worldline';
// @ts-expect-error
await track({ fps: '25', size: { width: 1, height: 1 }, detections: [] });
// @ts-expect-error
export type Unknown = Scores['HOTTA'];
`;

/** The compiler's complaints about the examples, and about the package's declarations. */
export function typeErrors(project: string, resolution: 'nodenext' | 'bundler'): string {
  const files = [...EXAMPLES, MISUSE].map((code, index) => {
    const name = `typed-${index}.mts`;
    writeFileSync(join(project, name), `declare const process: { argv: string[] };\n${code}`);
    return name;
  });
  const module = resolution === 'nodenext' ? 'nodenext' : 'esnext';
  const compilerOptions = { strict: true, noEmit: true, types: [], target: 'es2022', module };
  writeFileSync(
    join(project, 'tsconfig.json'),
    JSON.stringify({
      compilerOptions: { ...compilerOptions, moduleResolution: resolution },
      files,
    }),
  );
  const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr } = spawnSync(process.execPath, [compiler, '-p', project], {
    encoding: 'utf8',
  });
  return stdout + stderr;
}
