import { randomUUID } from 'node:crypto';
import { join, sep } from 'node:path';

const DRAFT_NAME = /^\.[0-9a-f-]{36}\.part$/;

/** A hidden name under which to write what is renamed, in the same folder, once it is whole. */
export function draftPathIn(folder: string): string {
  return join(folder, `.${randomUUID()}.part`);
}

/** Whether this is, or lies in, what a write that was cut short has left. */
export function isDraft(path: string): boolean {
  return path.split(sep).some((name) => DRAFT_NAME.test(name));
}
