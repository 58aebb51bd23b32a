import type { FrameIndex } from '../../sequence/frame-index';
import type { FrameSpan } from '../../sequence/frame-span';
import type { Annotations } from '../annotations';
import type { Change } from '../change';
import type { Attributes, AttributeValue } from '../keyframe';
import { restated } from '../stretches';
import { Draft, type DraftTrack, nameTracks, requireBox, rewriteTracks } from './draft';
import { heldSpan } from './keyframes';

export function setLocked(annotations: Annotations, ids: readonly number[], on: boolean): Change {
  const draft = new Draft(annotations);
  for (const id of ids) draft.put({ ...draft.existing(id), locked: on || undefined });
  return draft.finish(`${on ? 'Lock' : 'Unlock'} ${nameTracks(ids)}`);
}

export function setHidden(annotations: Annotations, ids: readonly number[], on: boolean): Change {
  const draft = new Draft(annotations);
  for (const id of ids) draft.put({ ...draft.existing(id), hidden: on || undefined });
  return draft.finish(`${on ? 'Hide' : 'Show'} ${nameTracks(ids)}`);
}

/** Turns objects into regions to ignore, or back. */
export function setRegion(annotations: Annotations, ids: readonly number[], on: boolean): Change {
  const draft = new Draft(annotations);
  for (const id of ids) draft.put({ ...draft.editable(id), region: on || undefined });
  return draft.finish(`${on ? 'Ignore' : 'Stop ignoring'} ${nameTracks(ids)}`);
}

/** A name that is not yet a label becomes one. */
export function setLabel(
  annotations: Annotations,
  ids: readonly number[],
  label: string | undefined,
): Change {
  const draft = new Draft(annotations);
  for (const id of ids) {
    const track = draft.editable(id);
    const keyframes = track.keyframes.map((keyframe) =>
      keyframe.label === undefined ? keyframe : { ...keyframe, label: undefined },
    );
    draft.put({ ...track, label, keyframes });
  }
  return draft.finish(`Label ${nameTracks(ids)}`);
}

/** One value for the whole track, in place of any per frame. Undefined removes the attribute. */
export function setTrackAttribute(
  annotations: Annotations,
  ids: readonly number[],
  name: string,
  value: AttributeValue | undefined,
): Change {
  const draft = new Draft(annotations);
  for (const id of ids) draft.put(withTrackAttribute(draft.editable(id), name, value));
  return draft.finish(`Set ${name} of ${nameTracks(ids)}`);
}

/** On a span of frames, or from one frame up to the next keyframe. It overrides the track's value. */
export function setFrameAttribute(
  annotations: Annotations,
  ids: readonly number[],
  frames: FrameIndex | FrameSpan,
  name: string,
  value: AttributeValue | undefined,
): Change {
  return rewriteTracks(annotations, `Set ${name} of ${nameTracks(ids)}`, ids, (track) => {
    const { keyframes } = track;
    const span =
      typeof frames === 'number' ? heldSpan(keyframes, requireBox(track, frames).frame) : frames;
    return restated(keyframes, span, annotations.frameCount, (keyframe) => ({
      ...keyframe,
      attributes: withValue(keyframe.attributes, name, value),
    }));
  });
}

function withTrackAttribute(
  track: DraftTrack,
  name: string,
  value: AttributeValue | undefined,
): DraftTrack {
  const keyframes = track.keyframes.map((keyframe) =>
    keyframe.attributes
      ? { ...keyframe, attributes: withValue(keyframe.attributes, name) }
      : keyframe,
  );
  return { ...track, attributes: withValue(track.attributes, name, value), keyframes };
}

function withValue(
  attributes: Attributes | undefined,
  name: string,
  value?: AttributeValue,
): Attributes | undefined {
  if (value !== undefined) return { ...attributes, [name]: value };
  const others = Object.entries(attributes ?? {}).filter(([other]) => other !== name);
  return others.length > 0 ? Object.fromEntries(others) : undefined;
}
