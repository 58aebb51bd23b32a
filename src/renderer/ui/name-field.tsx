import type { ReactNode } from 'react';
import { Field, type FieldProps, Input } from './fields';

/** The longest name that the service takes for a run or a model. */
export const MAX_NAME_LENGTH = 80;

interface NameFieldProps extends Omit<FieldProps, 'children'> {
  readonly value: string;
  readonly placeholder?: string;
  readonly onChange: (name: string) => void;
}

export function NameField({ value, placeholder, onChange, ...field }: NameFieldProps): ReactNode {
  return (
    <Field {...field}>
      {(ids) => (
        <Input
          {...ids}
          value={value}
          placeholder={placeholder}
          maxLength={MAX_NAME_LENGTH}
          onChange={(event) => onChange(event.target.value)}
        />
      )}
    </Field>
  );
}
