import type { Interaction } from '../../selection/qbp';
import type { FrameIndex } from '../../sequence/frame-index';
import type { Trajectory } from './trajectory';

/** A cost that two trajectories of different families pay if both are selected: −2·q_ij. */
export class Rivalry implements Interaction {
  constructor(
    readonly challenger: Trajectory,
    readonly defender: Trajectory,
    public cost: number,
    /** The frame of their latest conflict. */
    public frame: FrameIndex,
  ) {}

  get first(): number {
    return this.challenger.slot;
  }

  get second(): number {
    return this.defender.slot;
  }

  get value(): number {
    return -this.cost / 2;
  }
}

export function rivalOf(trajectory: Trajectory, { challenger, defender }: Rivalry): Trajectory {
  return challenger === trajectory ? defender : challenger;
}

export function addRivalry(
  challenger: Trajectory,
  defender: Trajectory,
  cost: number,
  frame: FrameIndex,
): void {
  const rivalry = new Rivalry(challenger, defender, cost, frame);
  challenger.rivalries.push(rivalry);
  defender.rivalries.push(rivalry);
}

export function rivalryBetween(a: Trajectory, b: Trajectory): Rivalry | undefined {
  for (const rivalry of a.rivalries)
    if (rivalry.challenger === b || rivalry.defender === b) return rivalry;
  return undefined;
}

export function inheritRivalries(child: Trajectory, parent: Trajectory): void {
  for (const rivalry of parent.rivalries) {
    addRivalry(child, rivalOf(parent, rivalry), rivalry.cost, rivalry.frame);
  }
}

export function dropRivalries(trajectory: Trajectory): void {
  const { rivalries } = trajectory;
  for (const rivalry of rivalries) withdraw(rivalry, rivalOf(trajectory, rivalry));
  // Setting the length would give up the array's room, which the trajectory's next use needs again.
  while (rivalries.length > 0) rivalries.pop();
}

/** Applies the temporal discount. A conflict that has left the window is settled, and forgotten. */
export function ageRivalries(trajectory: Trajectory, discount: number, oldest: FrameIndex): void {
  for (let at = trajectory.rivalries.length - 1; at >= 0; at--) {
    const rivalry = trajectory.rivalries[at];
    const { challenger, defender } = rivalry;
    if (challenger !== trajectory) continue;
    rivalry.cost *= discount;
    if (rivalry.frame >= oldest || !challenger.isSelected || !defender.isSelected) continue;
    withdraw(rivalry, challenger);
    withdraw(rivalry, defender);
  }
}

function withdraw(rivalry: Rivalry, { rivalries }: Trajectory): void {
  let at = rivalries.length - 1;
  while (rivalries[at] !== rivalry) at--;
  rivalries[at] = rivalries[rivalries.length - 1];
  rivalries.pop();
}
