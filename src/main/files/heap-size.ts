import { totalmem } from 'node:os';

/** The rest is for files' bytes, which lie outside the heap, and for other programs. */
const HEAP_SHARE = 0.75;

/** The heap for work on a large table. Node's own default stops at 4 GB, whatever the machine has. */
export function largeHeapMegabytes(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  return Math.floor((HEAP_SHARE * memory) / 2 ** 20);
}

export const OUT_OF_MEMORY =
  'There is not enough memory for this many boxes. Split the input by frames, or use a machine with more.';
