/** The parts of q_ii in equation (17), each under the temporal discount (16). */
export class MeritTerms {
  /** The cost of a new track, or all the merit of the past that it was grafted onto. */
  start = 0;
  evidence = 0;
  motion = 0;
  colour = 0;
  holes = 0;
  /** What it lost to terminated tracks, which are always selected (section 8.3). */
  exclusion = 0;
  /** What it earned by following a person's corrections. */
  pins = 0;

  get sum(): number {
    return (
      this.start +
      this.evidence +
      this.motion +
      this.colour +
      this.holes +
      this.exclusion +
      this.pins
    );
  }

  /** Becomes `source` times `factor`. */
  assign(source: MeritTerms, factor: number): void {
    this.start = factor * source.start;
    this.evidence = factor * source.evidence;
    this.motion = factor * source.motion;
    this.colour = factor * source.colour;
    this.holes = factor * source.holes;
    this.exclusion = factor * source.exclusion;
    this.pins = factor * source.pins;
  }
}
