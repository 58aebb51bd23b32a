import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';

export interface Entry {
  readonly path: string;
  /** For `fork` or `new Worker`. */
  readonly execArgv: string[];
}

// This is src/main or, since the build keeps its chunks in one flat folder, out/main.
const here = import.meta.dirname;
const isSource = import.meta.url.endsWith('.ts');

/** The build's output, which holds `main`, `preload` and `renderer`. */
export const BUILD_FOLDER = join(here, '..', '..', 'out');

/**
 * Locates a worker or child process by the name of its file, such as "tracking-worker".
 * The build makes an entry of every file named `*-worker.ts` or `*-process.ts`.
 */
export function entryPath(name: string): Entry {
  if (!isSource) return { path: join(outsideArchive(here), `${name}.js`), execArgv: [] };
  // Each worker would otherwise compile its share of the sources, which takes seconds.
  if (process.env.WORLDLINE_BUILT_WORKERS)
    return { path: join(BUILD_FOLDER, 'main', `${name}.js`), execArgv: [] };
  const files = readdirSync(here, { recursive: true, encoding: 'utf8' });
  const file = files.find((candidate) => basename(candidate) === `${name}.ts`);
  if (!file) throw new Error(`There is no ${name}.ts under ${here}.`);
  return { path: join(here, file), execArgv: ['--import', typeScriptLoader()] };
}

/**
 * The desktop installers keep a real copy of this folder beside their archive. Workers and child
 * processes that start there need none of Electron's support for archives.
 */
export function outsideArchive(folder: string): string {
  return folder.replace(/([\\/]app\.asar)(?=[\\/]out[\\/]main$)/, '$1.unpacked');
}

/** A plain `--import tsx` leaves worker threads without the loader. */
function typeScriptLoader(): string {
  const api = pathToFileURL(createRequire(import.meta.url).resolve('tsx/package.json'));
  const module = JSON.stringify(new URL('dist/esm/api/index.mjs', api));
  const code = `import { register } from ${module}; register();`;
  return `data:text/javascript,${encodeURIComponent(code)}`;
}
