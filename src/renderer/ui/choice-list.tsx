import { type ReactNode, useId } from 'react';
import styles from './controls.module.css';

interface ChoiceListProps {
  readonly label: string;
  readonly choices: readonly { name: string; title: string; summary: string }[];
  readonly value: string;
  readonly onChange: (name: string) => void;
}

/** Radio buttons as rows, for choices that need a line of explanation. */
export function ChoiceList({ label, choices, value, onChange }: ChoiceListProps): ReactNode {
  const group = useId();
  return (
    <fieldset className={styles.choices}>
      <legend>{label}</legend>
      {choices.map(({ name, title, summary }) => (
        <label key={name}>
          <input
            type="radio"
            name={group}
            checked={name === value}
            onChange={() => onChange(name)}
          />
          <strong>{title}</strong>
          <span>{summary}</span>
        </label>
      ))}
    </fieldset>
  );
}
