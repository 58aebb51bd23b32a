import { useVirtualizer } from '@tanstack/react-virtual';
import {
  type MouseEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
} from 'react';
import { useEditor } from '../annotate/editor-store';
import type { TrackSource } from '../sources/source-store';
import {
  chooseTrack,
  extendsSelection,
  selectedIds,
  selectTrack,
  selectTracks,
  useSelection,
} from '../tracks/selection';
import { EmptyState } from '../ui/feedback';
import { Input, Select } from '../ui/fields';
import { focusPicture } from '../ui/focus-picture';
import { Panel } from '../ui/panel';
import { currentSession } from '../workspace/workspace-store';
import { listTracks, ORDERS, type OrderName } from './listing';
import { SideTabs, TRACK_SEARCH_ID } from './side-tabs';
import styles from './track-list.module.css';
import { ROW_HEIGHT, TrackRow } from './track-row';

/** The tracks on show, whether a run's or the annotations. */
export function TrackListPanel({ source }: { source?: TrackSource }): ReactNode {
  const [query, setQuery] = useState('');
  const [order, setOrder] = useState<OrderName>('Id');
  const listRevision = useEditor((state) => state.listRevision);
  // The annotations change in place, and the counter says when.
  const ids = useMemo(
    () => listTracks(source?.tracks.outlines ?? [], query, order),
    [source, query, order, listRevision],
  );

  function takeFirst(): void {
    if (!source || ids.length === 0) return;
    const id = ids.find((each) => `${each}` === query.trim()) ?? ids[0];
    reveal(source, id);
    selectTrack(id);
    focusPicture();
  }

  return (
    <Panel title="Tracks" heading={<SideTabs />}>
      <div className={styles.filters}>
        <Input
          id={TRACK_SEARCH_ID}
          aria-label="Search tracks"
          placeholder="Id or label"
          value={query}
          onChange={(event) => setQuery(event.target.value)}
          onKeyDown={(event) => event.key === 'Enter' && takeFirst()}
        />
        <Select
          aria-label="Sort by"
          title="Sort by"
          value={order}
          onChange={(event) => setOrder(event.target.value as OrderName)}
        >
          {Object.keys(ORDERS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </Select>
      </div>
      {source && ids.length > 0 ? (
        <Rows source={source} ids={ids} />
      ) : (
        <EmptyState>
          {query
            ? 'No track has that id or label.'
            : 'Draw a box, or adopt a run, and its tracks are listed here.'}
        </EmptyState>
      )}
    </Panel>
  );
}

function Rows({ source, ids }: { source: TrackSource; ids: readonly number[] }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const selectedId = useSelection((state) => state.selectedId);
  const rows = useVirtualizer({
    count: ids.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 2,
  });

  const scrollTo = useEffectEvent((id: number) => {
    if (ids.includes(id)) rows.scrollToIndex(ids.indexOf(id));
  });
  useEffect(() => {
    if (selectedId !== undefined) scrollTo(selectedId);
  }, [selectedId]);

  function choose(index: number, event: MouseEvent): void {
    const anchor = selectedId === undefined ? -1 : ids.indexOf(selectedId);
    if (event.shiftKey && anchor >= 0) {
      const range = ids.slice(Math.min(anchor, index), Math.max(anchor, index) + 1);
      selectTracks([...selectedIds(), ...(index < anchor ? range.toReversed() : range)]);
      return;
    }
    chooseTrack(ids[index], event);
    if (!extendsSelection(event)) reveal(source, ids[index]);
  }

  return (
    <div ref={scroller} className={styles.rows}>
      <div style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => (
          <TrackRow
            key={ids[index]}
            source={source}
            id={ids[index]}
            top={start}
            onClick={(event) => choose(index, event)}
          />
        ))}
      </div>
    </div>
  );
}

/** Goes to the nearest end of a track that is not alive on this frame. */
function reveal({ tracks }: TrackSource, id: number): void {
  const { clock } = currentSession();
  const outline = tracks.outline(id);
  if (outline) clock.goTo(Math.max(outline.first, Math.min(outline.last, clock.state.target)));
}
