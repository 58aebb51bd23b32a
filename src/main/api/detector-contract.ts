import type { FrameSpan } from '../../core/sequence/frame-span';
import type { DetectionSettings } from '../detector/detect-sequence';

export type ExampleSource = 'annotations' | 'truth';

export interface ModelEntry {
  readonly name: string;
  readonly path: string;
}

/** What there is to train on, up to the last box that was placed. A source without boxes is absent. */
export type TrainingSources = Partial<
  Record<ExampleSource, { readonly range: FrameSpan; readonly labels: readonly string[] }>
>;

export interface TrainRequest {
  readonly source: ExampleSource;
  readonly name: string;
  readonly range?: FrameSpan;
  readonly labels?: readonly string[];
  readonly mirror?: boolean;
}

export interface DetectRequest extends DetectionSettings {
  /** The path of a model file. */
  readonly model: string;
}
