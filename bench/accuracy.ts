import type { Scores } from '../src/core/evaluation/scores';
import type { RunSettings } from '../src/core/trackers/run';
import { WITHOUT_EACH_PART } from './support/parts';
import { isDataMissing, loadSet, type SetName, scoreSet, trackSet } from './support/recordings';

interface Case {
  readonly title: string;
  readonly set: SetName;
  readonly online?: boolean;
  readonly label?: string;
  readonly target: string;
}

const CASES: readonly Case[] = [
  { title: 'mot17', set: 'mot17', target: '73.5, at most 85 switches' },
  { title: 'mot17, online', set: 'mot17', online: true, target: '70.6' },
  { title: 'mot17-3fps', set: 'mot17-3fps', target: '72' },
  { title: 'PETS', set: 'PETS', target: '52' },
  { title: 'KITTI cars', set: 'KITTI', label: 'car', target: '77' },
  { title: 'KITTI pedestrians', set: 'KITTI', label: 'pedestrian', target: '48' },
];

const VARIANTS: Readonly<Record<string, Partial<RunSettings>>> = {
  'coupled, whole': {},
  ...WITHOUT_EACH_PART,
  bytetrack: { tracker: 'bytetrack' },
  ocsort: { tracker: 'ocsort' },
  sort: { tracker: 'sort' },
};

/** The coupled tracker's defaults on real data, and what each of its parts adds. */
export async function run(): Promise<void> {
  if (isDataMissing()) return;
  const headline: Record<string, object> = {};
  for (const item of CASES) {
    const { HOTA, IDF1, MOTA, IDSW } = await score(item, { online: item.online });
    const [hota, idf1, mota] = [HOTA, IDF1, MOTA].map(inTenths);
    headline[item.title] = {
      HOTA: hota,
      IDF1: idf1,
      MOTA: mota,
      switches: IDSW,
      'target HOTA': item.target,
    };
  }
  console.table(headline);

  const parts: Record<string, Record<string, number>> = {};
  for (const [variant, settings] of Object.entries(VARIANTS)) {
    parts[variant] = {};
    for (const item of CASES.filter(({ online }) => !online)) {
      parts[variant][item.title] = inTenths((await score(item, settings)).HOTA);
    }
  }
  console.log('HOTA in hindsight');
  console.table(parts);
}

async function score({ set, label }: Case, settings: Partial<RunSettings>): Promise<Scores> {
  const recordings = await loadSet(set);
  return scoreSet(recordings, trackSet(recordings, settings), label);
}

function inTenths(value: number): number {
  return Number(value.toFixed(1));
}
