import { expect, onTestFinished, test, vi } from 'vitest';
import { untilInterrupted } from '../../../src/main/cli/interruption';

test('a second Ctrl+C does not end the process before the work has cleaned up', async () => {
  const kill = vi.spyOn(process, 'kill').mockReturnValue(true);
  onTestFinished(() => kill.mockRestore());
  const others = process.listenerCount('SIGINT');
  await untilInterrupted(async (signal) => {
    process.emit('SIGINT', 'SIGINT');
    expect(signal.aborted).toBe(true);
    // Without a listener, Node would end at the next signal.
    expect(process.listenerCount('SIGINT')).toBe(others + 1);
    expect(kill).not.toHaveBeenCalled();
  });
  expect(process.listenerCount('SIGINT')).toBe(others);
  expect(kill).toHaveBeenCalledExactlyOnceWith(process.pid, 'SIGINT');
});
