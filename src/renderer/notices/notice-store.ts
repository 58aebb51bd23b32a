import { create } from 'zustand';
import type { Tone } from '../ui/feedback';

export interface Notice {
  readonly tone: Tone;
  readonly text: string;
}

const SUCCESS_MILLISECONDS = 6000;

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

/** Errors and warnings stay until they are dismissed. The same text is never shown twice. */
export function notify(tone: Tone, text: string): void {
  dismissNotice(text);
  useNotices.setState(({ notices }) => ({ notices: [...notices, { tone, text }] }));
  if (tone === 'success') setTimeout(() => dismissNotice(text), SUCCESS_MILLISECONDS);
}

export function dismissNotice(text: string): void {
  useNotices.setState(({ notices }) => ({
    notices: notices.filter((notice) => notice.text !== text),
  }));
}

export function clearNotices(): void {
  useNotices.setState({ notices: [] });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isCalledOff(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

/** Tells the user of a failure, unless the work was only called off. */
export function reportFailure(error: unknown): void {
  if (isCalledOff(error)) return;
  notify('error', messageOf(error));
}
