// Compiles the AssemblyScript files of src/kernels. From source, `#kernels` is this file, and a kernel
// is compiled when first asked for; the build puts the compiled bytes in its place.
import { execFileSync } from 'node:child_process';
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// electron-vite bundles this file into its configuration, and keeps only import.meta.url true.
const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCES = join(ROOT, 'src/kernels');
const COMPILER = join(ROOT, 'node_modules/assemblyscript');
const CACHE = join(ROOT, 'node_modules/.cache/worldline-kernels');
const FLAGS = '-O3 --enable simd --runtime stub --importMemory --noAssert --use abort='.split(' ');

export function kernelBytes(name) {
  const compiled = join(CACHE, `${name}-${fingerprint()}.wasm`);
  if (!existsSync(compiled)) {
    mkdirSync(CACHE, { recursive: true });
    // Several processes may compile at once, so each writes a file of its own.
    const draft = join(CACHE, `${randomUUID()}.wasm`);
    const command = [join(COMPILER, 'bin/asc.js'), `${name}.ts`, '--outFile', draft, ...FLAGS];
    execFileSync(process.execPath, command, { cwd: SOURCES, stdio: ['ignore', 2, 2] });
    renameSync(draft, compiled);
  }
  return new Uint8Array(readFileSync(compiled));
}

/** The Vite plugin that replaces `#kernels`. Files in subfolders are parts, not kernels. */
export function inlineKernels() {
  const id = '\0kernels';
  return {
    name: 'inline-kernels',
    enforce: 'pre',
    resolveId: (source) => (source === '#kernels' ? id : undefined),
    load(requested) {
      if (requested !== id) return undefined;
      const encoded = readdirSync(SOURCES)
        .filter((file) => file.endsWith('.ts'))
        .map((file) => basename(file, '.ts'))
        .map((name) => [name, Buffer.from(kernelBytes(name)).toString('base64')]);
      return `const ENCODED = ${JSON.stringify(Object.fromEntries(encoded))};
        export const kernelBytes = (name) =>
          Uint8Array.from(atob(ENCODED[name]), (byte) => byte.charCodeAt(0));`;
    },
  };
}

/** The Vite plugin that ships the notices of the compiler, parts of whose library are in the kernels. */
export function kernelLicence(fileName) {
  return {
    name: 'kernel-licence',
    generateBundle() {
      const texts = ['NOTICE', 'LICENSE'].map((file) => readFileSync(join(COMPILER, file), 'utf8'));
      this.emitFile({ type: 'asset', fileName, source: texts.join('\n') });
    },
  };
}

function fingerprint() {
  const hash = createHash('sha256').update(FLAGS.join(' '));
  hash.update(readFileSync(join(COMPILER, 'package.json')));
  for (const file of readdirSync(SOURCES, { recursive: true }).sort()) {
    if (file.endsWith('.ts')) hash.update(`${file}\0`).update(readFileSync(join(SOURCES, file)));
  }
  return hash.digest('hex').slice(0, 16);
}
