import { ChevronDown, ChevronUp } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Remedy } from '../../core/review/doubt';
import { decide, type Question, VERDICTS, type Verdict } from '../../core/review/verdicts';
import { toFrameNumber } from '../../core/sequence/frame-index';
import { adoptAll } from '../annotate/commands/adopt-commands';
import { useAnnotations, useIsEditing } from '../annotate/use-annotations';
import { isEnabled, runCommand } from '../commands/command';
import { CommandButton } from '../commands/command-button';
import { Keycaps } from '../commands/keycaps';
import { messageOf } from '../notices/notice-store';
import { useSelection } from '../tracks/selection';
import { Button } from '../ui/button';
import { EmptyState } from '../ui/feedback';
import { Note, Panel, ScrollArea } from '../ui/panel';
import { Crops } from './crops';
import { adviceOn, renumberingOf } from './item-words';
import styles from './review.module.css';
import {
  extendItem,
  nextDoubt,
  previousDoubt,
  resolveItem,
  VERDICT_COMMANDS,
} from './review-commands';
import { openQuestion, useReview } from './review-store';

const SUGGESTED: Readonly<Partial<Record<Remedy, Verdict>>> = {
  swap: 'swap',
  join: 'join',
  split: 'reject',
  delete: 'reject',
};

const NAMES: Readonly<Record<Verdict, string>> = {
  accept: 'Accept',
  swap: 'Swap',
  join: 'Join',
  reject: 'Reject',
};

/** The open item: what its tracks look like, why it is in doubt, and what can be done. */
export function ItemPanel(): ReactNode {
  const isEditing = useIsEditing();
  // The question changes with each of these.
  const annotations = useAnnotations();
  useReview();
  useSelection((state) => state.selectedId);
  const question = openQuestion();
  if (!question) {
    return (
      <Panel title="Doubt">
        <EmptyState>Each item of the queue is shown here, with its reasons.</EmptyState>
      </Panel>
    );
  }
  const { item } = question;
  const [lead, ...others] = item.reasons;
  const renumbering = isEditing ? renumberingOf(annotations, item).join(' ') : '';
  const steps = (
    <>
      <CommandButton command={previousDoubt} icon={ChevronUp} />
      <CommandButton command={nextDoubt} icon={ChevronDown} />
    </>
  );
  return (
    <Panel title="Doubt" detail={<Note>at frame {toFrameNumber(item.frame)}</Note>} actions={steps}>
      <ScrollArea>
        <p className={styles.advice}>{adviceOn(item)}</p>
        <Crops item={item} />
        <ul className={styles.reasons}>
          <li>{lead}</li>
          {renumbering && <li className={styles.renumbering}>{renumbering}</li>}
          {others.map((reason) => (
            <li key={reason}>{reason}</li>
          ))}
        </ul>
      </ScrollArea>
      {isEditing ? (
        <div className={styles.verdicts}>
          {VERDICTS.map((verdict) => (
            <VerdictButton key={verdict} question={question} verdict={verdict} />
          ))}
          <Button
            data-suggested={item.remedy === 'extend' && isEnabled(extendItem)}
            disabled={!isEnabled(extendItem)}
            onClick={() => runCommand(extendItem)}
          >
            Extend <Keycaps shortcut={extendItem.keys?.[0]} />
          </Button>
          <Button data-suggested={false} onClick={() => runCommand(resolveItem)}>
            Re-solve <Keycaps shortcut={resolveItem.keys?.[0]} />
          </Button>
        </div>
      ) : (
        <div className={styles.adoption}>
          <Note>Repairs are made in your own copy of the tracks.</Note>
          <Button look="primary" onClick={() => runCommand(adoptAll)}>
            Adopt this run
          </Button>
        </div>
      )}
    </Panel>
  );
}

/** It names the edit that it would make, or else says why there is none. */
function VerdictButton({ question, verdict }: { question: Question; verdict: Verdict }): ReactNode {
  const annotations = useAnnotations();
  const command = VERDICT_COMMANDS[verdict];
  let title = NAMES[verdict];
  let refusal: string | undefined;
  try {
    title = decide(annotations, question, verdict).title.replace(/ tracks? /, ' ');
  } catch (error) {
    refusal = messageOf(error);
  }
  return (
    <Button
      data-suggested={!refusal && SUGGESTED[question.item.remedy] === verdict}
      disabled={refusal !== undefined}
      title={refusal}
      onClick={() => runCommand(command)}
    >
      {title}
      <Keycaps shortcut={command.keys?.[0]} />
    </Button>
  );
}
