import { type ReactNode, useEffect } from 'react';
import { paintPreview } from '../../resolve/picture-marks';
import { useResolve } from '../../resolve/resolve-store';
import type { TrackSource } from '../../sources/source-store';
import { PicturePane } from '../../video/picture-pane';
import { watchPicks } from '../pairing';
import { isDrawing, useTools } from '../tool-store';
import { useIsEditing } from '../use-annotations';
import { ANNOTATION_PAINTERS } from './annotation-painters';
import { DRAW_TOOL } from './draw-tool';
import { EDIT_TOOL } from './edit-tool';
import { SelectionNodes } from './selection-nodes';

/** One pane for runs and annotations alike, so that it keeps the focus when the source changes. */
export function AnnotatePicture({ source }: { source?: TrackSource }): ReactNode {
  const isEditing = useIsEditing();
  // Rendering again repaints, as the painters need when any of the tools' state changes.
  const { task, cursor } = useTools();
  const preview = useResolve((state) => state.preview);

  useEffect(watchPicks, []);

  if (!isEditing) return <PicturePane tracks={source?.tracks} run={source?.run} />;
  return (
    <PicturePane
      tracks={source?.tracks}
      painters={preview ? [...ANNOTATION_PAINTERS, paintPreview] : ANNOTATION_PAINTERS}
      tool={isDrawing(task) ? DRAW_TOOL : { ...EDIT_TOOL, cursor }}
    >
      <SelectionNodes />
    </PicturePane>
  );
}
