import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    setupFiles: ['test/support/seed-properties.ts', 'test/support/scratch-home.ts'],
    globalSetup: ['test/support/build-first.ts'],
    env: { WORLDLINE_BUILT_WORKERS: '1' },
    // Vitest's own loader makes each use of an import a getter call, which slows numerical code severalfold.
    execArgv: ['--import', 'tsx'],
    server: { deps: { external: [/\/src\/(core|main)\//] } },
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
