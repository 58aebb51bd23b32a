import type { z } from 'zod';
import { LIMITS } from '../limits';
import type { InputFile } from './input-file';
import { roundDecimal } from './numbers';

/** Under this key, each object that `readJson` gives has the line on which it opens. */
export const LINE = '\0line';

export function looksLikeJson(file: InputFile): boolean {
  return /^\s*[[{]/.test(file.head());
}

export function readJson(file: InputFile): unknown {
  const text = file.text();
  const marked = withLines(text, file);
  try {
    return JSON.parse(marked);
  } catch {
    const isGuessed = !file.encoding?.startsWith('utf');
    const hint = isGuessed ? ` It was read as ${file.encoding}; save it as UTF-8.` : '';
    throw file.error(`the JSON is not well formed, or is cut off.${hint}`, lineOfFault(text));
  }
}

/** Checks part of a document. A refusal names the line of the nearest object and the field. */
export function parseJson<Shape>(schema: z.ZodType<Shape>, value: unknown, file: InputFile): Shape {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  let line = fieldOf(value, LINE);
  let part = value;
  for (const key of path) {
    part = fieldOf(part, key);
    line = fieldOf(part, LINE) ?? line;
  }
  const cause = `${path.join('.') || 'the document'}: ${message.replace(/^Invalid input: /, '')}.`;
  throw file.error(cause, typeof line === 'number' ? line : undefined);
}

export function fieldOf(value: unknown, key: PropertyKey): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, key) : undefined;
}

/** The lines of a list with one item on each, so that messages about it can name them. */
export function jsonLines(items: readonly unknown[]): string[] {
  const round = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? roundDecimal(value) : value;
  return items.map(
    (item, index) => JSON.stringify(item, round) + (index < items.length - 1 ? ',' : ''),
  );
}

/** JSON.parse tells no positions, so they are written into the text. Also bounds the nesting. */
function withLines(text: string, file: InputFile): string {
  const pieces: string[] = [];
  const key = JSON.stringify(LINE);
  const closesAtOnce = /\s*\}/y;
  let line = 1;
  let depth = 0;
  let copied = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === '\\' ? 1 : 0;
    else if (character === '\n' || (character === '\r' && text[at + 1] !== '\n')) line++;
    else if (character === '}' || character === ']') depth--;
    else if (text.startsWith('NaN', at) || text.startsWith('Infinity', at)) {
      // Python writes these, and JSON.parse would not say where.
      throw file.error('a value is NaN or infinite; it must be a number.', line);
    } else if (character === '{' || character === '[') {
      if (++depth > LIMITS.nesting) {
        throw file.error(`it is nested past the limit of ${LIMITS.nesting} levels.`, line);
      }
      closesAtOnce.lastIndex = at + 1;
      if (character === '[' || closesAtOnce.test(text)) continue;
      pieces.push(text.slice(copied, at + 1), `${key}:${line},`);
      copied = at + 1;
    }
  }
  pieces.push(text.slice(copied));
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  if (length > 2 * LIMITS.documentBytes) throw file.error('it has too many objects to be read.');
  return pieces.join('');
}

function lineOfFault(text: string): number | undefined {
  try {
    JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    if (position) return text.slice(0, Number(position)).split('\n').length;
  }
  return undefined;
}
