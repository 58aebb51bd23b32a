import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { InputError } from '../../core/input-error';
import { largeHeapMegabytes, OUT_OF_MEMORY } from '../files/heap-size';
import { inputSize } from '../files/input-size';

/** About 200,000 rows, beside which starting a second process costs nothing. */
const LARGE_BYTES = 10_000_000;

/** Set for the second process: the terminal's width, or 0 where standard error is none. */
const RELAUNCHED = 'WORLDLINE_RELAUNCHED';

/**
 * Left alone, V8 lets garbage grow to three times what is in use before it collects. Tracking
 * makes the most garbage, and is held tighter, at the price of a fifth more time.
 */
const HEAP_GROWTH = { track: 25, other: 50 };

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const CRASH_REPORT = /\s*(<--- Last few GCs|FATAL ERROR: |#\s+# Fatal )/;
const MEMORY_FAULT = /out of memory|Allocation failed|invalid (array|table|size)/i;

/** Whether to hand these words to `relaunch`. */
export async function namesLargeInput(words: readonly string[]): Promise<boolean> {
  if (process.env[RELAUNCHED] !== undefined) return false;
  const paths = words.map((word) => word.replace(/^--[\w-]+=/, ''));
  // A second process would not inherit the pipe of `<(command)`.
  if (paths.some((path) => /^\/(dev|proc\/self)\/fd\//.test(path))) return false;
  return (await inputSize(paths)) > LARGE_BYTES;
}

/** The width of the terminal that standard error reaches, if it reaches one. */
export function terminalColumns(): number | undefined {
  const { isTTY, columns } = process.stderr;
  return isTTY ? columns || 80 : Number(process.env[RELAUNCHED]) || undefined;
}

/**
 * Runs this command again with a heap that fits the machine, and gives its exit code. A process can
 * neither raise its own limit nor survive reaching it, so only a parent can say what happened.
 */
export async function relaunch(): Promise<number> {
  const { execPath, execArgv, argv, env } = process;
  const isChosen = /max.old.space.size/.test([env.NODE_OPTIONS, ...execArgv].join());
  const heap = isChosen ? [] : [`--max-old-space-size=${largeHeapMegabytes()}`];
  const growth = `--heap-growing-percent=${argv[2] === 'track' ? HEAP_GROWTH.track : HEAP_GROWTH.other}`;
  const child = spawn(execPath, [...heap, growth, ...execArgv, ...argv.slice(1)], {
    env: { ...env, [RELAUNCHED]: String(terminalColumns() ?? 0) },
    stdio: ['inherit', 'inherit', 'pipe', 'ipc'],
  });
  const forward = (signal: NodeJS.Signals): boolean => child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, forward);
  const [report, [code, signal]] = await Promise.all([relay(child.stderr), once(child, 'close')]);
  for (const each of SIGNALS) process.off(each, forward);

  if (MEMORY_FAULT.test(report)) throw new InputError(OUT_OF_MEMORY);
  process.stderr.write(report);
  if (signal === 'SIGKILL') {
    throw new InputError('The system ended the work, as it does when memory runs out.');
  }
  if (signal) process.kill(process.pid, signal);
  return code ?? 1;
}

/** In the second process: it must not write its result after the first has been killed. */
export function endWithParent(): void {
  if (process.env[RELAUNCHED] === undefined) return;
  process.once('disconnect', () => process.exit(1));
  process.channel?.unref();
}

/** Passes messages on as they come, and holds back V8's report of a crash, which it gives. */
async function relay(messages: Readable | null): Promise<string> {
  let report = '';
  for await (const text of messages?.setEncoding('utf8') ?? []) {
    const start: number = report ? 0 : text.search(CRASH_REPORT);
    process.stderr.write(start < 0 ? text : text.slice(0, start));
    if (start >= 0) report += text.slice(start);
  }
  return report;
}
