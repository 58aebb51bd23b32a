import { type Command, Option } from 'commander';
import { EXPORT_KINDS, type ExportKind } from '../../../core/exports/export-kinds';
import { LIMITS } from '../../../core/formats/limits';
import { InputError } from '../../../core/input-error';
import { type ExportInputs, exportFiles } from '../options/export-inputs';
import { addInputs } from '../options/inputs';
import { wholeNumber } from '../options/option-values';
import { addTruthReadingOptions } from '../options/reading-options';

interface ExportOptions extends ExportInputs {
  readonly to: ExportKind['name'];
  readonly class?: string;
  readonly every?: number;
}

const KIND_OF_OPTION = { gt: 'trackeval', class: 'trackeval', every: 'yolo-set' } as const;

export function define(command: Command): void {
  const kinds = EXPORT_KINDS.map(({ name }) => name).filter((name) => name !== 'video');
  addInputs(addTruthReadingOptions(command), 'the files after --tracks and --det')
    .description('write a TrackEval folder, a YOLO training set, or trajectories with speeds')
    .addOption(new Option('--to <kind>', 'what to write').choices(kinds).makeOptionMandatory())
    .requiredOption(
      '--tracks <file...>',
      'results, annotations or a project; several for trackeval',
    )
    .option('--gt <file>', "trackeval: the ground truth (default: the sequence's)")
    .option('--class <name>', 'trackeval: the class to score (default: as in eval)')
    .option('--every <n>', 'yolo-set: take every n-th frame', wholeNumber(1, LIMITS.frames))
    .requiredOption('-o, --output <path>', 'a new folder or a .zip; for trajectories, a CSV file')
    .action(run);
}

async function run(folder: string | undefined, options: ExportOptions): Promise<void> {
  const { to: kind, class: label, every } = options;
  for (const [option, owner] of Object.entries(KIND_OF_OPTION)) {
    if (option in options && kind !== owner) {
      throw new InputError(`--${option} needs --to ${owner}.`);
    }
  }
  await exportFiles(folder, options, { kind, label, every });
}
