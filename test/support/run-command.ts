import { Command } from 'commander';
import { vi } from 'vitest';
import type { CommandModule } from '../../src/main/cli/command-list';

/** Runs one command in this process and gives what it printed. Its errors are thrown. */
export async function runCommand(
  { define }: CommandModule,
  ...words: string[]
): Promise<{ stdout: string; stderr: string }> {
  const printed = { stdout: '', stderr: '' };
  const spies = (['stdout', 'stderr'] as const).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((data, done) => {
      printed[name] += Buffer.from(data).toString();
      if (typeof done === 'function') done();
      return true;
    }),
  );
  try {
    const command = new Command().exitOverride();
    define(command);
    await command.parseAsync(words, { from: 'user' });
    return printed;
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
