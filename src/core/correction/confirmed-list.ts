import type { AnnotatedTrack } from '../annotations/annotated-track';
import type { Annotations } from '../annotations/annotations';
import type { Change } from '../annotations/change';
import { release, releaseStatement } from '../annotations/edits/confirmation';
import { setLocked } from '../annotations/edits/properties';
import { anchoredTrack, isFinished, type Statement, statementsOf } from '../annotations/statements';
import { type FrameIndex, toFrameNumber } from '../sequence/frame-index';
import { type FrameSpan, nameFrames } from '../sequence/frame-span';
import { confirmedSpans } from './confirmed-spans';

/** One thing that binds a re-solve: a statement by its key, or some or all of a track's boxes. */
export type Binding = { readonly text: string; readonly frame: FrameIndex } & (
  | { readonly key: string }
  | { readonly id: number; readonly span?: FrameSpan }
);

/** In frame order. With ids, only what is said of those tracks. */
export function listBindings(annotations: Annotations, ids: readonly number[] = []): Binding[] {
  const isMeant = ({ id }: AnnotatedTrack): boolean => ids.length === 0 || ids.includes(id);
  const boxes = annotations.tracks().filter(isMeant).flatMap(bindingsOf);
  const statements = statementsOf(annotations).flatMap((statement) => {
    const { kind, key, anchors } = statement;
    const tracks =
      kind === 'nothing' ? [] : anchors.flatMap((at) => anchoredTrack(annotations, at) ?? []);
    const isVoid = kind !== 'nothing' && tracks.length < anchors.length;
    if (isVoid || (ids.length > 0 && !tracks.some(isMeant))) return [];
    return { key, frame: anchors[0].frame, text: describe(statement, tracks) };
  });
  return [...boxes, ...statements].sort((a, b) => a.frame - b.frame);
}

/** A locked track is unlocked, and may still be confirmed after that. */
export function releaseBinding(annotations: Annotations, binding: Binding): Change {
  if ('key' in binding) return releaseStatement(annotations, binding.key);
  const { id, span } = binding;
  return annotations.track(id)?.locked
    ? setLocked(annotations, [id], false)
    : release(annotations, [id], span);
}

export function bindingOfBoxes({ id, locked }: AnnotatedTrack, span: FrameSpan): Binding {
  const text = `Track ${id} is ${locked ? 'locked' : `confirmed on ${nameFrames(span)}`}.`;
  return { id, span, frame: span.first, text };
}

function bindingsOf(track: AnnotatedTrack): Binding[] {
  const { id, first, locked, region } = track;
  if (region) return [];
  if (!isFinished(track)) return confirmedSpans(track).map((span) => bindingOfBoxes(track, span));
  return [
    { id, frame: first, text: `Track ${id} is ${locked ? 'locked' : 'confirmed as a whole'}.` },
  ];
}

function describe({ kind, anchors }: Statement, [one, other]: readonly AnnotatedTrack[]): string {
  const span = { first: anchors[0].frame, last: anchors[anchors.length - 1].frame };
  const [first, last] = [toFrameNumber(span.first), toFrameNumber(span.last)];
  if (kind === 'nothing') {
    return `Rejected ${first === last ? 'box' : 'boxes'} on ${nameFrames(span)}.`;
  }
  if (kind === 'apart') {
    return `Track ${one.id} on frame ${first} is not track ${other.id} on frame ${last}.`;
  }
  return `Track ${one.id} ${kind === 'start' ? 'begins' : 'ends'} on frame ${first}.`;
}
