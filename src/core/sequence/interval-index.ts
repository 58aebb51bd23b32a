import type { FrameIndex } from './frame-index';
import type { FrameSpan } from './frame-span';

/**
 * Finds the spans that touch some frames without looking at the rest. The spans are sorted by their
 * start and read as a balanced tree, in which each node knows the latest end beneath it.
 */
export class IntervalIndex<Span extends FrameSpan> {
  private readonly spans: readonly Span[];
  private readonly latestEnds: Float64Array;

  constructor(spans: readonly Span[]) {
    this.spans = spans.toSorted((a, b) => a.first - b.first);
    this.latestEnds = new Float64Array(spans.length);
    this.measure(0, spans.length);
  }

  /** In order of their first frame. */
  overlapping(first: FrameIndex, last: FrameIndex = first): Span[] {
    const found: Span[] = [];
    const visit = (from: number, to: number): void => {
      const middle = (from + to) >> 1;
      if (from >= to || this.latestEnds[middle] < first) return;
      visit(from, middle);
      const span = this.spans[middle];
      if (span.first > last) return;
      if (span.last >= first) found.push(span);
      visit(middle + 1, to);
    };
    visit(0, this.spans.length);
    return found;
  }

  private measure(from: number, to: number): number {
    if (from >= to) return Number.NEGATIVE_INFINITY;
    const middle = (from + to) >> 1;
    const beneath = Math.max(this.measure(from, middle), this.measure(middle + 1, to));
    this.latestEnds[middle] = Math.max(this.spans[middle].last, beneath);
    return this.latestEnds[middle];
  }
}
