import { type ImageSize, interpolateBox } from '../../geometry/box';
import type { BoxRow, BoxTable } from '../box-table';
import { classOfTrack, fitRows, requireSize, rowsByTrack } from '../export-rows';
import type { WrittenFile } from '../format';
import { cornersOf, scaleBox } from '../reading/box-layout';
import { encodeLines } from '../text/encode-lines';
import { jsonLines } from '../text/json';

/** A box is left to interpolation only if that gives it back this closely. */
const TOLERANCE_PIXELS = 0.001;

export function writeLabelStudio(table: BoxTable): WrittenFile {
  const size = requireSize(table, 'Label Studio');
  const { rows, notes } = fitRows(table, {
    details: ['score'],
    ids: 'required',
    classes: 'track',
    keyframes: true,
  });
  const results = rowsByTrack(rows).map((track) => ({
    id: `track-${track[0].id}`,
    type: 'videorectangle',
    from_name: 'box',
    to_name: 'video',
    value: {
      framesCount: table.frameCount,
      labels: [classOfTrack(track)],
      sequence: sequenceOf(track, size),
    },
  }));
  const lines = [
    '[{"data": {"video": ""}, "annotations": [{"result": [',
    ...jsonLines(results),
    ']}]}]',
  ];
  const note =
    'Before importing the task, put the video’s address in data.video, and its rate in the ' +
    'frameRate of the project’s <Video>.';
  return { bytes: encodeLines(lines, (line) => line), notes: [...notes, note] };
}

function sequenceOf(track: readonly BoxRow[], size: ImageSize): object[] {
  const goesOn = (at: number): boolean => track[at + 1]?.frame === track[at].frame + 1;
  const keys: number[] = [];
  track.forEach((row, at) => {
    const isInner = at > 0 && goesOn(at - 1) && goesOn(at);
    if (isInner && row.keyframe === false) return;
    const previous = keys.at(-1) ?? at;
    if (!isLinear(track.slice(previous, at + 1))) {
      for (let between = previous + 1; between < at; between++) keys.push(between);
    }
    keys.push(at);
  });
  return keys.map((at) => ({
    frame: track[at].frame + 1,
    enabled: goesOn(at),
    ...scaleBox(track[at].box, { width: 100 / size.width, height: 100 / size.height }),
    rotation: 0,
    score: track[at].score,
  }));
}

function isLinear(run: readonly BoxRow[]): boolean {
  const last = run.length - 1;
  return run.slice(1, -1).every(({ box }, index) => {
    const given = cornersOf(interpolateBox(run[0].box, run[last].box, (index + 1) / last));
    return cornersOf(box).every((edge, side) => Math.abs(edge - given[side]) < TOLERANCE_PIXELS);
  });
}
