import type { Box } from '../../geometry/box';
import type { FrameIndex } from '../../sequence/frame-index';
import type { FrameOutcome } from '../counting/clear';
import { type Episode, joinEpisodes } from './episodes';

export const ERROR_KINDS = ['false', 'missed', 'switch', 'fragment'] as const;

export type ErrorKind = (typeof ERROR_KINDS)[number];

/** One unit of FP, FN, IDSW or Frag. A switch or fragment lies where the object is found again. */
export interface ErrorEvent {
  readonly kind: ErrorKind;
  readonly frame: FrameIndex;
  /** The true box of a miss, and otherwise the run's. */
  readonly box: Box;
  /** Absent from a false box. */
  readonly trueId?: number;
  /** Absent from a miss. */
  readonly runId?: number;
  /** At a switch, the id that the run last gave this object. */
  readonly previousRunId?: number;
}

export type ErrorEpisode = Episode<ErrorEvent>;

/** Each kind's events in frame order. */
export function listErrors(outcomes: readonly FrameOutcome[]): Record<ErrorKind, ErrorEvent[]> {
  const errors = byErrorKind((): ErrorEvent[] => []);
  for (const { frame, matches, missed, falsePositives } of outcomes) {
    for (const { box, id } of falsePositives) {
      errors.false.push({ kind: 'false', frame, box, runId: id });
    }
    for (const { box, id } of missed) {
      errors.missed.push({ kind: 'missed', frame, box, trueId: id });
    }
    for (const { truth, result, switchedFrom, resumed } of matches) {
      const place = { frame, box: result.box, trueId: truth.id, runId: result.id };
      if (switchedFrom !== undefined) {
        errors.switch.push({ kind: 'switch', ...place, previousRunId: switchedFrom });
      }
      if (resumed) errors.fragment.push({ kind: 'fragment', ...place });
    }
  }
  return errors;
}

/** An object missed for a hundred frames is one thing to look at. Switches stay single. */
export function errorEpisodes(
  events: readonly ErrorEvent[],
  includesFrame?: (frame: FrameIndex) => boolean,
): ErrorEpisode[] {
  const keyOf = ({ kind, trueId, runId }: ErrorEvent): string | undefined =>
    kind === 'false' || kind === 'missed' ? `${kind} ${trueId ?? runId}` : undefined;
  return joinEpisodes(events, keyOf, includesFrame);
}

export function byErrorKind<Value>(make: (kind: ErrorKind) => Value): Record<ErrorKind, Value> {
  const entries = ERROR_KINDS.map((kind) => [kind, make(kind)]);
  return Object.fromEntries(entries);
}
