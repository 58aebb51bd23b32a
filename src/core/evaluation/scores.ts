import type { ClearCounts } from './counting/clear';
import { HOTA_THRESHOLDS, type HotaCounts } from './counting/hota';

/** Everything that scores are made from. Pooling sequences is adding these up. */
export interface Counts {
  readonly boxes: { readonly truth: number; readonly result: number };
  readonly tracks: { readonly truth: number; readonly result: number };
  readonly hota: readonly HotaCounts[];
  readonly clear: ClearCounts;
  readonly identityMatches: number;
}

const HOTA_NAMES = ['HOTA', 'DetA', 'AssA', 'LocA', 'DetRe', 'DetPr', 'AssRe', 'AssPr'] as const;

/** In per cent. */
export type HotaScores = Readonly<Record<(typeof HOTA_NAMES)[number], number>>;

export interface ThresholdScores extends HotaScores {
  readonly threshold: number;
}

type Percentage = 'MOTA' | 'MOTP' | 'Recall' | 'Precision' | 'IDF1' | 'IDP' | 'IDR';
type Count = 'TP' | 'FP' | 'FN' | 'IDSW' | 'Frag' | 'MT' | 'PT' | 'ML' | 'IDTP' | 'IDFP' | 'IDFN';

export type Scores = HotaScores & Readonly<Record<Percentage | Count, number>>;

export function scoresByThreshold({ boxes, hota }: Counts): ThresholdScores[] {
  return hota.map((counts, index) => {
    const { matches } = counts;
    const DetA = percent(matches, boxes.truth + boxes.result - matches);
    const AssA = percent(counts.association, matches);
    return {
      threshold: Number(HOTA_THRESHOLDS[index].toFixed(2)),
      HOTA: Math.sqrt(DetA * AssA),
      DetA,
      AssA,
      // TrackEval counts a threshold without matches as perfectly located.
      LocA: matches === 0 ? 100 : percent(counts.overlap, matches),
      DetRe: percent(matches, boxes.truth),
      DetPr: percent(matches, boxes.result),
      AssRe: percent(counts.associationRecall, matches),
      AssPr: percent(counts.associationPrecision, matches),
    };
  });
}

export function scoresOf(counts: Counts): Scores {
  const { boxes, tracks, clear, identityMatches } = counts;
  const falsePositives = boxes.result - clear.matches;
  return {
    ...meanOverThresholds(scoresByThreshold(counts)),
    MOTA: percent(clear.matches - falsePositives - clear.switches, boxes.truth),
    MOTP: percent(clear.overlap, clear.matches),
    Recall: percent(clear.matches, boxes.truth),
    Precision: percent(clear.matches, boxes.result),
    IDF1: percent(2 * identityMatches, boxes.truth + boxes.result),
    IDP: percent(identityMatches, boxes.result),
    IDR: percent(identityMatches, boxes.truth),
    TP: clear.matches,
    FP: falsePositives,
    FN: boxes.truth - clear.matches,
    IDSW: clear.switches,
    Frag: clear.fragmentations,
    MT: clear.mostlyTracked,
    PT: clear.partlyTracked,
    ML: tracks.truth - clear.mostlyTracked - clear.partlyTracked,
    IDTP: identityMatches,
    IDFP: boxes.result - identityMatches,
    IDFN: boxes.truth - identityMatches,
  };
}

function meanOverThresholds(curve: readonly HotaScores[]): HotaScores {
  const mean = (name: keyof HotaScores): number =>
    curve.reduce((total, scores) => total + scores[name], 0) / curve.length;
  return Object.fromEntries(HOTA_NAMES.map((name) => [name, mean(name)])) as HotaScores;
}

function percent(part: number, whole: number): number {
  return whole === 0 ? 0 : (100 * part) / whole;
}
