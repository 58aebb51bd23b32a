import type { FrameIndex } from '../../sequence/frame-index';
import type { Family } from './family';
import { dropRivalries } from './interactions';
import type { MeritModel } from './merit';
import { measureRegrets } from './regret';
import { isSameObservation, type Step } from './step';
import type { Trajectory } from './trajectory';

/** Nats behind the selection past which a hypothesis is dropped; new objects get longer to prove themselves. */
const MAX_REGRET = 8;
const MAX_REGRET_OF_NEW = 11;
/** Two hypotheses that have taken the same observations for this long have converged. */
const SETTLING_SECONDS = 0.1;
/** Two that are unseen are alike if they were last seen within this many such times. */
const UNSEEN_SETTLING_FACTOR = 3;
/** How long an unselected object may follow detections that selected tracks have. */
const MAX_BORROWING_SECONDS = 0.5;

/**
 * Keeps the hypotheses that may yet win (section 8.1). Those that go have been out of the selection
 * for a whole window, have fallen far behind it, or differ from a better one in nothing that matters
 * any more.
 */
export function prune(families: readonly Family[], frame: FrameIndex, model: MeritModel): void {
  measureRegrets(families);
  const oldest = frame - model.framesIn(model.parameters.windowSeconds);
  const maxBorrowed = model.framesIn(MAX_BORROWING_SECONDS) + 1;
  const settled = model.framesIn(SETTLING_SECONDS) + 1;
  for (const family of families) {
    const { members, leader } = family;
    if (leader) leader.borrowedSteps = 0;
    if (leader && members.length === 1) continue;
    const kept = leader ? [leader] : [];
    for (const member of byRegret(members)) {
      if (member === leader) continue;
      const { latestLink } = member;
      if (latestLink)
        member.borrowedSteps = latestLink.observation.owner ? member.borrowedSteps + 1 : 0;
      const isHopeful =
        member.lastSelected > oldest &&
        member.regret < (leader ? MAX_REGRET : MAX_REGRET_OF_NEW) &&
        !(member.hasEnded && member.merit <= 0) &&
        kept.length < model.parameters.hypothesesPerObject &&
        (leader !== undefined || member.borrowedSteps <= maxBorrowed) &&
        !kept.some((better) => isAlike(better, member, frame, settled));
      if (isHopeful) kept.push(member);
      else dropRivalries(member);
    }
    family.members = kept;
  }
}

/** Sorts in place by insertion, which beats the built-in sort on a few nearly sorted members. */
function byRegret(members: Trajectory[]): Trajectory[] {
  for (let next = 1; next < members.length; next++) {
    const member = members[next];
    let place = next;
    for (; place > 0 && members[place - 1].regret > member.regret; place--) {
      members[place] = members[place - 1];
    }
    members[place] = member;
  }
  return members;
}

/** Whether two hypotheses about one object will fare alike from now on. */
function isAlike(a: Trajectory, b: Trajectory, frame: FrameIndex, settled: number): boolean {
  if (a.cone.motion !== b.cone.motion || a.bonds?.pin !== b.bonds?.pin) return false;
  const since = frame - settled;
  if (a.last.frame < frame && b.last.frame < frame) {
    return Math.abs(a.last.frame - b.last.frame) < settled * UNSEEN_SETTLING_FACTOR;
  }
  let first: Step | undefined = a.last;
  let second: Step | undefined = b.last;
  while (first && second && (first.frame > since || second.frame > since)) {
    if (!isSameObservation(first, second)) return false;
    first = first.previous;
    second = second.previous;
  }
  return true;
}
