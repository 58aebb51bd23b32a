import type { FrameIndex } from '../../core/sequence/frame-index';

/** A video's packets are all read, and then decoded too unless they have timestamps to trust. */
export interface IndexingProgress {
  readonly stage: 'reading' | 'decoding';
  /** Of this stage. */
  readonly fraction: number;
}

/** What a decoder tells while it works on a call. */
export type DecoderNews =
  | { readonly progress: IndexingProgress }
  /** This frame's picture is lost, and a neighbour's is given for it. */
  | { readonly standIn: FrameIndex };

export type Report = (news: DecoderNews) => void;
