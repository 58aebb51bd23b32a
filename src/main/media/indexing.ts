import { EventEmitter } from 'node:events';
import type { IndexingProgress } from './decoder-news';

/** The counting of a video's frames at its first opening, which can take minutes. */
export interface Indexing {
  readonly path: string;
  progress: IndexingProgress;
  onProgress?: (progress: IndexingProgress) => void;
  /** Resolves however it ends. */
  readonly ended: Promise<unknown>;
  /** The opening then fails with an AbortError. */
  cancel(): void;
}

const underWay = new Set<Indexing>();

/** Videos are opened deep inside many commands and routes. Their hosts hear of it here. */
export const indexings = new EventEmitter<{ start: [Indexing] }>();

export function indexingsUnderWay(): Indexing[] {
  return [...underWay];
}

export function cancelIndexings(): void {
  for (const indexing of underWay) indexing.cancel();
}

export function announceIndexing(indexing: Indexing): Indexing {
  underWay.add(indexing);
  void indexing.ended.then(() => underWay.delete(indexing));
  indexings.emit('start', indexing);
  return indexing;
}
