import type { FrameIndex } from '../../../core/sequence/frame-index';
import { median } from '../../../core/statistics';
import { FARTHEST_REORDERING, type FrameOrder } from './frame-order';
import type { Ordinal, PacketTable } from './packet-table';

/** In place of the packet of a frame whose picture is lost. */
export const LOST = -1;

/** What a file has to say about pictures that are no longer in it. */
export interface Witnesses {
  /** When each packet is shown, in any unit, where the file stores that. */
  readonly clock?: readonly number[];
  /** How many more pictures the header counts than there are packets. */
  readonly shortfall?: number;
  /** True where a picture can vanish with no other sign than a gap in the clock. */
  readonly hidesLosses?: boolean;
}

export interface Damage {
  /** Frames that are lost, flawed, or so near a lost one that they may have changed places with it. */
  readonly frames: FrameIndex[];
  /** From here on, frames may have lower numbers than in the whole video. */
  readonly unsureFrom?: FrameIndex;
}

/** A longer gap in a clock is more likely a pause in the recording than a loss. */
const LONGEST_LOSS = 300;

/** The share of steps that must be equal for a clock to tell how many pictures a gap held. */
const STEADY_SHARE = 0.9;

interface Gap {
  /** The packet of the frame that follows it. */
  readonly before: Ordinal;
  /** Undefined where that cannot be known. */
  readonly pictures?: number;
  readonly isExact: boolean;
}

/** Gives each lost picture a frame again, so that those after it keep their numbers. */
export function restoreLostPictures(
  order: FrameOrder,
  table: PacketTable,
  { clock, shortfall, hidesLosses = false }: Witnesses,
): { ordinals: Ordinal[]; damage: Damage } {
  const { flawed, undecodable } = order;
  const signs = [...table.breaks, ...flawed, ...undecodable].sort((a, b) => a - b);
  let unsureFrom: FrameIndex | undefined = table.isStartLost ? 0 : undefined;
  if (signs.length === 0 && !shortfall && !hidesLosses) {
    return { ordinals: order.ordinals, damage: { frames: [], unsureFrom } };
  }

  // Times that the decoded order contradicts only count packets, or start again.
  const isTimed = clock !== undefined && isMostlyRising(order.ordinals.map((at) => clock[at]));
  const packets = withUndecodable(order);
  if (isTimed && signs.length > 0) sortLocally(packets, clock);
  const byClock =
    clock && shortfall !== 0
      ? gapsByClock(packets, clock, signs, { isShownOrder: isTimed, hidesLosses })
      : undefined;
  const gaps =
    shortfall !== undefined && !byClock?.length
      ? gapsByCount(shortfall, table.breaks, packets)
      : (byClock ?? gapsOfUnknownLength(signs, packets));

  const gapBefore = new Map(gaps.map((gap) => [gap.before, gap]));
  const doubt = reorderingOf(order.ordinals);
  const ordinals: Ordinal[] = [];
  const damaged = new Set<FrameIndex>();
  function lose(count: number, isExact: boolean): void {
    const margin = isExact ? 0 : doubt;
    for (let step = -margin; step < count + margin; step++) damaged.add(ordinals.length + step);
    for (let step = 0; step < count; step++) ordinals.push(LOST);
  }
  for (const ordinal of packets) {
    const gap = gapBefore.get(ordinal);
    if (gap?.pictures) lose(gap.pictures, gap.isExact);
    else if (gap) unsureFrom ??= Math.max(0, ordinals.length - doubt);
    if (flawed.has(ordinal)) damaged.add(ordinals.length);
    if (undecodable.has(ordinal)) lose(1, isTimed && !Number.isNaN(clock[ordinal]));
    else ordinals.push(ordinal);
  }
  const frames = [...damaged].filter((frame) => frame >= 0 && frame < ordinals.length);
  return { ordinals, damage: { frames: frames.sort((a, b) => a - b), unsureFrom } };
}

/** Each goes before the first picture that was sent after it. */
function withUndecodable({ ordinals, undecodable }: FrameOrder): Ordinal[] {
  const waiting = [...undecodable].sort((a, b) => b - a);
  const packets: Ordinal[] = [];
  for (const ordinal of ordinals) {
    while (waiting[waiting.length - 1] < ordinal) packets.push(...waiting.splice(-1));
    packets.push(ordinal);
  }
  return packets.concat(waiting.reverse());
}

