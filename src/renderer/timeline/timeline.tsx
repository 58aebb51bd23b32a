import { type ReactNode, type RefObject, useEffect, useMemo, useRef } from 'react';
import { useStore } from 'zustand';
import { followPointer, pointerIn, useWheel, wheelZoomFactor } from '../canvas/gestures';
import { type Changing, PaintedStage } from '../canvas/painted-stage';
import { type Painter, paintLayers } from '../canvas/painter';
import { chooseTrack, extendsSelection, hoverTrack, useSelection } from '../tracks/selection';
import type { TrackSet } from '../tracks/track-set';
import { useElementSize } from '../ui/use-element-size';
import { useSession } from '../workspace/use-session';
import { type Bar, type Lanes, packLanes } from './lanes';
import { Playhead } from './playhead';
import { fractionAt, panWindow, timeAt, zoomWindow } from './time-window';
import styles from './timeline.module.css';
import { RULER_HEIGHT, TIMELINE_PAINTERS, type TimelineScene } from './timeline-painters';

const LANES_TOP = RULER_HEIGHT + 5;
const LANE_GAP = 2;
const LANE_PITCH = { min: 5, max: 18 };

interface TimelineProps {
  readonly tracks?: TrackSet;
  /** For tracks that change in place, and so keep their own. */
  readonly lanes?: Lanes;
  /** In CSS pixels. Lanes scroll rather than get thinner than this. */
  readonly minPitch?: number;
  readonly painters?: readonly Painter<TimelineScene>[];
}

/** One bar a track under a ruler. Lanes get thinner as they get more, and then scroll. */
export function Timeline(props: TimelineProps): ReactNode {
  const {
    tracks,
    lanes: ownLanes,
    minPitch = LANE_PITCH.min,
    painters = TIMELINE_PAINTERS,
  } = props;
  const { clock, timeWindow } = useSession();
  const window = useStore(timeWindow);
  const scroller = useRef<HTMLDivElement>(null);
  const size = useElementSize(scroller);
  const lanes = useMemo(() => ownLanes ?? packLanes(tracks?.outlines ?? []), [tracks, ownLanes]);
  const scrolling = scrollingOf(scroller);

  const fitting = Math.floor((size.height - LANES_TOP) / Math.max(1, lanes.count));
  const pitch = Math.max(minPitch, Math.min(LANE_PITCH.max, fitting));
  const fullHeight = LANES_TOP + lanes.count * pitch;
  const topOf = (lane: number): number =>
    LANES_TOP + lane * pitch - (scroller.current?.scrollTop ?? 0);
  const isInSight = (lane: number): boolean =>
    topOf(lane) + pitch > RULER_HEIGHT && topOf(lane) < size.height;

  // Also when an edit moves the selected bar to another lane.
  const selectedLane = useSelection(({ selectedId }) => lanes.laneById.get(selectedId ?? -1));
  useEffect(() => {
    if (selectedLane !== undefined && scroller.current)
      reveal(scroller.current, selectedLane, pitch);
  }, [selectedLane, pitch]);

  function locate(event: MouseEvent): { time: number; y: number } {
    const { x, y } = pointerIn(scroller.current ?? document.body, event);
    return { time: timeAt(timeWindow.getState(), x / size.width), y };
  }

  function barAt(event: MouseEvent): Bar | undefined {
    const { time, y } = locate(event);
    const lane = Math.floor((y - topOf(0)) / pitch);
    return y < RULER_HEIGHT ? undefined : lanes.within(lane, Math.floor(time)).at(0);
  }

  function onPress(press: PointerEvent): void {
    if (press.button !== 0) return;
    const scrub = (event: PointerEvent): void => clock.goTo(Math.floor(locate(event).time));
    const bar = barAt(press);
    const release = (event: PointerEvent): void => {
      if (bar && Math.abs(event.x - press.x) < 3) chooseTrack(bar.id, press);
    };
    // Adding a bar to the selection leaves the frame as it is.
    if (!extendsSelection(press)) scrub(press);
    followPointer({ move: scrub, release });
  }

  useWheel(scroller, (event) => {
    const { time, y } = locate(event);
    const pans = event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
    const zooms = event.ctrlKey || event.metaKey || y < RULER_HEIGHT || fullHeight <= size.height;
    if (!pans && !zooms) return;
    event.preventDefault();
    const frames = ((event.deltaX || event.deltaY) * window.length) / size.width;
    timeWindow.setState((now) =>
      pans ? panWindow(now, frames) : zoomWindow(now, wheelZoomFactor(event), time),
    );
  });

  function paint(context: CanvasRenderingContext2D): void {
    const bars = Array.from({ length: lanes.count }, (_, lane) => lane)
      .filter(isInSight)
      .flatMap((lane) =>
        lanes.within(lane, Math.floor(window.start), window.start + window.length),
      );
    const xOf = (time: number): number => fractionAt(window, time) * size.width;
    const barHeight = pitch - LANE_GAP;
    paintLayers(painters, { context, size, window, bars, barHeight, xOf, topOf });
  }

  return (
    <div ref={scroller} className={styles.scroller}>
      <div style={{ minHeight: fullHeight }}>
        <div
          className={styles.stage}
          style={{ height: size.height }}
          onPointerMove={(event) => hoverTrack(barAt(event.nativeEvent)?.id)}
          onPointerLeave={() => hoverTrack(undefined)}
        >
          <PaintedStage
            size={size}
            paint={paint}
            repaintOn={[useSelection, scrolling]}
            onPointerDown={({ evt }) => onPress(evt)}
          />
          <Playhead />
        </div>
      </div>
    </div>
  );
}

/** Scrolls no further than it takes to show the whole lane. */
function reveal(scroller: HTMLElement, lane: number, pitch: number): void {
  const least = LANES_TOP + (lane + 1) * pitch - scroller.clientHeight;
  scroller.scrollTop = Math.min(lane * pitch, Math.max(least, scroller.scrollTop));
}

function scrollingOf(ref: RefObject<HTMLElement | null>): Changing {
  return {
    subscribe(listener) {
      const element = ref.current;
      element?.addEventListener('scroll', listener);
      return () => element?.removeEventListener('scroll', listener);
    },
  };
}
