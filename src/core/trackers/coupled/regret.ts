import type { Family } from './family';
import { rivalOf } from './rivalry';
import type { Trajectory } from './trajectory';

/**
 * Sets each trajectory's regret: about what the selection would lose by including it. It takes the
 * place of its family's selected member, and each family that this touches may then change its own
 * mind once, so that the two halves of an identity swap are judged together.
 */
export function measureRegrets(families: readonly Family[]): void {
  for (const { members } of families) {
    for (const member of members) member.worth = worthBesideSelection(member);
  }
  const touched: Family[] = [];
  for (const { members, leader } of families) {
    if (leader) leader.regret = 0;
    if (leader && members.length === 1) continue;
    while (touched.length > 0) touched.pop();
    if (leader) shiftWorths(leader, 1, touched);
    const touchedByLeader = touched.length;
    for (const member of members) {
      if (member === leader) continue;
      shiftWorths(member, -1, touched);
      member.regret = (leader?.worth ?? 0) - member.worth;
      for (const family of touched) member.regret -= gainFromRethinking(family);
      shiftWorths(member, 1);
      while (touched.length > touchedByLeader) touched.pop();
    }
    if (leader) shiftWorths(leader, -1);
  }
}

function worthBesideSelection(trajectory: Trajectory): number {
  let worth = trajectory.merit;
  for (const rivalry of trajectory.rivalries) {
    if (rivalOf(trajectory, rivalry).isSelected) worth -= rivalry.cost;
  }
  return worth;
}

/** Changes the rivals' worths as if a trajectory left the selection (1) or joined it (−1). */
function shiftWorths(trajectory: Trajectory, sign: 1 | -1, touched?: Family[]): void {
  for (const rivalry of trajectory.rivalries) {
    const rival = rivalOf(trajectory, rivalry);
    rival.worth += sign * rivalry.cost;
    if (touched && !touched.includes(rival.family)) touched.push(rival.family);
  }
}

function gainFromRethinking({ members, leader }: Family): number {
  let best = 0;
  for (const { worth } of members) if (worth > best) best = worth;
  return best - (leader?.worth ?? 0);
}
