import { basename } from 'node:path';
import type { Indexing } from '../media/indexing';
import { withProgress } from './progress-line';

/** The bar fills a second time for a video that must be decoded as well as read. */
export function showIndexing(indexing: Indexing): void {
  void withProgress(`Counting the frames of ${basename(indexing.path)}`, (onProgress) => {
    indexing.onProgress = ({ progress }) => onProgress(progress);
    return indexing.ended;
  });
}
