import { type PointerEvent, type ReactNode, useRef, useState } from 'react';
import type { Chart, Series } from '../../../core/report/charts';
import { cutOff, type Scale, scaleOf } from '../../../core/report/svg-chart';
import { pointerIn } from '../../canvas/gestures';
import { useElementSize } from '../../ui/use-element-size';
import { formatNumber } from '../../ui/wording';
import { colourAt } from '../colours';
import { Legend, type LegendEntry } from '../legend';
import styles from './charts.module.css';

const MARGIN = { left: 42, right: 12, top: 8, bottom: 32 };
const PIXELS_A_TICK = { x: 38, y: 22 };

/** One of the report's charts at the panel's size. Pointing at it reads off every curve. */
export function LineChart({ chart }: { chart: Chart }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const size = useElementSize(element);
  const [pointed, setPointed] = useState<number>();
  const width = Math.max(60, size.width - MARGIN.left - MARGIN.right);
  const height = Math.max(40, size.height - MARGIN.top - MARGIN.bottom);
  const bottom = MARGIN.top + height;
  const x = scaleOf(chart.x, MARGIN.left, width, Math.min(8, width / PIXELS_A_TICK.x));
  const y = scaleOf(chart.y, bottom, -height, Math.min(10, height / PIXELS_A_TICK.y));

  function point(event: PointerEvent): void {
    const fraction = (pointerIn(event.currentTarget, event).x - MARGIN.left) / width;
    setPointed(fraction >= 0 && fraction <= 1 ? fraction * x.max : undefined);
  }

  const entries = chart.series.map(
    (series): LegendEntry => ({
      name: series.name,
      colour: colourOf(series),
      shape: series.dashed ? 'dashes' : 'line',
    }),
  );
  const readings =
    pointed === undefined
      ? []
      : chart.series.flatMap((series, position) => {
          const end = cutOff(series.points, pointed).at(-1);
          // A curve that stops short has no value here.
          return end?.x === pointed ? { ...entries[position], value: end.y.toFixed(1) } : [];
        });
  return (
    <figure className={styles.chart}>
      <figcaption title={chart.caption}>{chart.title}</figcaption>
      <div ref={element} onPointerMove={point} onPointerLeave={() => setPointed(undefined)}>
        <svg
          width={size.width}
          height={size.height}
          role="img"
          aria-label={`${chart.title}. ${chart.caption}`}
        >
          {y.ticks.map((tick) => (
            <g
              key={tick}
              transform={`translate(${MARGIN.left} ${Math.round(y.pixelOf(tick)) + 0.5})`}
            >
              <path d={`M0 0h${width}`} />
              <text x={-6} y={3.5} textAnchor="end">
                {tick}
              </text>
            </g>
          ))}
          {x.ticks.map((tick) => (
            <text key={tick} x={x.pixelOf(tick)} y={bottom + 14}>
              {tick}
            </text>
          ))}
          <text x={MARGIN.left + width / 2} y={bottom + 28}>
            {chart.x.title}
          </text>
          <text transform={`translate(10 ${MARGIN.top + height / 2}) rotate(-90)`}>
            {chart.y.title}
          </text>
          {chart.series.toReversed().map((series) => (
            <Curve
              key={`${series.dashed} ${series.name}`}
              {...{ series, x, y }}
              marksEnd={chart.marksEnds}
            />
          ))}
          {pointed !== undefined && (
            <path className={styles.cursor} d={`M${x.pixelOf(pointed)} ${bottom}v${-height}`} />
          )}
        </svg>
        {pointed !== undefined && readings.length > 0 && (
          <div className={styles.readings} data-side={pointed > x.max / 2 ? 'left' : 'right'}>
            <p>At {formatNumber(pointed, x.max > 10 ? 0 : 2)}</p>
            <Legend entries={readings} />
          </div>
        )}
      </div>
      <Legend entries={entries} />
    </figure>
  );
}

function colourOf({ run }: Series): string {
  return run === undefined ? 'var(--text-soft)' : colourAt(run);
}

function Curve({
  series,
  x,
  y,
  marksEnd,
}: {
  series: Series;
  x: Scale;
  y: Scale;
  marksEnd?: boolean;
}): ReactNode {
  const pixels = cutOff(series.points, x.max).map((at) => [x.pixelOf(at.x), y.pixelOf(at.y)]);
  const end = series.points.at(-1);
  return (
    <g color={colourOf(series)} data-dashed={series.dashed}>
      <polyline points={pixels.join(' ')} />
      {marksEnd && end && end.x <= x.max && (
        <circle cx={x.pixelOf(end.x)} cy={y.pixelOf(end.y)} r={2.5} />
      )}
    </g>
  );
}
