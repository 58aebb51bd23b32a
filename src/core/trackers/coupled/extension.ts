import type { Family } from './family';
import type { History, Moment } from './history';
import { ageRivalries, branchOf, chargeLatestSteps } from './interactions';
import type { Link, MeritModel } from './merit';
import { dueObservation, JUMP_COST, mayTake } from './pins';
import type { Trajectory } from './trajectory';

/** Nats within which another link is worth a branch; half as much for an unselected trajectory. */
const BRANCH_MARGIN = 3;
/** Nats within which an observation is disputed with the trajectory that suits it best. */
const CLAIM_MARGIN = 2.5;
/** Nats that a link to a weak detection may lose. */
const WEAK_LINK_LOSS = 1.8;
/** A link that loses more nats than this also gets a branch that takes nothing. */
const DOUBTFUL_LOSS = 1.5;
/** Both margins are this much wider for an object that has been unseen. */
const DOUBT_AFTER_GAP = 2;
const MAX_BRANCHES = 3;

/** The selected trajectory that suits an observation best, and how well. */
interface Claim {
  family: Family;
  gain: number;
  /** Whether a selected trajectory of another family wants it most too. */
  isContested: boolean;
}

/** By observation. */
type Claims = readonly (Claim | undefined)[];

/** Carries every trajectory into the newest frame, and finds the observations in its event cone. */
export function predictTrajectories(
  families: readonly Family[],
  history: History,
  model: MeritModel,
): void {
  const { now, firstFrame } = history;
  for (const { members } of families) {
    for (const trajectory of members) {
      ageRivalries(trajectory, model.discount, firstFrame);
      trajectory.advance(now, model);
      trajectory.links = trajectory.hasEnded
        ? []
        : model.links(trajectory.cone, trajectory.colours, now);
    }
  }
}

/**
 * Extends every trajectory by the frame's accepted observations (section 6.6, Fig. 6d). Where the
 * choice is not clear it branches, and one branch takes nothing, so that a track can always have
 * ended or been hidden here.
 */
export function extendTrajectories(
  families: readonly Family[],
  moment: Moment,
  model: MeritModel,
): void {
  const claims = findClaims(families, moment);
  for (const { members } of families) {
    // Backward, since branches join the end of the list.
    for (let at = members.length - 1; at >= 0; at--) {
      if (!members[at].hasEnded) extend(members[at], claims, moment, model);
    }
  }
  chargeLatestSteps(families, moment);
}

function extend(trajectory: Trajectory, claims: Claims, moment: Moment, model: MeritModel): void {
  const due = dueObservation(trajectory.bonds, moment.observations);
  if (due) {
    trajectory.take(model.dueLink(trajectory.cone, trajectory.colours, due), model);
    return;
  }
  const choices = worthwhileLinks(trajectory, claims, model);
  const best = choices[0];
  if (!best) {
    trajectory.skip(moment, model);
    if (isSuperseded(trajectory, claims)) trajectory.openHoles += JUMP_COST;
    return;
  }
  for (let at = 1; at < choices.length; at++) branchOf(trajectory).take(choices[at], model);
  if (isDoubtful(trajectory, best, claims[best.observation.index])) {
    branchOf(trajectory).skip(moment, model);
  }
  trajectory.take(best, model);
}

/** Whether a person has said that what this trajectory alone was following is another object from now on. */
function isSuperseded({ links, bonds }: Trajectory, claims: Claims): boolean {
  const observation = bonds && links[0]?.observation;
  if (!observation?.pin || observation.isPinTaken || claims[observation.index]) return false;
  return !mayTake(bonds, observation);
}

function findClaims(families: readonly Family[], moment: Moment): Claims {
  const claims: (Claim | undefined)[] = moment.observations.map(() => undefined);
  for (const family of families) {
    const { leader } = family;
    if (!leader) continue;
    const due = dueObservation(leader.bonds, moment.observations);
    const link = leader.links.find(({ observation }) =>
      due ? observation === due : observation.accepted && mayTake(leader.bonds, observation),
    );
    if (!link) continue;
    const gain = link.gain - leader.openHoles;
    const rival = claims[link.observation.index];
    const isContested =
      rival !== undefined && (rival.isContested || Math.abs(rival.gain - gain) < BRANCH_MARGIN);
    if (!rival || gain > rival.gain) claims[link.observation.index] = { family, gain, isContested };
    else rival.isContested = isContested;
  }
  return claims;
}

/** Links that beat a new track, and come close to the best that anyone can do with the observation. */
function worthwhileLinks(trajectory: Trajectory, claims: Claims, model: MeritModel): Link[] {
  const choices: Link[] = [];
  const doubt = trajectory.openHoles > 0 ? DOUBT_AFTER_GAP : 1;
  const room = doubt * (trajectory.isSelected ? 1 : 0.5) * BRANCH_MARGIN;
  for (const link of trajectory.links) {
    const { observation, gain } = link;
    if (!observation.accepted || !mayTake(trajectory.bonds, observation)) continue;

    if (choices.length === MAX_BRANCHES || (choices.length > 0 && gain < choices[0].gain - room))
      break;
    const net = gain - trajectory.openHoles + trajectory.trailingCost;
    if (net < Math.min(0, link.evidence) - model.startCost(observation)) continue;
    if (link.evidence < 0 && gain < -WEAK_LINK_LOSS) continue;
    const claim = claims[observation.index];
    if (claim && claim.family !== trajectory.family && net < claim.gain - doubt * CLAIM_MARGIN)
      continue;
    choices.push(link);
  }
  return choices;
}

function isDoubtful(trajectory: Trajectory, link: Link, claim: Claim | undefined): boolean {
  if (link.gain < -DOUBTFUL_LOSS || trajectory.openHoles > 0 || link.observation.pin) return true;
  return claim !== undefined && (claim.isContested || claim.family !== trajectory.family);
}
