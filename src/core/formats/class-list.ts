import { DelimitedText } from './text/delimited';
import type { InputFile } from './text/input-file';

export interface ClassList {
  readonly labels: readonly string[];
  readonly warnings: readonly string[];
}

/** CVAT's labels.txt: one class name a line. Undefined where a file of that name holds boxes. */
export function readClassList(file: InputFile): ClassList | undefined {
  if (new DelimitedText(file).sample.some(({ cells }) => cells.length >= 5)) return undefined;
  const labels = [...file.lines()]
    .map((line) => line.trim().normalize())
    .filter((line) => line !== '');
  return labels.length === 0 ? undefined : { labels, warnings: file.warnOfEncoding(labels) };
}
