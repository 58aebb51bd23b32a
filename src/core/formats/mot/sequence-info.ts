import type { ImageSize } from '../../geometry/box';
import { LIMITS } from '../limits';
import type { InputFile } from '../text/input-file';
import { parseDecimal } from '../text/numbers';

/** What a MOTChallenge seqinfo.ini says. Any entry may be absent. */
export interface SequenceInfo {
  readonly name?: string;
  readonly pictureFolder?: string;
  readonly fps?: number;
  readonly frameCount?: number;
  readonly size?: ImageSize;
  /** `generated=1` marks a simulated scene. */
  readonly generated: boolean;
  readonly warnings: readonly string[];
}

export function looksLikeSequenceInfo(file: InputFile): boolean {
  return /^\s*\[sequence\]/im.test(file.head());
}

export function readSequenceInfo(file: InputFile): SequenceInfo {
  const entries = readEntries(file);
  const positive = (key: string, most: number, whole: boolean): number | undefined => {
    const entry = entries.get(key.toLowerCase());
    if (!entry) return undefined;
    const value = parseDecimal(entry.value);
    if (value > 0 && value <= most && (!whole || Number.isInteger(value))) return value;
    const expected = `a ${whole ? 'whole ' : ''}number above 0 and up to ${most}`;
    throw file.error(`${key} is "${entry.value}"; it must be ${expected}.`, entry.line);
  };
  const width = positive('imWidth', LIMITS.pictureSide, true);
  const height = positive('imHeight', LIMITS.pictureSide, true);
  return {
    name: entries.get('name')?.value || undefined,
    pictureFolder: entries.get('imdir')?.value || undefined,
    fps: positive('frameRate', LIMITS.fps, false),
    frameCount: positive('seqLength', LIMITS.frames, true),
    size: width && height ? { width, height } : undefined,
    generated: /^(1|true|yes)$/i.test(entries.get('generated')?.value ?? ''),
    warnings: file.warnOfEncoding(['name', 'imdir'].map((key) => entries.get(key)?.value)),
  };
}

function readEntries(file: InputFile): Map<string, { value: string; line: number }> {
  const entries = new Map<string, { value: string; line: number }>();
  let section = 'sequence';
  [...file.lines()].forEach((untrimmed, index) => {
    const text = untrimmed.trim();
    if (text === '' || /^[;#]/.test(text)) return;
    if (text.startsWith('[')) section = text.slice(1).split(']')[0].trim().toLowerCase();
    if (text.startsWith('[') || section !== 'sequence') return;
    const sign = text.search(/[=:]/);
    if (sign < 0) throw file.error(`expected key=value, not "${text.slice(0, 40)}".`, index + 1);
    const value = text
      .slice(sign + 1)
      .replace(/\s[;#](\s.*)?$/, '')
      .trim()
      .replace(/^"(.*)"$/, '$1');
    entries.set(text.slice(0, sign).trim().toLowerCase(), { value, line: index + 1 });
  });
  return entries;
}
