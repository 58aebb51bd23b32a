import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeCrowdRows } from './support/crowd-rows';
import { measureCommand } from './support/measure-command';

const ROWS = Number(process.env.WORLDLINE_ROWS ?? 10_000_000);

const COMMANDS = {
  'mot to mot': 'convert det/det.txt --to mot -o out',
  'mot to csv': 'convert det/det.txt --to csv -o out',
  'mot to kitti': 'convert det/det.txt --to kitti -o out',
  'mot to coco': 'convert det/det.txt --to coco -o out',
  'mot to cvat': 'convert det/det.txt --to cvat -o out',
  'mot to project': 'convert det/det.txt --to project -o rows.worldline',
  'project to mot': 'convert rows.worldline --to mot -o out',
  eval: 'eval --gt gt/gt.txt --tracks det/det.txt',
  info: 'info .',
  'track with sort': 'track . --tracker sort -o out',
};

/** The built command with its default settings, on a generated sequence of many rows. */
export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'worldline-bench-'));
  try {
    writeCrowdRows(folder, ROWS);
    const megabytes = Math.round(statSync(join(folder, 'det/det.txt')).size / 1e6);
    console.log(
      `${ROWS.toLocaleString('en')} rows, ${megabytes} MB (WORLDLINE_ROWS sets how many).`,
    );
    // One line at a time, since the whole takes a quarter of an hour.
    for (const [name, words] of Object.entries(COMMANDS)) console.log(name, measure(folder, words));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function measure(folder: string, words: string): Record<string, number> {
  const { wallSeconds, processorSeconds, peakBytes } = measureCommand(folder, words);
  const tenths = (value: number): number => Number(value.toFixed(1));
  return {
    'wall (s)': tenths(wallSeconds),
    'processor (s)': tenths(processorSeconds),
    'peak (GB)': tenths(peakBytes / 1e9),
  };
}
