// The entry of the only process that loads FFmpeg, so that a crash in it takes nothing else down.
import { AV_LOG_QUIET } from 'node-av/constants';
import { Log } from 'node-av/lib';
import { InputError } from '../../core/input-error';
import type { DecoderNews } from './decoder-news';
import type { DecoderCall, DecoderReply } from './decoder-protocol';
import { Operations } from './ffmpeg/operations';

const PROGRESS_MILLISECONDS = 100;

const operations = new Operations(report);
let progressSentAt = Number.NEGATIVE_INFINITY;

function report(news: DecoderNews): void {
  if ('progress' in news) {
    if (performance.now() - progressSentAt < PROGRESS_MILLISECONDS) return;
    progressSentAt = performance.now();
  }
  process.send?.({ news });
}

async function answer({ operation, args }: DecoderCall): Promise<DecoderReply> {
  try {
    return { result: await Reflect.apply(operations[operation], operations, args) };
  } catch (error) {
    const failure = error instanceof Error ? error.message : String(error);
    return { failure, isInputError: error instanceof InputError };
  }
}

/** Exiting in the usual way would wait for FFmpeg's threads. */
function stop(): void {
  process.kill(process.pid, 'SIGKILL');
}

Log.setLevel(AV_LOG_QUIET);
let queue = Promise.resolve();
process.on('message', (call: DecoderCall) => {
  if (call.operation === 'abandonStill') return operations.abandonStill();
  queue = queue.then(async () => void process.send?.(await answer(call)));
});
process.on('disconnect', stop);
process.on('error', stop);
// Ctrl+C reaches every process of the terminal's group; what follows is for the parent to decide.
process.on('SIGINT', () => {});
