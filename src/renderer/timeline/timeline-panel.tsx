import type { ComponentProps, ReactNode } from 'react';
import { Note } from '../ui/panel';
import { counted } from '../ui/wording';
import { useSession } from '../workspace/use-session';
import { Timeline } from './timeline';
import styles from './timeline.module.css';
import { TimelineBar } from './timeline-bar';

export function TimelinePanel(props: ComponentProps<typeof Timeline>): ReactNode {
  const { lidarOnly } = useSession().summary;
  const count = props.lanes?.laneById.size ?? props.tracks?.outlines.length;
  return (
    <section className={styles.panel} aria-label="Timeline">
      <TimelineBar>
        <div className={styles.count}>
          {count !== undefined && <Note>{counted(count, 'track')}</Note>}
        </div>
      </TimelineBar>
      <Timeline {...props} />
      {!count && (
        <p className={styles.hint}>
          Run a tracker{!lidarOnly && ', or draw a box,'} to get a bar here for each track.
        </p>
      )}
    </section>
  );
}
