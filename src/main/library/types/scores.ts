import type { BoxTable } from './boxes.js';

/** MOT16 has the rules of MOT17. */
export type Rules = 'mot15' | 'mot17' | 'mot20' | 'kitti';

export interface EvaluateOptions {
  /** The class to score; by default pedestrian, or car in KITTI. */
  readonly label?: string;
  /** By default they are told from the ground truth. */
  readonly rules?: Rules;
  /** Scores only these frames. They count from 0, and both ends are included. */
  readonly frames?: { readonly first: number; readonly last: number };
  /** Passes over the frames that have no ground truth. */
  readonly annotatedOnly?: boolean;
  /** Matches positions on the ground within this many metres; by default 1, if there are no boxes. */
  readonly maxDistance?: number;
}

type Hota = 'HOTA' | 'DetA' | 'AssA' | 'LocA' | 'DetRe' | 'DetPr' | 'AssRe' | 'AssPr';
type Percentage = Hota | 'MOTA' | 'MOTP' | 'Recall' | 'Precision' | 'IDF1' | 'IDP' | 'IDR';
type Count = 'TP' | 'FP' | 'FN' | 'IDSW' | 'Frag' | 'MT' | 'PT' | 'ML' | 'IDTP' | 'IDFP' | 'IDFN';

/** Ratios are in per cent. */
export type Scores = Readonly<Record<Percentage | Count, number>>;

export interface Evaluation {
  readonly scores: Scores;
  readonly rules: Rules;
  /** The class that was scored, where there are classes. */
  readonly label?: string;
  /** Signs that the tables do not belong together, or that part of them was not scored. */
  readonly warnings: readonly string[];
}

export interface TruthAndResult {
  readonly truth: BoxTable;
  readonly result: BoxTable;
}

export interface SetEvaluation {
  /** From the sequences' summed counts, as in TrackEval's COMBINED row. */
  readonly scores: Scores;
  readonly sequences: readonly Evaluation[];
}
