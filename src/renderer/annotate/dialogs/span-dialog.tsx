import { type ReactNode, useState } from 'react';
import type { Annotations } from '../../../core/annotations/annotations';
import type { Change } from '../../../core/annotations/change';
import { deleteBoxes } from '../../../core/annotations/edits/boxes';
import { confirm, release } from '../../../core/annotations/edits/confirmation';
import { nameTracks } from '../../../core/annotations/edits/draft';
import { markFrames } from '../../../core/annotations/edits/keyframes';
import { setFrameAttribute } from '../../../core/annotations/edits/properties';
import type { AttributeValue } from '../../../core/annotations/keyframe';
import { toFrameIndex, toFrameNumber } from '../../../core/sequence/frame-index';
import type { FrameSpan } from '../../../core/sequence/frame-span';
import { FormDialog } from '../../ui/dialog';
import type { DialogProps } from '../../ui/dialog-stack';
import { Field, Input, Select } from '../../ui/fields';
import { editedFrame } from '../editing';
import { apply, currentEditor } from '../editor-store';
import { AttributeControl } from '../inspector/attribute-control';
import { attributesOf } from '../inspector/attribute-list';

type Mark = (annotations: Annotations, ids: readonly number[], span: FrameSpan) => Change;

const MARKS: Readonly<Record<string, Mark>> = {
  Occluded: (...where) => markFrames(...where, { occlusion: 1 }),
  'Not occluded': (...where) => markFrames(...where, { occlusion: 0 }),
  Outside: deleteBoxes,
  'Not to be scored': (...where) => markFrames(...where, { ignored: true }),
  'To be scored': (...where) => markFrames(...where, { ignored: undefined }),
  Confirmed: confirm,
  'Not confirmed': release,
};

/** On a track with a keyframe in every frame, the keys reach one frame only; this reaches any. */
export function SpanDialog({ ids, close }: DialogProps & { ids: readonly number[] }): ReactNode {
  const { annotations } = currentEditor();
  const track = annotations.track(ids[0]);
  const attributes = track
    ? attributesOf(annotations, track, editedFrame()).filter(({ perFrame }) => perFrame)
    : [];
  const [first, setFirst] = useState(`${toFrameNumber(editedFrame())}`);
  const [last, setLast] = useState(`${toFrameNumber(Math.max(editedFrame(), track?.last ?? 0))}`);
  const [choice, setChoice] = useState(0);
  const [value, setValue] = useState<AttributeValue>();
  const marks = Object.values(MARKS);
  const attribute = choice < marks.length ? undefined : attributes[choice - marks.length];
  const titles = [...Object.keys(MARKS), ...attributes.map(({ name }) => `Attribute: ${name}`)];

  function submit(): void {
    const span = { first: toFrameIndex(Number(first)), last: toFrameIndex(Number(last)) };
    const given = value ?? (attribute?.kind === 'flag' ? false : undefined);
    apply(
      attribute
        ? setFrameAttribute(annotations, ids, span, attribute.name, given)
        : marks[choice](annotations, ids, span),
    );
  }

  const frameField = (
    label: string,
    text: string,
    min: string,
    set: typeof setFirst,
  ): ReactNode => (
    <Field label={label} layout="row">
      {(control) => (
        <Input
          {...control}
          type="number"
          required
          min={min}
          max={annotations.frameCount}
          value={text}
          onChange={(event) => set(event.target.value)}
        />
      )}
    </Field>
  );
  return (
    <FormDialog
      title={`Mark frames of ${nameTracks(ids)}`}
      action="Mark"
      width={380}
      close={close}
      onSubmit={submit}
    >
      {frameField('First frame', first, '1', setFirst)}
      {frameField('Last frame', last, first, setLast)}
      <Field label="Mark as" layout="row">
        {(control) => (
          <Select
            {...control}
            value={choice}
            onChange={(event) => {
              setChoice(Number(event.target.value));
              setValue(undefined);
            }}
          >
            {titles.map((title, position) => (
              <option key={title} value={position}>
                {title}
              </option>
            ))}
          </Select>
        )}
      </Field>
      {attribute && (
        <Field label="Value" layout="row">
          {({ id }) => (
            <AttributeControl id={id} definition={attribute} value={value} onChange={setValue} />
          )}
        </Field>
      )}
    </FormDialog>
  );
}
