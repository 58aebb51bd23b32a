import type { AssociationMatrix } from './association-matrix';
import { MAX_LABELS } from './labelling';

/** A particle names its track by a slot, which is used again once the track has no particles. */
export const MAX_SLOTS = 4096;

/** The active tracks, and how they end, begin and are recovered (sections III-D to III-F). */
export class TrackTable {
  /** For each slot, the key of its track, or 0 if it is vacant. Slot 0 stays so. */
  readonly keys = new Int32Array(MAX_SLOTS);
  /** The slots that were deactivated in this frame, even if they were then recovered. */
  readonly isDeactivated = new Uint8Array(MAX_SLOTS);
  /** One more than the highest slot in use. */
  length = 1;
  deactivations = 0;
  recoveries = 0;
  private nextKey = 1;
  private readonly awaitsRecovery = new Uint8Array(MAX_SLOTS);
  private readonly dominantLabels = new Int32Array(MAX_SLOTS);
  private readonly strongestTracks = new Int32Array(MAX_LABELS + 1);

  /** How many rows M needs, if every label should start a track. */
  rowsFor(labels: number): number {
    return Math.min(this.length + labels, MAX_SLOTS);
  }

  /** Leaves M ready for the particles to draw their identities from. */
  update(matrix: AssociationMatrix, leastCompactness: number, leastFreedom: number): void {
    for (let label = 1; label < matrix.labels; label++) {
      this.strongestTracks[label] = matrix.strongestTrack(label);
    }
    this.deactivate(matrix, leastCompactness);
    // A deactivated track is recovered only once, so the label that holds most of it asks first.
    for (let label = 1; label < matrix.labels; label++) {
      if (this.dominantLabels[this.strongestTracks[label]] === label) {
        this.create(matrix, label, leastFreedom);
      }
    }
    for (let label = 1; label < matrix.labels; label++) this.create(matrix, label, leastFreedom);
    while (this.length > 1 && this.keys[this.length - 1] === 0) this.length--;
  }

  /** Section III-D: a track ends when it has no particles, or when it has spread over several labels. */
  private deactivate(matrix: AssociationMatrix, leastCompactness: number): void {
    this.isDeactivated.fill(0);
    this.awaitsRecovery.fill(0);
    for (let slot = 1; slot < this.length; slot++) {
      if (matrix.particlesOf(slot) === 0) this.keys[slot] = 0;
      if (this.keys[slot] === 0 || matrix.compactness(slot) >= leastCompactness) continue;
      this.dominantLabels[slot] = matrix.dominantLabel(slot);
      this.isDeactivated[slot] = 1;
      this.awaitsRecovery[slot] = 1;
      this.deactivations++;
      for (let label = 0; label < matrix.labels; label++) matrix.move(slot, 0, label);
    }
  }

  /** Sections III-E and III-F. Equation (9) gives the label's free particles to the new track. */
  private create(matrix: AssociationMatrix, label: number, leastFreedom: number): void {
    if (matrix.freedom(label) <= leastFreedom) return;
    const strongest = this.strongestTracks[label];
    if (this.awaitsRecovery[strongest]) {
      // Equations (11) and (12): the new track is the deactivated one.
      this.awaitsRecovery[strongest] = 0;
      this.recoveries++;
      matrix.move(0, strongest, label);
      return;
    }
    const slot = this.keys.indexOf(0, 1);
    if (slot < 0) return;
    this.keys[slot] = this.nextKey++;
    this.length = Math.max(this.length, slot + 1);
    matrix.move(0, slot, label);
  }
}
