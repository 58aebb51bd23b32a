import { type FrameIndex, toFrameNumber } from '../sequence/frame-index';
import { nameFrames } from '../sequence/frame-span';
import type { Chain, Piece } from './chains';
import type { Link } from './links';
import type { Stretch } from './stretch';

/** One thing that a proposal does. */
export interface Step {
  /** The first and the last frame that show it. */
  readonly frame: FrameIndex;
  readonly last: FrameIndex;
  /** The tracks that it is about. The last is the one that has the boxes afterwards. */
  readonly ids: readonly number[];
  /** A sentence for people. */
  readonly text: string;
}

/** Boxes of a present track that get another id. */
interface Move extends Piece {
  readonly id: number;
}

/** Boxes that come or go for less than this, beside a larger step, are only counted. */
const BRIEF_SECONDS = 1;

/** In frame order. `ids` has the id of each chain that is kept. */
export function describeChains(
  chains: readonly Chain[],
  ids: ReadonlyMap<Chain, number>,
  stretch: Stretch,
): Step[] {
  const brief = stretch.framesIn(BRIEF_SECONDS);
  const moves = [...ids].flatMap(([chain, id]) => movesOf(chain, id, brief));
  const steps = describeMoves(moves, brief, stretch);
  const boxSteps = chains.flatMap((chain) => {
    const id = ids.get(chain);
    return id === undefined ? loss(chain.pieces[0]) : chain.links.flatMap((link) => gain(link, id));
  });
  for (const { count, ...step } of boxSteps.sort((a, b) => b.count - a.count)) {
    const isBeside = steps.some(
      (other) => other.ids.includes(step.ids[0]) && Math.abs(other.frame - step.frame) <= 2 * brief,
    );
    if (count >= brief || !isBeside) steps.push(step);
  }
  return steps.sort((a, b) => a.frame - b.frame);
}

/** A brief break, as around a box that a person has moved, does not make two moves of one. */
function movesOf({ pieces }: Chain, id: number, brief: number): Move[] {
  const moves: Move[] = [];
  for (const piece of pieces) {
    if (piece.track.id === id) continue;
    const latest = moves.at(-1);
    if (latest?.track === piece.track && piece.first - latest.last <= brief) {
      moves[moves.length - 1] = { ...latest, last: piece.last };
    } else moves.push({ ...piece, id });
  }
  return moves;
}

function describeMoves(moves: readonly Move[], brief: number, { annotations }: Stretch): Step[] {
  const told = new Set<Move>();
  const steps: Step[] = [];
  for (const move of moves.toSorted((a, b) => a.first - b.first)) {
    if (told.has(move)) continue;
    const { track, first, last, id } = move;
    const mirror = moves.find((other) => !told.has(other) && areMirrored(move, other, brief));
    told.add(move).add(mirror ?? move);
    const frames =
      last === track.last ? `from frame ${toFrameNumber(first)}` : `on ${nameFrames(move)}`;
    const becomes = annotations.track(id) ? `track ${id}` : `a new track, ${id},`;
    let text = `Track ${track.id} becomes ${becomes} ${frames}.`;
    if (first === track.first && last === track.last) text = `Track ${track.id} joins track ${id}.`;
    if (mirror) text = `Tracks ${track.id} and ${id} swap ${frames}.`;
    steps.push({ frame: first, last, ids: [track.id, id], text });
  }
  return steps;
}

function areMirrored(a: Move, b: Move, brief: number): boolean {
  const endTogether =
    (a.last === a.track.last && b.last === b.track.last) || Math.abs(a.last - b.last) <= brief;
  const beginTogether = Math.abs(a.first - b.first) <= brief;
  return a.id === b.track.id && b.id === a.track.id && beginTogether && endTogether;
}

function gain({ bridge }: Link, id: number): (Step & { count: number })[] {
  const count = bridge.length;
  if (count === 0) return [];
  const frames = nameFrames({ first: bridge[0].frame, last: bridge[count - 1].frame });
  const text = `Track ${id} gets ${count === 1 ? 'a box' : 'boxes'} on ${frames}.`;
  return [{ frame: bridge[0].frame, last: bridge[count - 1].frame, ids: [id], text, count }];
}

function loss(piece: Piece): (Step & { count: number })[] {
  const { track, first, last } = piece;
  const text = `Track ${track.id} loses its ${first === last ? 'box' : 'boxes'} on ${nameFrames(piece)}.`;
  return [{ frame: first, last, ids: [track.id], text, count: last - first + 1 }];
}
