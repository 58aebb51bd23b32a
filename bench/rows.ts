import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BUILD_FOLDER } from '../src/main/entry-path';
import { writeCrowdRows } from './support/crowd-rows';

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

/** Loaded into the command and any process that it starts. Each adds a line as it ends. */
const METER = `process.on('exit', () =>
  require('node:fs').appendFileSync('usage', JSON.stringify(process.resourceUsage()) + '\\n'));`;

/** The built command with its default settings, on a generated sequence of many rows. */
export async function run(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'worldline-bench-'));
  try {
    writeCrowdRows(folder, ROWS);
    writeFileSync(join(folder, 'meter.cjs'), METER);
    const megabytes = Math.round(statSync(join(folder, 'det/det.txt')).size / 1e6);
    console.log(
      `${ROWS.toLocaleString('en')} rows, ${megabytes} MB (WORLDLINE_ROWS sets how many).`,
    );
    const figures = Object.entries(COMMANDS).map(([name, words]) => [name, measure(folder, words)]);
    console.table(Object.fromEntries(figures));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function measure(folder: string, words: string): Record<string, number> {
  writeFileSync(join(folder, 'usage'), '');
  const args = ['--require', './meter.cjs', join(BUILD_FOLDER, 'main/cli.js'), ...words.split(' ')];
  const began = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new Error(`"${words}" failed: ${stderr}`);
  const lines = readFileSync(join(folder, 'usage'), 'utf8').trim().split('\n');
  const usages: NodeJS.ResourceUsage[] = lines.map((line) => JSON.parse(line));
  const total = (of: (usage: NodeJS.ResourceUsage) => number): number =>
    usages.reduce((sum, usage) => sum + of(usage), 0);
  const tenths = (value: number): number => Number(value.toFixed(1));
  return {
    'wall (s)': tenths(seconds),
    'processor (s)': tenths(total((usage) => usage.userCPUTime + usage.systemCPUTime) / 1e6),
    'peak (GB)': tenths((1024 * total((usage) => usage.maxRSS)) / 1e9),
  };
}
