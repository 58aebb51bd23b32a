import type { Particles } from './particle-grid';

/**
 * M(τ, l): how many particles of track τ lie on label l (section III-B). Track 0 holds the free
 * particles, and label 0 those on no label.
 */
export class AssociationMatrix {
  /** Rows and columns in use, 0 included. */
  tracks = 1;
  labels = 1;
  private values = new Int32Array(1024);

  /** Equations (3) and (4). There must be a row for every track, and for those about to be created. */
  tally(
    { starts, identities }: Particles,
    labelOfCell: Int32Array,
    tracks: number,
    labels: number,
  ): void {
    this.tracks = tracks;
    this.labels = labels;
    if (this.values.length < tracks * labels) this.values = new Int32Array(2 * tracks * labels);
    const { values } = this;
    values.fill(0, 0, tracks * labels);
    for (let cell = 0; cell < labelOfCell.length; cell++) {
      const column = labelOfCell[cell] * tracks;
      const end = starts[cell + 1];
      for (let particle = starts[cell]; particle < end; particle++) {
        values[column + identities[particle]]++;
      }
    }
  }

  at(track: number, label: number): number {
    return this.values[label * this.tracks + track];
  }

  /** Gives one track's particles on a label to another. */
  move(from: number, to: number, label: number): void {
    this.values[label * this.tracks + to] += this.at(from, label);
    this.values[label * this.tracks + from] = 0;
  }

  particlesOf(track: number): number {
    let total = 0;
    for (let label = 0; label < this.labels; label++) total += this.at(track, label);
    return total;
  }

  particlesOn(label: number): number {
    let total = 0;
    for (let track = 0; track < this.tracks; track++) total += this.at(track, label);
    return total;
  }

  /** λ(τ), equation (6); 0 if the track is on no label. */
  dominantLabel(track: number): number {
    let dominant = 0;
    for (let label = 1, most = 0; label < this.labels; label++) {
      if (this.at(track, label) <= most) continue;
      dominant = label;
      most = this.at(track, label);
    }
    return dominant;
  }

  /** k(τ), equation (7). Particles on no label are hidden or stray, and do not count as spread. */
  compactness(track: number): number {
    const dominant = this.dominantLabel(track);
    return dominant === 0
      ? 1
      : (this.at(track, dominant) + this.at(track, 0)) / this.particlesOf(track);
  }

  /** f(l), equation (8). */
  freedom(label: number): number {
    return this.at(0, label) / this.particlesOn(label);
  }

  /** T(l), equation (10); 0 if no track touches the label. */
  strongestTrack(label: number): number {
    let strongest = 0;
    for (let track = 1, most = 0; track < this.tracks; track++) {
      if (this.at(track, label) <= most) continue;
      strongest = track;
      most = this.at(track, label);
    }
    return strongest;
  }
}