/** A loss upsets a decoder's order nearby. A clock that starts again is left as it is. */
function sortLocally(packets: Ordinal[], clock: readonly number[]): void {
  for (const [from, ordinal] of packets.entries()) {
    const reach = Math.max(0, from - FARTHEST_REORDERING);
    let to = from;
    while (to > reach && clock[packets[to - 1]] > clock[ordinal]) to--;
    if (to > 0 && clock[packets[to - 1]] >= clock[ordinal]) continue;
    // A time that is itself damaged must not carry its picture far.
    if (Math.abs(packets[to] - ordinal) > FARTHEST_REORDERING) continue;
    packets.copyWithin(to + 1, to, from);
    packets[to] = ordinal;
  }
}

/** A gap in a clock counts as a loss only beside a sign of damage: elsewhere the rate may merely vary. */
function gapsByClock(
  packets: readonly Ordinal[],
  clock: readonly number[],
  signs: readonly Ordinal[],
  { isShownOrder, hidesLosses }: { isShownOrder: boolean; hidesLosses: boolean },
): Gap[] {
  const sequence = isShownOrder ? packets : packets.toSorted((a, b) => a - b);
  const timed = [...sequence.keys()].filter((at) => !Number.isNaN(clock[sequence[at]]));
  const steps = timed.slice(1).map((at, turn) => ({
    before: sequence[at],
    frames: at - timed[turn],
    time: clock[sequence[at]] - clock[sequence[timed[turn]]],
  }));
  if (steps.length === 0) return gapsOfUnknownLength(signs, packets);
  const usual = median(steps.map(({ time, frames }) => time / frames));
  // Their mean is finer than any one step, which is rounded to the clock's ticks.
  const even = steps.filter(({ time, frames }) => Math.abs(time / frames - usual) < usual / 4);
  const period = even.reduce((sum, { time, frames }) => sum + time / frames, 0) / even.length;
  if (!(period > 0)) return gapsOfUnknownLength(signs, packets);
  const isSteady = even.length >= STEADY_SHARE * steps.length;

  return steps.flatMap(({ before, frames, time }, turn): Gap[] => {
    const missing = Math.round(time / period) - frames;
    const isExplained = (sign: Ordinal): boolean => Math.abs(sign - before) <= FARTHEST_REORDERING;
    if (missing <= 0) return [];
    if (!signs.some(isExplained))
      return hidesLosses && isSteady ? [{ before, isExact: false }] : [];
    const isStray = steps[turn - 1]?.time < 0 || steps[turn + 1]?.time < 0;
    const pictures = isSteady && !isStray && missing <= LONGEST_LOSS ? missing : undefined;
    return [{ before, pictures, isExact: isShownOrder && frames === 1 }];
  });
}

/** A count says how many are gone but not from where, unless the breaks leave no choice. */
function gapsByCount(
  shortfall: number,
  breaks: readonly Ordinal[],
  packets: readonly Ordinal[],
): Gap[] {
  if (shortfall === 0) return [];
  const gaps = gapsOfUnknownLength(breaks.length > 0 ? breaks : [0], packets);
  const isSettled = breaks.length === 1 || breaks.length === shortfall;
  if (!isSettled || gaps.length !== breaks.length || shortfall > LONGEST_LOSS) return gaps;
  return gaps.map((gap) => ({ ...gap, pictures: shortfall / breaks.length }));
}

function gapsOfUnknownLength(signs: readonly Ordinal[], packets: readonly Ordinal[]): Gap[] {
  const gaps: Gap[] = [];
  const waiting = signs.toSorted((a, b) => b - a);
  for (const before of packets) {
    if (waiting[waiting.length - 1] <= before) gaps.push({ before, isExact: false });
    while (waiting[waiting.length - 1] <= before) waiting.pop();
  }
  return gaps;
}

function isMostlyRising(times: readonly number[]): boolean {
  const falls = times.filter((time, frame) => time <= times[frame - 1]);
  return falls.length <= (1 - STEADY_SHARE) * times.length;
}

/** In frames: how far a picture may be shown from where its packet lies. */
function reorderingOf(ordinals: readonly Ordinal[]): number {
  const fall = ordinals.reduce(
    (most, ordinal, frame) => Math.max(most, ordinal - (ordinals[frame + 1] ?? ordinal)),
    0,
  );
  return fall === 0 ? 0 : Math.min(fall + 1, FARTHEST_REORDERING);
}
