import type { Annotations, ShownBox } from '../annotations/annotations';
import type { FrameIndex } from '../sequence/frame-index';
import type { FrameSpan } from '../sequence/frame-span';
import type { Sequence } from '../sequence/sequence';

/** A fault usually begins a little before the frame at which it is noticed. */
export const SECONDS_BEFORE = 3;
const SECONDS_AFTER = 12;
/** The tracker runs this much longer on either side, to learn motion and colours and to settle. */
const MARGIN_SECONDS = 3;

type Timing = Pick<Sequence, 'fps' | 'frameCount'>;

/** The frames that a re-solve from a frame may change. */
function changeableSpan(timing: Timing, frame: FrameIndex): FrameSpan {
  return around(timing, frame, SECONDS_BEFORE, SECONDS_AFTER);
}

/** The frames that it tracks. */
export function trackedSpan(timing: Timing, frame: FrameIndex): FrameSpan {
  return around(timing, frame, SECONDS_BEFORE + MARGIN_SECONDS, SECONDS_AFTER + MARGIN_SECONDS);
}

/** The annotations on the frames of one re-solve. */
export class Stretch {
  readonly changeable: FrameSpan;
  readonly tracked: FrameSpan;
  private readonly frames: ShownBox[][] = [];

  constructor(
    readonly annotations: Annotations,
    private readonly timing: Timing,
    readonly origin: FrameIndex,
  ) {
    this.changeable = changeableSpan(timing, origin);
    this.tracked = trackedSpan(timing, origin);
    for (let frame = this.tracked.first; frame <= this.tracked.last; frame++) {
      this.frames.push(annotations.boxesAt(frame).filter(({ track }) => !track.region));
    }
  }

  objectsAt(frame: FrameIndex): readonly ShownBox[] {
    return this.frames[frame - this.tracked.first] ?? [];
  }

  boxOf(id: number, frame: FrameIndex): ShownBox | undefined {
    return this.objectsAt(frame).find(({ track }) => track.id === id);
  }

  /** At least one. */
  framesIn(seconds: number): number {
    return Math.max(1, Math.round(seconds * this.timing.fps));
  }
}

function around(
  { fps, frameCount }: Timing,
  frame: FrameIndex,
  secondsBefore: number,
  secondsAfter: number,
): FrameSpan {
  return {
    first: Math.max(0, frame - Math.ceil(secondsBefore * fps)),
    last: Math.min(frameCount - 1, frame + Math.ceil(secondsAfter * fps)),
  };
}
