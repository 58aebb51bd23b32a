import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const PORT = '--port';

/** The paths among Electron's arguments. Unless packaged, the first of them is the app itself. */
export function pathsIn(argv: readonly string[], namesApp: boolean): string[] {
  const words = argv.filter((word, at) => at > 0 && !word.startsWith('-') && argv[at - 1] !== PORT);
  // A Linux file manager may name a file by its URL.
  return words
    .slice(namesApp ? 1 : 0)
    .map((word) => (word.startsWith('file:///') ? fileURLToPath(word) : resolve(word)));
}

/** The number after `--port`, or 0 for any free port. */
export function portIn(argv: readonly string[]): number {
  const joined = argv.find((word) => word.startsWith(`${PORT}=`))?.slice(PORT.length + 1);
  return Number(joined ?? argv.find((_, at) => argv[at - 1] === PORT) ?? 0);
}
