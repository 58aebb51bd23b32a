import { Slider as RadixSlider, Switch as RadixSwitch } from 'radix-ui';
import { type ComponentProps, type ReactNode, useId } from 'react';
import styles from './controls.module.css';

/** What ties a control to its field's label and help. */
export interface ControlIds {
  readonly id: string;
  readonly 'aria-describedby'?: string;
}

export interface FieldProps {
  readonly label: string;
  readonly help?: string;
  /** `row` puts a small control to the right of its label. */
  readonly layout?: 'stack' | 'row';
  readonly children: (ids: ControlIds) => ReactNode;
}

export function Field({ label, help, layout = 'stack', children }: FieldProps): ReactNode {
  const id = useId();
  const helpId = help ? `${id}-help` : undefined;
  return (
    <div className={styles.field} data-layout={layout}>
      <label htmlFor={id}>{label}</label>
      <div className={styles.fieldControl}>{children({ id, 'aria-describedby': helpId })}</div>
      {help && <p id={helpId}>{help}</p>}
    </div>
  );
}

export function Input({ unit, ...rest }: ComponentProps<'input'> & { unit?: string }): ReactNode {
  return (
    <span className={styles.input}>
      <input spellCheck={false} autoComplete="off" {...rest} />
      {unit && <span>{unit}</span>}
    </span>
  );
}

export function Select(props: ComponentProps<'select'>): ReactNode {
  return <select className={styles.select} {...props} />;
}

export function Switch(props: RadixSwitch.SwitchProps): ReactNode {
  return (
    <RadixSwitch.Root className={styles.switch} {...props}>
      <RadixSwitch.Thumb className={styles.switchThumb} />
    </RadixSwitch.Root>
  );
}

interface SliderProps {
  readonly label: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly step: number;
  readonly onChange: (value: number) => void;
  /** When the thumb is let go. */
  readonly onCommit?: (value: number) => void;
}

export function Slider({ label, value, onChange, onCommit, ...range }: SliderProps): ReactNode {
  return (
    <RadixSlider.Root
      className={styles.slider}
      value={[value]}
      onValueChange={([next]) => onChange(next)}
      onValueCommit={([next]) => onCommit?.(next)}
      {...range}
    >
      <RadixSlider.Track className={styles.sliderTrack} />
      <RadixSlider.Thumb className={styles.sliderThumb} aria-label={label} />
    </RadixSlider.Root>
  );
}
