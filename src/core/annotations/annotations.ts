import { InputError } from '../input-error';
import { sameData } from '../same-data';
import type { FrameIndex } from '../sequence/frame-index';
import { AliveIndex } from './alive-index';
import type { AnnotatedTrack } from './annotated-track';
import { boxAt } from './box-at';
import type { Change, Json } from './change';
import { changedTrack, misfit } from './changed-track';
import type { Keyframe } from './keyframe';
import type { Setup } from './labels';

export interface Note {
  readonly topic: string;
  readonly key: string;
  readonly value: Json;
}

export interface AnnotationContents {
  readonly setup: Setup;
  readonly tracks: readonly AnnotatedTrack[];
  readonly notes: readonly Note[];
}

export interface ShownBox {
  readonly track: AnnotatedTrack;
  readonly state: Keyframe;
}

/** The tracks that a change leaves, by id; undefined for one that it deletes. */
export type ChangedTracks = ReadonlyMap<number, AnnotatedTrack | undefined>;

const NOTHING: AnnotationContents = { setup: { labels: [] }, tracks: [], notes: [] };

/** All the annotations of one recording. `apply` is the only way to alter them. */
export class Annotations {
  private currentSetup: Setup;
  private readonly byId = new Map<number, AnnotatedTrack>();
  private readonly notesByTopic = new Map<string, Map<string, Json>>();
  private readonly alive = new AliveIndex();
  /** Undefined after its track is deleted, until it is next needed. */
  private highestId: number | undefined = 0;

  constructor(
    readonly frameCount: number,
    { setup, tracks, notes }: AnnotationContents = NOTHING,
  ) {
    this.currentSetup = setup;
    for (const track of tracks) this.putTrack(track.id, track);
    for (const { topic, key, value } of notes) this.putNote(topic, key, value);
  }

  get setup(): Setup {
    return this.currentSetup;
  }

  get trackCount(): number {
    return this.byId.size;
  }

  track(id: number): AnnotatedTrack | undefined {
    return this.byId.get(id);
  }

  /** By rising id. */
  tracks(): AnnotatedTrack[] {
    return [...this.byId.values()].sort((a, b) => a.id - b.id);
  }

  /** The tracks that have begun and not ended, by rising id. Some may be in a gap. */
  aliveAt(frame: FrameIndex): AnnotatedTrack[] {
    const alive: AnnotatedTrack[] = [];
    for (const id of this.alive.near(frame)) {
      const track = this.byId.get(id);
      if (track && track.first <= frame && frame <= track.last) alive.push(track);
    }
    return alive.sort((a, b) => a.id - b.id);
  }

  /** By rising id, hidden tracks included. */
  boxesAt(frame: FrameIndex): ShownBox[] {
    const boxes: ShownBox[] = [];
    for (const track of this.aliveAt(frame)) {
      const state = boxAt(track, frame);
      if (state) boxes.push({ track, state });
    }
    return boxes;
  }

  /** One more than the highest id in use. */
  nextId(): number {
    this.highestId ??= [...this.byId.keys()].reduce((most, id) => Math.max(most, id), 0);
    return this.highestId + 1;
  }

  notes(topic: string): ReadonlyMap<string, Json> {
    return this.notesByTopic.get(topic) ?? new Map();
  }

  contents(): AnnotationContents {
    const notes = [...this.notesByTopic].flatMap(([topic, values]) =>
      [...values].map(([key, value]) => ({ topic, key, value })),
    );
    return { setup: this.setup, tracks: this.tracks(), notes };
  }

  /** What the touched tracks would become. Throws an InputError if the change does not fit. */
  preview({ tracks, notes, setup }: Change): ChangedTracks {
    if (setup && !sameData(setup.before, this.setup)) throw misfit('the labels');
    for (const { topic, key, before } of notes) {
      if (!sameData(before, this.notes(topic).get(key))) throw misfit(`the note "${key}"`);
    }
    const changed = new Map<number, AnnotatedTrack | undefined>();
    for (const change of tracks) {
      if (changed.has(change.id)) throw new InputError(`An edit names track ${change.id} twice.`);
      changed.set(change.id, changedTrack(this.track(change.id), change, this.frameCount));
    }
    return changed;
  }

  /** All or nothing. `store` runs once the change is known to fit; if it throws, nothing changes. */
  apply(change: Change, store?: (tracks: ChangedTracks) => void): void {
    const changed = this.preview(change);
    store?.(changed);
    for (const [id, track] of changed) this.putTrack(id, track);
    for (const { topic, key, after } of change.notes) this.putNote(topic, key, after);
    if (change.setup) this.currentSetup = change.setup.after;
  }

  private putTrack(id: number, track: AnnotatedTrack | undefined): void {
    this.alive.move(id, this.byId.get(id), track);
    if (track) {
      this.byId.set(id, track);
      if (this.highestId !== undefined) this.highestId = Math.max(this.highestId, id);
    } else {
      this.byId.delete(id);
      if (id === this.highestId) this.highestId = undefined;
    }
  }

  private putNote(topic: string, key: string, value: Json | undefined): void {
    const values = this.notesByTopic.get(topic) ?? new Map<string, Json>();
    if (value === undefined) values.delete(key);
    else values.set(key, value);
    this.notesByTopic.set(topic, values);
  }
}
