import { expect, onTestFinished, test, vi } from 'vitest';
import { withProgress } from '../../../src/main/cli/progress-line';

test('escape codes in a sequence’s name do not reach the terminal', async () => {
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => vi.restoreAllMocks());
  await withProgress('Tracking a\x1b[2Jb', async (onProgress) => {
    now.mockReturnValue(60_000);
    onProgress(0.5);
  });
  expect(write.mock.calls[0][0]).toContain('Tracking a [2Jb');
});
