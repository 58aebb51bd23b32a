import { lazy } from '../../core/lazy';
import {
  type PackedEvidence,
  splitEvidence,
  unpackEvidence,
  unpackSelected,
} from '../../core/packing/findings';
import type { Detection } from '../../core/sequence/detection';
import type { FrameIndex } from '../../core/sequence/frame-index';
import type { StoredFindings } from './store/stored-findings';

/** A project's stored findings, each part unpacked when it is first needed. */
export class ProjectFindings {
  readonly model: string;
  readonly detections: () => Detection[][];
  readonly hypotheses: () => Detection[][];
  private readonly frames: readonly PackedEvidence[];

  constructor({ model, evidence }: StoredFindings, frameCount: number) {
    this.model = model;
    this.frames = splitEvidence(evidence, frameCount);
    this.detections = lazy(() => this.frames.map(unpackSelected));
    this.hypotheses = lazy(() => this.frames.map((frame) => unpackEvidence(frame).hypotheses));
  }

  get detectionCount(): number {
    return this.detections().reduce((count, inFrame) => count + inFrame.length, 0);
  }

  at(frame: FrameIndex): PackedEvidence | undefined {
    return this.frames.at(frame);
  }
}
