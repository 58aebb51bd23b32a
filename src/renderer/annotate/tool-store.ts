import { create } from 'zustand';
import type { Box } from '../../core/geometry/box';
import type { ImagePoint } from '../../core/geometry/points';
import type { Detection } from '../../core/sequence/detection';

/** What the next clicks are for. `id` is the track that is redrawn, or the first of a pair. */
export type Task =
  | { readonly kind: 'draw' | 'region' | 'merge' | 'swap'; readonly id?: number }
  | { readonly kind: 'redraw'; readonly id: number };

export interface ToolState {
  readonly task?: Task;
  /** What a new box is labelled; the first label unless chosen. Empty for none. */
  readonly label?: string;
  readonly keepsCentred: boolean;
  readonly coloursByLabel: boolean;
  /** The tracks whose boxes are in the user's hand, and so are left out of the painting. */
  readonly lifted?: ReadonlySet<number>;
  /** The detection that a click would promote, and the track that would get it. */
  readonly offer?: { readonly detection: Detection; readonly id?: number };
  readonly cursor?: string;
}

/** What changes with every move of the pointer. Only the Konva nodes follow it. */
export interface GestureState {
  readonly pointer?: ImagePoint;
  /** Where the box that is being drawn, or the band that selects, began. */
  readonly corner?: ImagePoint;
  readonly boxes?: ReadonlyMap<number, Box>;
}

export const useTools = create<ToolState>(() => ({ keepsCentred: false, coloursByLabel: false }));
export const useGesture = create<GestureState>(() => ({}));

export function isDrawing(task: Task | undefined): boolean {
  return task?.kind === 'draw' || task?.kind === 'region' || task?.kind === 'redraw';
}

/** Without a task, it calls off whatever is under way. */
export function setTask(task?: Task): void {
  useGesture.setState({ corner: undefined, boxes: undefined });
  useTools.setState({ task, lifted: undefined, offer: undefined, cursor: undefined });
}

export function labelForNewBoxes(labels: readonly { name: string }[]): string | undefined {
  const { label } = useTools.getState();
  if (label === '') return undefined;
  return (labels.find(({ name }) => name === label) ?? labels.at(0))?.name;
}
