import type { Detection } from '../sequence/detection';
import { clamp } from '../statistics';

const BINS_PER_E = 16;
const BIN_COUNT = 320;
const SMALLEST_CONFIDENCE = 1e-3;
/** Probabilities of 0.6 and 0.98: a detector's usual hit is taken to lie between them. */
const USUAL_PROBABILITY_RANGE = [0.9, 4] as const;
/** A detection without a score counts as a fair hit, but not a certain one. */
const UNSCORED_STRENGTH = 0.8;

/** How to read one detector's scores for one class. */
interface Norm extends Pick<Detection, 'detector' | 'label'> {
  readonly isProbability: boolean;
  readonly usual: number;
}

/**
 * Turns scores on any scale into strengths: 1 for the detector's usual hit and 0 for nothing.
 * Probabilities and logits both become −log(1 − p), which is also close to the score itself on scales
 * such as 0 to 140. The usual hit is the median weighted by that value, so a flood of weak detections
 * hardly moves it.
 */
export class ScoreScale {
  private readonly byDetector = new Map<number, ScoreTally>();
  private readonly byClass = new Map<number, Map<string | undefined, ScoreTally>>();

  /** Most detections are of the same kind as the one before. */
  private latest: Norm | undefined;

  add(detections: readonly Detection[]): void {
    this.latest = undefined;
    for (const detection of detections) {
      if (detection.score === undefined) continue;
      this.detectorTally(detection).add(detection.score);
      this.classTally(detection).add(detection.score);
    }
  }

  strengthOf(detection: Detection): number {
    if (detection.score === undefined) return UNSCORED_STRENGTH;
    const { detector, label } = detection;
    if (!this.latest || this.latest.detector !== detector || this.latest.label !== label) {
      this.latest = this.normOf(detection);
    }
    return confidenceOf(detection.score, this.latest.isProbability) / this.latest.usual;
  }

  private normOf(detection: Detection): Norm {
    const all = this.detectorTally(detection);
    const { isProbability } = all;
    // Classes differ in difficulty, but a class made only of false alarms must not become the norm.
    const ofClass = this.classTally(detection);
    const usual = Math.sqrt(
      all.usual(isProbability) * (ofClass.isEmpty ? all : ofClass).usual(isProbability),
    );
    return { detector: detection.detector, label: detection.label, isProbability, usual };
  }

  private detectorTally({ detector = 0 }: Detection): ScoreTally {
    return tallyIn(this.byDetector, detector);
  }

  private classTally({ detector = 0, label }: Detection): ScoreTally {
    let tallies = this.byClass.get(detector);
    if (!tallies) {
      tallies = new Map();
      this.byClass.set(detector, tallies);
    }
    return tallyIn(tallies, label);
  }
}

function tallyIn<Key>(tallies: Map<Key, ScoreTally>, key: Key): ScoreTally {
  let tally = tallies.get(key);
  if (!tally) {
    tally = new ScoreTally();
    tallies.set(key, tally);
  }
  return tally;
}

function confidenceOf(score: number, isProbability: boolean): number {
  if (isProbability) return -Math.log(1 - clamp(score, 0, 0.999));
  return score > 30 ? score : Math.log1p(Math.exp(score));
}

/** Keeps both readings of the scores, since one score past 1 shows that none was a probability. */
class ScoreTally {
  isEmpty = true;
  isProbability = true;
  private readonly asProbabilities = new WeightedMedian();
  private readonly asLogits = new WeightedMedian();

  add(score: number): void {
    this.isEmpty = false;
    if (score < 0 || score > 1) this.isProbability = false;
    else this.asProbabilities.add(confidenceOf(score, true));
    this.asLogits.add(confidenceOf(score, false));
  }

  usual(isProbability: boolean): number {
    if (!isProbability) return this.asLogits.value();
    return clamp(this.asProbabilities.value(), ...USUAL_PROBABILITY_RANGE);
  }
}

/** The median of positive values, each weighted by itself, from a histogram of their logarithms. */
class WeightedMedian {
  private readonly weights = new Float64Array(BIN_COUNT);
  private total = 0;
  private cached: number | undefined;

  add(value: number): void {
    const bin = Math.floor(BINS_PER_E * Math.log(value / SMALLEST_CONFIDENCE));
    this.weights[clamp(bin, 0, BIN_COUNT - 1)] += value;
    this.total += value;
    this.cached = undefined;
  }

  value(): number {
    this.cached ??= this.search();
    return this.cached;
  }

  private search(): number {
    let remaining = this.total / 2;
    let bin = 0;
    while (bin < BIN_COUNT - 1 && remaining > this.weights[bin]) remaining -= this.weights[bin++];
    const withinBin = remaining > 0 ? remaining / this.weights[bin] : 0;
    return SMALLEST_CONFIDENCE * Math.exp((bin + withinBin) / BINS_PER_E);
  }
}
