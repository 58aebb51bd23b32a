import { ArrowLeftToLine, ArrowRightToLine, Route, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { DIRECTIONS, endOf, type FollowedLeg, type Stop } from '../../../core/following/leg';
import { toFrameNumber } from '../../../core/sequence/frame-index';
import { Keycaps } from '../../commands/keycaps';
import { reportFailure } from '../../notices/notice-store';
import { cancelJob, useJobs } from '../../runs/job-store';
import { useSelection } from '../../tracks/selection';
import { Button, IconButton } from '../../ui/button';
import { ProgressBar } from '../../ui/feedback';
import { counted } from '../../ui/wording';
import { useEditor } from '../editor-store';
import { useIsEditing } from '../use-annotations';
import styles from './following.module.css';
import { followObject, followTrack, goToStop, joinAtStop } from './following-commands';
import { dismissFollowing, useFollowing } from './following-store';

/** The offer to follow a box that was just drawn, the progress, or the report; else `children`. */
export function FollowingCard({ children }: { children: ReactNode }): ReactNode {
  const { track, legs, jobs } = useFollowing();
  const isCurrent = useEditor(
    ({ editor }) => track && editor?.annotations.track(track.id) === track,
  );
  const isSelected = useSelection(({ selectedId }) => selectedId === track?.id);
  const latest = [...jobs].at(-1);
  if (!useIsEditing()) return children;
  if (latest) return <Progress id={latest[0]} jobId={latest[1]} />;
  if (!track || !isCurrent) return children;
  if (legs) return legs.length > 0 ? <Report id={track.id} legs={legs} /> : children;
  return isSelected ? <Offer id={track.id} /> : children;
}

function Offer({ id }: { id: number }): ReactNode {
  return (
    <div className={styles.strip}>
      Find track {id} in the other frames?
      <Button icon={Route} onClick={() => followTrack(id).catch(reportFailure)}>
        Follow it <Keycaps shortcut={followObject.keys?.[0]} />
      </Button>
      <IconButton label="Not now" icon={X} onClick={dismissFollowing} />
    </div>
  );
}

function Progress({ id, jobId }: { id: number; jobId?: string }): ReactNode {
  const job = useJobs(({ jobs }) => jobs.find((each) => each.id === jobId));
  return (
    <div className={styles.strip}>
      Following track {id}
      <div className={styles.bar} aria-hidden>
        <ProgressBar label="Following" fraction={job?.progress ?? 0} />
      </div>
      <Button
        look="quiet"
        disabled={!job}
        onClick={() => job && cancelJob(job).catch(reportFailure)}
      >
        Cancel
      </Button>
    </div>
  );
}

function Report({ id, legs }: { id: number; legs: readonly FollowedLeg[] }): ReactNode {
  const count = legs.reduce((sum, leg) => sum + Math.abs(endOf(leg).frame - leg.start.frame), 0);
  const inOrder = DIRECTIONS.flatMap((way) => legs.filter(({ direction }) => direction === way));
  return (
    <section className={styles.report} aria-label="Following">
      <header>
        {count > 0
          ? `Followed track ${id} through ${counted(count, 'frame')}`
          : `No box was added to track ${id}`}
        <IconButton label="Close the report" icon={X} onClick={dismissFollowing} />
      </header>
      {inOrder.map((leg) => (
        <LegRow key={leg.direction} id={id} leg={leg} />
      ))}
    </section>
  );
}

function LegRow({ id, leg }: { id: number; leg: FollowedLeg }): ReactNode {
  const isForward = leg.direction === 'forward';
  const { reason, otherId } = leg.stop;
  return (
    <div className={styles.leg}>
      <Button
        icon={isForward ? ArrowRightToLine : ArrowLeftToLine}
        title={`Go to where following ${leg.direction} stopped`}
        onClick={() => goToStop(id, leg)}
      >
        Frame {toFrameNumber(endOf(leg).frame)}
      </Button>
      {explain(leg.stop, isForward)}
      {reason === 'met' && otherId !== undefined && (
        <Button look="primary" onClick={() => joinAtStop(id, otherId)}>
          Join track {otherId}
        </Button>
      )}
    </div>
  );
}

function explain({ reason, otherId }: Stop, isForward: boolean): string {
  const beyond = isForward ? 'After this' : 'Before this';
  return {
    recording: `The recording ${isForward ? 'ends' : 'begins'}.`,
    own: `${beyond} comes a keyframe of its own.`,
    met: `${beyond}, track ${otherId} has the object.`,
    left: `It ${isForward ? 'leaves' : 'enters'} the picture.`,
    hidden: `${beyond}, it overlaps ${otherId === undefined ? 'another object' : `track ${otherId}`}.`,
    ambiguous: `${beyond}, more than one object fits.`,
    lost: `${beyond}, nothing is enough like it.`,
  }[reason];
}
