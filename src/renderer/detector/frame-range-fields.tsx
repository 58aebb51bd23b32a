import type { ReactNode } from 'react';
import { toFrameIndex, toFrameNumber } from '../../core/sequence/frame-index';
import type { FrameSpan } from '../../core/sequence/frame-span';
import { Field, Input } from '../ui/fields';

interface FrameRangeFieldsProps {
  /** As typed: frame numbers. */
  readonly value: TypedRange;
  readonly frameCount: number;
  readonly onChange: (value: TypedRange) => void;
}

export type TypedRange = Readonly<Record<keyof FrameSpan, string>>;

export function typedRange({ first, last }: FrameSpan): TypedRange {
  return { first: `${toFrameNumber(first)}`, last: `${toFrameNumber(last)}` };
}

export function rangeOf({ first, last }: TypedRange): FrameSpan {
  return { first: toFrameIndex(Number(first)), last: toFrameIndex(Number(last)) };
}

export function FrameRangeFields({
  value,
  frameCount,
  onChange,
}: FrameRangeFieldsProps): ReactNode {
  return (['first', 'last'] as const).map((end) => (
    <Field key={end} label={end === 'first' ? 'First frame' : 'Last frame'} layout="row">
      {(ids) => (
        <Input
          {...ids}
          type="number"
          required
          min={end === 'first' ? 1 : value.first}
          max={frameCount}
          value={value[end]}
          onChange={(event) => onChange({ ...value, [end]: event.target.value })}
        />
      )}
    </Field>
  ));
}
