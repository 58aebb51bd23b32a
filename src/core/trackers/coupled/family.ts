import type { FamilyId } from './step';
import type { Trajectory } from './trajectory';

/** The hypotheses that descend from one start. They are one object, so at most one is selected. */
export class Family {
  members: Trajectory[] = [];
  /** The selected member. */
  leader: Trajectory | undefined = undefined;

  constructor(readonly id: FamilyId) {}
}
