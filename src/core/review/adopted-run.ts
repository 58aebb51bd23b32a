import type { Annotations } from '../annotations/annotations';
import type { Change } from '../annotations/change';

const TOPIC = 'adopted';
const KEY = 'run';

/** The id of the run that was last adopted whole, whose queue therefore fits the annotations. */
export function adoptedRun(annotations: Annotations): string | undefined {
  const note = annotations.notes(TOPIC).get(KEY);
  return typeof note === 'string' ? note : undefined;
}

/** An adoption that also remembers its run. */
export function notingRun(annotations: Annotations, adoption: Change, runId: string): Change {
  const before = adoptedRun(annotations);
  if (before === runId) return adoption;
  return {
    ...adoption,
    notes: [...adoption.notes, { topic: TOPIC, key: KEY, before, after: runId }],
  };
}
