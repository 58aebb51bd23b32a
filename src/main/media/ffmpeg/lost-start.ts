import { closeSync, openSync, readSync } from 'node:fs';

/** More than headers take, unless they hold attachments. */
const MOST_BYTES = 4_000_000;

/** Each is given a file's bytes up to its first packet, one character for each. */
const SIGNS: Readonly<Record<string, (head: string) => boolean>> = {
  // The list of packets begins with something that is not the name of a chunk.
  avi: (head) => /LIST.{4}movi(?![\w ]{4})/s.test(head),
  // The packet is not in the first cluster. A cluster's ID also stands in tables of contents.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are Matroska's element IDs.
  matroska: (head) => (head.match(/(?<!\x53\xab\x84)\x1f\x43\xb6\x75/g)?.length ?? 0) > 1,
};

/** Whether FFmpeg had to pass over damage to reach the first packet, which is at `position`. */
export function hasLostStart(path: string, container: string, position: number): boolean {
  const isDamaged = SIGNS[container];
  if (!isDamaged || position <= 0) return false;
  const head = Buffer.alloc(Math.min(position, MOST_BYTES));
  const file = openSync(path, 'r');
  try {
    readSync(file, head, 0, head.length, 0);
  } finally {
    closeSync(file);
  }
  return isDamaged(head.toString('latin1'));
}
