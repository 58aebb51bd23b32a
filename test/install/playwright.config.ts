import { defineConfig } from '@playwright/test';
import { findBrowser } from '../support/find-browser';

/** Real installs, which need the registry. Each project is one way to install. */
export default defineConfig({
  // The end-to-end tests empty their own folder, and may be running at the same time.
  outputDir: '../../node_modules/.cache/worldline-install-results',
  workers: 1,
  timeout: 600_000,
  expect: { timeout: 120_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: { viewport: { width: 1280, height: 720 }, launchOptions: await findBrowser() },
  projects: [{ name: 'tarball' }, { name: 'git' }],
});
