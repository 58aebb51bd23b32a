import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'electron-vite';
import { inlineKernels, kernelLicence } from './scripts/kernels.mjs';

const main = join(import.meta.dirname, 'src/main');

/** Workers and child processes, which `entryPath` finds again by name. */
const backgroundEntries = readdirSync(main, { recursive: true, encoding: 'utf8' })
  .filter((file) => /-(worker|process)\.ts$/.test(file))
  .map((file) => [basename(file, '.ts'), join(main, file)]);

export default defineConfig({
  main: {
    plugins: [inlineKernels()],
    build: {
      // The command line runs on the user's own Node, which may be older than Electron's.
      target: 'node20.19',
      rolldownOptions: {
        input: {
          desktop: join(main, 'desktop/main.ts'),
          cli: join(main, 'cli/main.ts'),
          demo: join(main, 'cli/demo.ts'),
          library: join(main, 'library/index.ts'),
          ...Object.fromEntries(backgroundEntries),
        },
        preserveEntrySignatures: 'strict',
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      rolldownOptions: {
        input: join(import.meta.dirname, 'src/preload/preload.ts'),
        // A sandboxed preload cannot be an ES module.
        output: { format: 'cjs', entryFileNames: '[name].cjs' },
      },
    },
  },
  renderer: {
    plugins: [react(), inlineKernels(), kernelLicence('licences/AssemblyScript.txt')],
    build: {
      // The same page is served to ordinary browsers.
      target: 'es2023',
      minify: true,
      // The content security policy refuses fonts inlined as data: addresses.
      assetsInlineLimit: 0,
      // The page is all that has packages bundled into it, and their notices must go with it.
      license: { fileName: 'licences/page.md' },
      chunkSizeWarningLimit: 2000,
    },
  },
});
