import type { ReactNode } from 'react';
import {
  lifetimeChart,
  objectCountChart,
  recallChart,
  thresholdChart,
} from '../../../core/report/charts';
import { ScrollArea } from '../../ui/panel';
import { useCompare } from '../compare-store';
import styles from './charts.module.css';
import { LineChart } from './line-chart';

export function ChartsTab(): ReactNode {
  const group = useCompare((state) => state.comparison?.group);
  if (!group) return null;
  const charts = group.scored
    ? [thresholdChart(group), recallChart(group)]
    : [lifetimeChart(group), objectCountChart(group)];
  return (
    <ScrollArea>
      <div className={styles.charts}>
        {charts.map((chart) => (
          <LineChart key={chart.title} chart={chart} />
        ))}
      </div>
    </ScrollArea>
  );
}
