import { rethrowFileError } from '../files/file-error';
import { writeAtomically } from '../files/write-atomically';

/** In bytes. The system takes less than 2 GB in one call. */
const LONGEST_WRITE = 2 ** 28;

export function isStandardOutput(path: string | undefined): path is '-' | undefined {
  return path === undefined || path === '-';
}

/** Writes a result to the file named after -o, or to standard output if that is absent or "-". */
export async function writeOutput(
  path: string | undefined,
  data: string | Uint8Array,
): Promise<void> {
  if (!isStandardOutput(path)) return writeAtomically(path, data);
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let start = 0; start < bytes.length; start += LONGEST_WRITE) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((written) =>
      process.stdout.write(bytes.subarray(start, start + LONGEST_WRITE), written),
    );
    // A reader such as `head` may leave once it has seen enough.
    if (error?.code === 'EPIPE') return;
    if (error) rethrowFileError(error, 'standard output');
  }
}

/** One line for the user, kept out of the result. */
export function tell(message: string): void {
  // Messages quote the user's files, whose escape codes would command the terminal.
  process.stderr.write(`${message.replace(/[^\P{Cc}\n\t]/gu, ' ')}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) tell(`warning: ${warning}`);
}
