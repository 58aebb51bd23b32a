import { useEffect } from 'react';
import type { JudgedBox } from '../../core/evaluation/analysis/judged-boxes';
import { currentEditor, isEditing, showAnnotations } from '../annotate/editor-store';
import { reportFailure } from '../notices/notice-store';
import type { Clock } from '../player/clock';
import { useSources } from '../sources/source-store';
import { selectTrack, useSelection } from '../tracks/selection';
import { useSession } from '../workspace/use-session';
import { useWorkspace } from '../workspace/workspace-store';
import { useCompare, useRunsOnShow } from './compare-store';
import { focusRun } from './navigation';
import type { Target } from './scoring/findings';
import { judgedAt } from './scoring/judged-table';

/** Keeps one of the runs on show in focus, and carries what the map and the track keys select into every pane. */
export function useFocus(): void {
  const session = useSession();
  const onShow = useRunsOnShow().map(({ id }) => id);
  const hasFocus = useSources(({ shown }) => onShow.some((id) => id === shown?.run?.id));
  const lastRun = onShow.at(-1);

  useEffect(() => {
    const { showsDetections } = useSources.getState();
    // Work in progress is returned to. Otherwise the run in focus stays on show, ready to adopt.
    const wasAtWork = isEditing() && currentEditor().annotations.trackCount > 0;
    // In small panes, detections only blur the runs' boxes.
    useSources.setState({ showsDetections: false });
    return () => {
      if (useWorkspace.getState().session !== session) return;
      useSources.setState({ showsDetections });
      if (wasAtWork) showAnnotations();
    };
  }, [session]);

  useEffect(() => {
    if (!hasFocus && lastRun) focusRun(lastRun).catch(reportFailure);
  }, [hasFocus, lastRun]);

  useEffect(() => linkSelections(session.clock), [session]);
}

/**
 * The other views select by an id of the run in focus, and the panes by object. This keeps the two
 * alike, also when the object's id changes. Returns the function that ends it.
 */
function linkSelections(clock: Clock): () => void {
  let isFollowing = false;
  const focus = (): string | undefined => useSources.getState().shown?.run?.id;

  function judgedBoxes(run: string): JudgedBox[] {
    const table = useCompare.getState().comparison?.judgement?.boxes.get(run);
    return table ? judgedAt(table, clock.state.target) : [];
  }

  function targetOf(trackId: number | undefined): Target | undefined {
    const run = focus();
    if (run === undefined || trackId === undefined) return undefined;
    return {
      run,
      trackId,
      trueId: judgedBoxes(run).find(({ runId }) => runId === trackId)?.trueId,
    };
  }

  function follow(): void {
    const { selected } = useCompare.getState();
    const run = focus();
    if (!selected || run === undefined) return;
    const judged = judgedBoxes(run).find(
      ({ trueId }) => trueId !== undefined && trueId === selected.trueId,
    );
    const ownId = selected.run === run ? selected.trackId : undefined;
    const trackId = judged ? judged.runId : ownId;
    if (trackId === useSelection.getState().selectedId) return;
    isFollowing = true;
    selectTrack(trackId);
    isFollowing = false;
  }

  const stops = [
    clock.store.subscribe(follow),
    useSources.subscribe(follow),
    useCompare.subscribe(({ selected }, before) => selected !== before.selected && follow()),
    useSelection.subscribe(({ selectedId, hoveredId }, before) => {
      if (hoveredId !== before.hoveredId) useCompare.setState({ hovered: targetOf(hoveredId) });
      if (isFollowing || selectedId === undefined || selectedId === before.selectedId) return;
      useCompare.setState({ selected: targetOf(selectedId), visited: undefined });
    }),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
