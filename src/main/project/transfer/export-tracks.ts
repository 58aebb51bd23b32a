import { realpath } from 'node:fs/promises';
import { tableOfTracks } from '../../../core/formats/box-table';
import type { BoxFormat, WrittenFile } from '../../../core/formats/format';
import { InputError } from '../../../core/input-error';
import type { Sequence } from '../../../core/sequence/sequence';
import type { TrackerResult } from '../../../core/trackers/tracker';
import type { SequenceSource } from '../../api/contract';
import type { LoadedSequence } from '../../sequence/load-sequence';
import { readSequenceFolder } from '../../sequence/sequence-folder';
import { protectProjects } from './destination';

export interface ExportedScene extends Pick<Sequence, 'size' | 'frameCount' | 'fps'> {
  readonly scans?: readonly { readonly stamp?: number }[];
}

/** The window and the command line both export through this, so that their files are the same. */
export function exportTracks(
  { tracks, geometry }: Pick<TrackerResult, 'tracks' | 'geometry'>,
  { size, frameCount, fps, scans }: ExportedScene,
  format: BoxFormat,
): WrittenFile {
  const table = tableOfTracks(tracks);
  if (!format.holdsGroundOnly) return format.write({ ...table, size, frameCount });
  const rows = table.rows.map((row) => ({
    time: scans?.[row.frame].stamp ?? row.frame / fps,
    ...row,
    // In the image plane a position is pixels, and must not pass for metres.
    ground: geometry.kind === 'image' ? undefined : row.ground,
  }));
  return format.write({ ...table, rows, size, frameCount });
}

/** Refuses to write a result over the detections, the ground truth or another input. */
export async function protectInputs(
  output: string,
  source: SequenceSource,
  {
    detectionPaths,
    groundTruthPath,
    media,
    right,
    lidarPath,
    masksPath,
  }: Pick<LoadedSequence, 'detectionPaths'> & Partial<LoadedSequence>,
  others: readonly (string | undefined)[] = [],
): Promise<void> {
  // The folder may be gone, or be the lidar's file.
  const found: SequenceSource = source.folder
    ? await readSequenceFolder(source.folder).catch(() => ({}))
    : {};
  const inputs = [
    ...detectionPaths,
    ...others,
    groundTruthPath,
    media?.path,
    right?.path,
    lidarPath,
    masksPath,
    ...[source, found].flatMap((each) => [each.calibration, each.cameraMotion, each.poses]),
  ];
  await protectProjects(output);
  const target = await realpath(output).catch(() => undefined);
  if (!target) return;
  for (const input of inputs) {
    if (input && target === (await realpath(input).catch(() => undefined))) {
      const cause = 'this is one of the sequence’s own files. Write the result elsewhere.';
      throw new InputError(cause, { file: output });
    }
  }
}
