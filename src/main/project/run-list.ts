import { randomUUID } from 'node:crypto';
import { InputError } from '../../core/input-error';
import type { Records } from './store/records';
import {
  deleteRun,
  type KeptRun,
  keptRun,
  lazyBoxes,
  type RunFacts,
  type StoredRun,
  writePackedRun,
  writeRun,
  writeRunFacts,
} from './store/stored-runs';

export type NewRun = Omit<KeptRun, 'id' | 'trackCount'>;

/** A run that believed nothing but its tracks, as `packTracks` gave them. */
export interface PackedRun {
  readonly facts: Omit<RunFacts, 'id'>;
  readonly tracks: Uint8Array;
}

/** A project's runs, oldest first. Each change is on the disk before it shows here. */
export class RunList {
  private readonly runs = new Map<string, { stored: StoredRun; run: KeptRun }>();

  constructor(
    stored: readonly StoredRun[],
    private readonly write: (work: (records: Records) => void) => void,
  ) {
    for (const run of stored) this.keep(run);
  }

  all(): KeptRun[] {
    return [...this.runs.values()].map(({ run }) => run);
  }

  find(id: string): KeptRun | undefined {
    return this.runs.get(id)?.run;
  }

  /** A name that is taken gets a number. */
  add({ tracks, believed, ...given }: NewRun): KeptRun {
    const name = this.freeName(given.name);
    const stored: StoredRun = {
      facts: { ...given, name, id: randomUUID(), trackCount: tracks.length },
      boxes: { tracks: () => tracks, believed: () => believed },
    };
    this.write((records) => writeRun(records, stored));
    return this.keep(stored);
  }

  addPacked({ facts: given, tracks }: PackedRun): KeptRun {
    const facts = { ...given, name: this.freeName(given.name), id: randomUUID() };
    this.write((records) => writePackedRun(records, facts, tracks));
    return this.keep({ facts, boxes: lazyBoxes(tracks) });
  }

  rename(id: string, name: string): KeptRun {
    const { stored } = this.runs.get(id) ?? {};
    if (!stored) throw new InputError('There is no such run.');
    const namesake = this.named(name);
    if (namesake && namesake.id !== id) throw new InputError(`There is already a run "${name}".`);
    const facts = { ...stored.facts, name };
    this.write((records) => writeRunFacts(records, facts));
    return this.keep({ ...stored, facts });
  }

  remove(id: string): void {
    this.write((records) => deleteRun(records, id));
    this.runs.delete(id);
  }

  private freeName(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.named(name); number++) name = `${wanted} ${number}`;
    return name;
  }

  private named(name: string): KeptRun | undefined {
    return this.all().find((run) => run.name === name);
  }

  private keep(stored: StoredRun): KeptRun {
    const run = keptRun(stored);
    this.runs.set(run.id, { stored, run });
    return run;
  }
}
