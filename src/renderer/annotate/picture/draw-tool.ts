import { drawBox, placeBoxes } from '../../../core/annotations/edits/boxes';
import type { ImagePoint } from '../../../core/geometry/points';
import type { PointerTool, Pointing } from '../../canvas/zoom-canvas';
import { selectedIds } from '../../tracks/selection';
import { currentSession } from '../../workspace/workspace-store';
import { edit } from '../editing';
import { presentFollowing } from '../following/following-store';
import { labelForNewBoxes, setTask, useGesture, useTools } from '../tool-store';
import { boxBetween } from './grips';

/** Screen pixels that each side must have; anything less was a click. */
const MIN_DRAWN_SIDE = 3;

/** Draws a box by a drag, or by a click at each of two corners. */
export const DRAW_TOOL: PointerTool = {
  cursor: 'crosshair',
  hover: (at) => useGesture.setState({ pointer: at && inPicture(at) }),
  press(at) {
    currentSession().clock.pause();
    const pointer = inPicture(at);
    useGesture.setState(({ corner = pointer }) => ({ corner, pointer }));
    return { move: (to) => useGesture.setState({ pointer: inPicture(to) }), release: finish };
  },
};

function finish(at: Pointing): void {
  const { corner } = useGesture.getState();
  const { task } = useTools.getState();
  if (!corner || !task || at.event.type === 'pointercancel') return;
  const end = inPicture(at);
  const shortest = Math.min(Math.abs(end.x - corner.x), Math.abs(end.y - corner.y));
  if (shortest * at.scale < MIN_DRAWN_SIDE) return;

  const box = boxBetween(corner, end);
  setTask();
  const isDrawn = edit((annotations, frame) => {
    if (task.kind === 'redraw') return placeBoxes(annotations, frame, new Map([[task.id, box]]));
    if (task.kind === 'region') return drawBox(annotations, frame, box, { region: true });
    return drawBox(annotations, frame, box, { label: labelForNewBoxes(annotations.setup.labels) });
  });
  const id = task.kind === 'redraw' ? task.id : selectedIds().at(0);
  if (isDrawn && task.kind !== 'region' && id !== undefined) presentFollowing(id);
}

function inPicture({ point }: Pointing): ImagePoint {
  const { width, height } = currentSession().summary.size;
  return { x: Math.min(width, Math.max(0, point.x)), y: Math.min(height, Math.max(0, point.y)) };
}
