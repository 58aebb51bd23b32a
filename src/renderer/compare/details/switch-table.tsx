import { type ReactNode, useMemo } from 'react';
import { groupBy } from '../../../core/group-by';
import { nameOfRun, visit } from '../navigation';
import type { Subject } from '../scoring/findings';
import styles from './identities.module.css';

const MOST_ROWS = 20;

/** The objects whose ribbons are worth a look. Choosing one goes to its first switch. */
export function SwitchTable({
  subjects,
  currentId,
}: {
  subjects: readonly Subject[];
  currentId?: number;
}): ReactNode {
  const rows = useMemo(() => {
    const switches = subjects.flatMap((subject) =>
      subject.findings
        .filter(({ kind }) => kind === 'switch')
        .map((finding) => ({ subject, finding })),
    );
    return [...groupBy(switches, ({ finding }) => finding.target.trueId)]
      .sort(([, a], [, b]) => b.length - a.length)
      .slice(0, MOST_ROWS);
  }, [subjects]);
  if (rows.length === 0) return null;
  return (
    <table className={styles.trouble}>
      <caption>Objects with the most switches</caption>
      <thead>
        <tr>
          <th scope="col">Object</th>
          {subjects.map(({ key }) => (
            <th key={key} scope="col">
              {nameOfRun(key)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([trueId, switches]) => (
          <tr key={trueId} data-current={trueId === currentId}>
            <th scope="row">
              <button type="button" onClick={() => visit(switches[0].subject, switches[0].finding)}>
                Object {trueId}
              </button>
            </th>
            {subjects.map((each) => (
              <td key={each.key}>{switches.filter(({ subject }) => subject === each).length}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
