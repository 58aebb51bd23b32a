import type { Command } from 'commander';
import { MAX_SOURCES } from '../../../core/exports/export-kinds';
import { InputError } from '../../../core/input-error';
import type { FrameSpan } from '../../../core/sequence/frame-span';
import { checkWritable } from '../check-output';
import { type ExportInputs, exportFiles } from '../options/export-inputs';
import { addInputs } from '../options/inputs';
import { wholeNumber } from '../options/option-values';
import { parseFrameRange } from '../options/scope-options';

interface RenderOptions extends ExportInputs {
  readonly frames?: FrameSpan;
  readonly columns?: number;
  readonly trails: boolean;
}

export function define(command: Command): void {
  addInputs(command, 'the files after --tracks and --det')
    .description('draw tracks on the video and write an MP4, side by side for several')
    .requiredOption('--tracks <file...>', 'results, ground truth or projects: a pane for each')
    .option('--frames <A-B>', 'only these frames, counting from 1', parseFrameRange)
    .option(
      '--columns <n>',
      'panes in a row (default: up to 3, then a square)',
      wholeNumber(1, MAX_SOURCES),
    )
    .option('--no-trails', 'draw only boxes and ids')
    .requiredOption('-o, --output <file.mp4>', 'the video to write')
    .action(render);
}

async function render(folder: string | undefined, options: RenderOptions): Promise<void> {
  const { output, frames: range, columns, trails } = options;
  if (!/\.mp4$/i.test(output)) {
    throw new InputError("a video's name must end in .mp4.", { file: output });
  }
  await checkWritable(output);
  await exportFiles(folder, options, { kind: 'video', range, columns, trails });
}
