import type { Box } from '../../../core/geometry/box';
import { trackColour } from '../../../core/sequence/track-colour';
import { type Painter, snap, strokeTrail } from '../../canvas/painter';
import { boxToScreen } from '../../canvas/viewport';
import { canvasFont, token } from '../../theme/token';
import { useLayers } from '../../video/layer-store';
import type { PictureScene } from '../../video/picture-scene';
import { clipToPicture, trailOf } from '../../video/track-painters';
import { OUTCOME_COLOURS, runColour } from '../colours';
import { useCompare } from '../compare-store';
import { judgedAt } from '../scoring/judged-table';
import type { PaneObject } from './objects';
import { contentsAt, type RunSources } from './pane-contents';

const TAG_HEIGHT = 13;
const MIN_TAGGED_HEIGHT = 16;
/** How much the picture is darkened around a selected object. */
const SHADE = 0.38;

interface Mark {
  readonly object: PaneObject;
  readonly colour: string;
  readonly isLit: boolean;
  /** Its run's place in the pane, by which the tags of overlaid runs are stacked. */
  readonly layer: number;
}

export function paintTrueBoxes({ context, projection, frame }: PictureScene): void {
  const { showsTruth, comparison } = useCompare.getState();
  if (!showsTruth || !comparison?.judgement) return;
  context.setLineDash([2, 2]);
  context.strokeStyle = token('detection');
  for (const { box } of judgedAt(comparison.judgement.truth, frame)) {
    const { x, y, width, height } = snap(boxToScreen(projection, box));
    context.strokeRect(x + 0.5, y + 0.5, width, height);
  }
}

/** Draws the runs of one pane: by identity or outcome, or each in its own colour if they are several. */
export function runPainter(runs: readonly string[], sources: RunSources): Painter<PictureScene> {
  return (scene) => {
    const { colouring, comparison } = useCompare.getState();
    const byOutcome = colouring === 'outcome' && comparison?.judgement !== undefined;
    const isOverlay = runs.length > 1;
    const colourOf = ({ run, trackId, outcome = 'excused' }: PaneObject): string => {
      if (isOverlay && !byOutcome) return runColour(run);
      return byOutcome || trackId === undefined ? OUTCOME_COLOURS[outcome] : trackColour(trackId);
    };
    const contents = runs.map((run) => contentsAt(run, sources, scene.frame));
    const marks = contents.flatMap(({ objects, hovered, selected }, layer) => {
      return objects
        .map(
          (object): Mark => ({
            object,
            layer,
            colour: colourOf(object),
            isLit: object === hovered || object === selected,
          }),
        )
        .filter(({ object, isLit }) => isLit || byOutcome || object.outcome !== 'missed');
    });
    const { trails, ids } = useLayers.getState();
    shadeAround(scene, contents.flatMap(({ selected }) => selected?.box ?? [])[0]);
    for (const mark of marks.sort((a, b) => Number(a.isLit) - Number(b.isLit))) {
      const place = snap(boxToScreen(scene.projection, mark.object.box));
      if (trails && (mark.isLit || !byOutcome)) paintTrail(scene, mark, sources);
      paintBox(scene.context, mark, place);
      if (mark.isLit || (ids && !isOverlay && place.height >= MIN_TAGGED_HEIGHT))
        paintTag(scene.context, mark, place);
    }
  };
}

function shadeAround({ context, projection, size }: PictureScene, box: Box | undefined): void {
  if (!box) return;
  const { x, y, width, height } = boxToScreen(projection, box);
  context.beginPath();
  context.rect(0, 0, size.width, size.height);
  context.rect(x, y, width, height);
  context.globalAlpha = SHADE;
  context.fillStyle = token('stage');
  context.fill('evenodd');
  context.globalAlpha = 1;
}

function paintTrail(scene: PictureScene, { object, colour }: Mark, sources: RunSources): void {
  const { context } = scene;
  const { run, tracks } = sources.get(object.run) ?? {};
  if (object.trackId === undefined) return;
  context.save();
  clipToPicture(scene);
  context.setLineDash([]);
  context.strokeStyle = colour;
  context.lineWidth = 1.5;
  strokeTrail(context, trailOf({ ...scene, run, tracks }, object.trackId));
  context.restore();
}

/** A box with no detection behind it is dashed, and so is a miss. */
function paintBox(
  context: CanvasRenderingContext2D,
  { object, colour, isLit, layer }: Mark,
  { x, y, width, height }: Box,
): void {
  const lineWidth = isLit ? 2.5 : 1.5;
  context.setLineDash([]);
  if (isLit && layer === 0) {
    context.strokeStyle = token('detection');
    context.lineWidth = 1;
    context.strokeRect(x - 3.5, y - 3.5, width + 7, height + 7);
  }
  context.strokeStyle = token('casing');
  context.lineWidth = lineWidth + 2;
  context.strokeRect(x, y, width, height);
  if (object.inferred || object.outcome === 'missed') context.setLineDash([4, 3]);
  context.strokeStyle = colour;
  context.lineWidth = lineWidth;
  context.strokeRect(x, y, width, height);
}

function paintTag(
  context: CanvasRenderingContext2D,
  { object, colour, isLit, layer }: Mark,
  box: Box,
): void {
  if (object.trackId === undefined && !isLit) return;
  const text = `${object.trackId ?? 'missed'}`;
  const margin = isLit ? 4 : 1;
  const left = box.x - margin;
  const top = Math.max(box.y - margin - TAG_HEIGHT * (layer + 1), TAG_HEIGHT * layer);
  if (top > box.y + box.height) return;
  context.font = canvasFont(10, 650);
  context.textBaseline = 'middle';
  context.fillStyle = colour;
  context.fillRect(left, top, context.measureText(text).width + 6, TAG_HEIGHT);
  context.fillStyle = token('ink');
  context.fillText(text, left + 3, top + TAG_HEIGHT / 2 + 0.5);
}
