import { InputError } from '../../input-error';
import { sameData } from '../../same-data';
import { type FrameIndex, toFrameNumber } from '../../sequence/frame-index';
import { type AnnotatedTrack, factsOf, type TrackFacts } from '../annotated-track';
import type { Annotations } from '../annotations';
import { interpolate } from '../box-at';
import type { Change, Json, NoteChange, TrackChange } from '../change';
import type { Keyframe } from '../keyframe';
import { type Setup, withLabels } from '../labels';

export interface DraftTrack extends TrackFacts {
  readonly id: number;
  readonly keyframes: readonly Keyframe[];
}

/** Where an edit says what things should become. `finish` keeps only the differences. */
export class Draft {
  setup: Setup;
  private readonly tracks = new Map<number, DraftTrack | undefined>();
  private readonly notes = new Map<string, NoteChange>();
  private highestId = 0;

  constructor(readonly annotations: Annotations) {
    this.setup = annotations.setup;
  }

  find(id: number): DraftTrack | undefined {
    return this.tracks.has(id) ? this.tracks.get(id) : this.annotations.track(id);
  }

  existing(id: number): DraftTrack {
    const track = this.find(id);
    if (!track) throw new InputError(`There is no track ${id}.`);
    return track;
  }

  editable(id: number): DraftTrack {
    const track = this.existing(id);
    if (track.locked) throw new InputError(`Track ${id} is locked. Unlock it to change it.`);
    return track;
  }

  freeId(): number {
    return Math.max(this.annotations.nextId(), this.highestId + 1);
  }

  /** A track that is left without a box is deleted. */
  put(track: DraftTrack): void {
    if (!Number.isSafeInteger(track.id) || track.id < 0) {
      throw new InputError(`An id is a whole number from 0 up, which ${track.id} is not.`);
    }
    const isShown = track.keyframes.some(({ outside }) => !outside);
    this.tracks.set(track.id, isShown ? track : undefined);
    this.highestId = Math.max(this.highestId, track.id);
  }

  remove(id: number): void {
    this.tracks.set(id, undefined);
  }

  /** Undefined forgets the note. */
  note(topic: string, key: string, after: Json | undefined): void {
    const before = this.annotations.notes(topic).get(key);
    this.notes.set(JSON.stringify([topic, key]), { topic, key, before, after });
  }

  /** Labels that the tracks now use are added to the list. Refuses what `apply` would refuse. */
  finish(title: string): Change {
    const tracks = [...this.tracks]
      .map(([id, track]) => trackChange(id, this.annotations.track(id), track))
      .filter(({ before, after, removed, added }) => {
        return removed.length > 0 || added.length > 0 || !sameData(before, after);
      });
    const used = tracks.flatMap(({ after }) => after?.label ?? []);
    const before = this.annotations.setup;
    const after = { ...this.setup, labels: withLabels(this.setup.labels, used) };
    const change = {
      title,
      tracks,
      notes: [...this.notes.values()].filter((note) => !sameData(note.before, note.after)),
      setup: sameData(before, after) ? undefined : { before, after },
    };
    this.annotations.preview(change);
    return change;
  }
}

/** The change that gives each of these unlocked tracks the keyframes that `rewrite` returns. */
export function rewriteTracks(
  annotations: Annotations,
  title: string,
  ids: readonly number[],
  rewrite: (track: DraftTrack) => readonly Keyframe[],
): Change {
  const draft = new Draft(annotations);
  for (const id of new Set(ids)) {
    const track = draft.editable(id);
    draft.put({ ...track, keyframes: rewrite(track) });
  }
  return draft.finish(title);
}

export function requireBox({ id, keyframes }: DraftTrack, frame: FrameIndex): Keyframe {
  const state = interpolate(keyframes, frame);
  if (!state) throw new InputError(`Track ${id} has no box on frame ${toFrameNumber(frame)}.`);
  return state;
}

/** "track 3", "tracks 3 and 7" or "12 tracks". */
export function nameTracks(ids: readonly number[]): string {
  if (ids.length === 1) return `track ${ids[0]}`;
  return ids.length === 2 ? `tracks ${ids[0]} and ${ids[1]}` : `${ids.length} tracks`;
}

function trackChange(id: number, from?: AnnotatedTrack, to?: DraftTrack): TrackChange {
  const [before, after] = [from?.keyframes ?? [], to?.keyframes ?? []];
  return {
    id,
    before: from && factsOf(from),
    after: to && factsOf(to),
    removed: onlyIn(before, after),
    added: onlyIn(after, before),
  };
}

function onlyIn(keyframes: readonly Keyframe[], others: readonly Keyframe[]): Keyframe[] {
  let next = 0;
  return keyframes.filter((keyframe) => {
    while (next < others.length && others[next].frame < keyframe.frame) next++;
    return !sameData(keyframe, others[next]);
  });
}
