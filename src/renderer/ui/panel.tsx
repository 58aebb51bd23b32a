import type { ReactNode, Ref } from 'react';
import styles from './panel.module.css';

interface PanelProps {
  readonly title: string;
  /** Shown in place of the title. */
  readonly heading?: ReactNode;
  /** Beside the title. */
  readonly detail?: ReactNode;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Panel({ title, heading, detail, actions, children }: PanelProps): ReactNode {
  return (
    <section className={styles.panel} aria-label={title}>
      <PanelBar actions={actions}>
        <h2>{heading ?? title}</h2>
        {detail}
      </PanelBar>
      {children}
    </section>
  );
}

export function PanelBar(props: { actions?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className={styles.bar}>
      {props.children}
      <div className={styles.actions}>{props.actions}</div>
    </div>
  );
}

export function ScrollArea({ children }: { children: ReactNode }): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <div className={styles.scroll} tabIndex={0}>
      {children}
    </div>
  );
}

interface SectionProps {
  readonly ref?: Ref<HTMLDivElement>;
  readonly title: ReactNode;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Section({ ref, title, actions, children }: SectionProps): ReactNode {
  return (
    <div ref={ref} className={styles.section}>
      <div className={styles.sectionTitle}>
        <h3>{title}</h3>
        {actions}
      </div>
      {children}
    </div>
  );
}

export function Facts({ children }: { children: ReactNode }): ReactNode {
  return <dl className={styles.facts}>{children}</dl>;
}

export function Fact({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

export function Note({ children }: { children: ReactNode }): ReactNode {
  return <p className={styles.note}>{children}</p>;
}
