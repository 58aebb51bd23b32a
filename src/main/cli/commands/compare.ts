import { realpath } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { oneLine } from '../../../core/formats/text/csv-text';
import { InputError } from '../../../core/input-error';
import { htmlReport } from '../../../core/report/html-report';
import { jsonReport } from '../../../core/report/json-report';
import { groupRuns } from '../../../core/report/pooling';
import { comparisonTable } from '../../../core/report/table';
import { TABLE_FORMATS } from '../../../core/report/table-formats';
import { textReport } from '../../../core/report/text-report';
import { TRACKERS } from '../../../core/trackers/registry';
import { resolveSettings } from '../../../core/trackers/run';
import {
  type ComparisonResult,
  compareSequences,
  type PlannedRun,
} from '../../jobs/scoring/compare-sequences';
import { checkWritable } from '../check-output';
import { wholeNumber } from '../options/option-values';
import { addScopeOptions, type ScopeOptions, scopeOf } from '../options/scope-options';
import { tell, warn, writeOutput } from '../output';
import { withProgress } from '../progress-line';

interface CompareOptions extends ScopeOptions {
  readonly trackers: string;
  readonly online?: boolean;
  readonly report?: string;
  readonly json?: boolean;
  readonly table?: string;
  readonly jobs?: number;
}

const MAX_JOBS = 256;

export function define(command: Command): void {
  const table = new Option('--table <format>', 'print the table alone, in this format')
    .choices(TABLE_FORMATS.map(({ name }) => name))
    .conflicts('json');
  command
    .description('run several trackers on several sequences, and compare them')
    .argument('<sequence...>', 'MOTChallenge folders, with or without ground truth')
    .option(
      '--trackers <A,B>',
      'the trackers, each as NAME or NAME:KEY=VALUE:KEY=VALUE',
      TRACKERS.map(({ name }) => name).join(','),
    )
    .option('--online', 'compare what was believed at each frame, using no later one')
    .option('--report <file.html>', 'also write a self-contained report with charts')
    .option('--json', 'print one JSON object')
    .addOption(table);
  addScopeOptions(command, 'each that is both detected and annotated')
    .option('--no-annotated-only', 'score every frame, even if only some have ground truth')
    .option('--jobs <n>', 'trackers at once (default: one a core)', wholeNumber(1, MAX_JOBS))
    .action(compare);
}

async function compare(paths: string[], options: CompareOptions): Promise<void> {
  const { report, jobs } = options;
  const runs = planRuns(options);
  if (report !== undefined) await checkReportPath(report);
  const folders = await withoutRepeats(paths);
  const result = await withProgress('Comparing', (onProgress) =>
    compareSequences({ folders, runs, jobs, scope: scopeOf(options) }, onProgress),
  );

  const { sequences, failures } = result;
  if (folders.length === 1 && failures.length === 1) throw new InputError(failures[0].message);
  for (const { name, notes } of sequences) {
    warn(notes.map((note) => oneLine(note.includes(name) ? note : `${name}: ${note}`)));
  }
  if (sequences.length > 0 || options.json) await writeOutput(undefined, printed(result, options));
  if (sequences.length > 0 && report) await writeOutput(report, htmlReport(sequences, failures));
  for (const { path, message } of failures) tell(oneLine(`${path} is left out. ${message}`));
  if (failures.length > 0) {
    throw new InputError(
      `${failures.length} of ${folders.length} sequences could not be compared.`,
    );
  }
}

function planRuns({ trackers, online }: CompareOptions): PlannedRun[] {
  const names = trackers.split(',').map((name) => name.trim());
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new InputError(`--trackers names "${repeated}" twice.`);
  return names.map((name) => {
    const [tracker, ...assignments] = name.split(':');
    const entries = assignments.map((assignment) => {
      const [, key, value] = /^([^=]+)=(.*)$/.exec(assignment) ?? [];
      if (!key) throw new InputError(`In "${name}", give each parameter as KEY=VALUE.`);
      return [key, value];
    });
    const parameters = Object.fromEntries(entries);
    return { name, settings: resolveSettings({ tracker, parameters, online }) };
  });
}

/** The ending keeps a slip of the hand from writing over a sequence's own files. */
async function checkReportPath(path: string): Promise<void> {
  if (!/\.html?$/i.test(path)) {
    throw new InputError("a report's name must end in .html.", { file: path });
  }
  await checkWritable(path);
}

/** A sequence given twice would count twice in the pooled rows. */
async function withoutRepeats(paths: readonly string[]): Promise<string[]> {
  const places = await Promise.all(paths.map((path) => realpath(path).catch(() => path)));
  const isFirst = (_: string, index: number): boolean => places.indexOf(places[index]) === index;
  const repeats = paths.filter((path, index) => !isFirst(path, index));
  warn(repeats.map((path) => `${path} is given twice, and counts once.`));
  return paths.filter(isFirst);
}

function printed({ sequences, failures }: ComparisonResult, options: CompareOptions): string {
  if (options.json) return jsonReport(sequences, failures);
  const format = TABLE_FORMATS.find(({ name }) => name === options.table);
  return format ? format.write(comparisonTable(groupRuns(sequences))) : textReport(sequences);
}
