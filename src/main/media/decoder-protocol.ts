import type { Operations } from './ffmpeg/operations';

/** Those that are answered. */
export type Operation = Exclude<keyof Operations, 'abandonStill'>;
export type ArgumentsOf<Name extends Operation> = Parameters<Operations[Name]>;
export type ResultOf<Name extends Operation> = Awaited<ReturnType<Operations[Name]>>;

export interface DecoderCall {
  readonly operation: keyof Operations;
  readonly args: readonly unknown[];
}

/** Replies come in the order of the calls. */
export type DecoderReply =
  { readonly result: unknown } | { readonly failure: string; readonly isInputError: boolean };
