import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { cameraSchema } from '../../core/formats/calibration/camera-json';
import { isLidarOnly } from '../../core/sequence/sequence';
import { TRACKERS } from '../../core/trackers/registry';
import { resolveSettings } from '../../core/trackers/run';
import { chooseTracker } from '../jobs/tracking/choose-tracker';
import { trackSequence } from '../jobs/tracking/track-sequence';
import type { LoadedSequence } from '../sequence/load-sequence';
import { badArgument, checked } from './arguments';
import { contentOf } from './recordings';
import { innerDetections, innerScene, trackerOptionsSchema } from './scenes';
import { trackingResult } from './tables';
import type { Scene, Sequence } from './types/sequences.js';
import type { ParameterInfo, TrackerInfo, TrackingResult, TrackOptions } from './types/trackers.js';

const framesSchema = z.object({ detections: z.array(z.unknown()).min(1) });
const optionsSchema = trackerOptionsSchema.extend({
  online: z.boolean().optional(),
  onProgress: z
    .custom<(share: number) => void>((value) => typeof value === 'function', 'expected a function')
    .optional(),
});

/** Every tracker with its parameters, the default first. */
export function listTrackers(): TrackerInfo[] {
  return TRACKERS.map(({ name, title, summary, parameters }) => {
    const described = Object.entries(structuredClone(parameters)).map(
      ([key, { advanced: _, ...parameter }]): [string, ParameterInfo] => [key, parameter],
    );
    return { name, title, summary, parameters: Object.fromEntries(described) };
  });
}

/** Tracks a whole sequence, on the caller's thread. Pictures are decoded in another process. */
export async function track(
  sequence: Sequence,
  options: TrackOptions = {},
): Promise<TrackingResult> {
  const { onProgress, ...chosen } = checked('options', optionsSchema, options);
  const frames = checked('sequence', framesSchema, sequence).detections;
  const loaded = sequence.recording ? contentOf(sequence.recording) : undefined;
  const scene = innerScene('sequence', sequence, !(loaded && isLidarOnly(loaded.sequence)));
  if (loaded) checkFit(scene, frames.length, loaded);
  const detections = frames.map((inFrame, frame) =>
    innerDetections(`sequence.detections[${frame}]`, inFrame, scene),
  );

  const hasBoxes = detections.some((inFrame) => inFrame.length > 0);
  const tracker = loaded && !hasBoxes ? chooseTracker(loaded, chosen.tracker) : chosen.tracker;
  const frameCount = frames.length;
  const { run } = await trackSequence(
    {
      sequence: { name: 'sequence', ...loaded?.sequence, ...scene, frameCount, detections },
      settings: resolveSettings({ ...chosen, tracker }),
      mediaPath: loaded?.media?.path,
      right: loaded?.right,
      resultOnly: true,
    },
    onProgress,
  );
  const timeOf = (frame: number): number =>
    loaded?.sequence.scans?.[frame].stamp ?? frame / scene.fps;
  return trackingResult(run, { size: scene.size, frameCount, timeOf });
}

/** A caller may change a loaded sequence, but its frames must still be those of its recording. */
function checkFit({ size, camera }: Scene, frameCount: number, { sequence }: LoadedSequence): void {
  const cure = 'Leave out sequence.recording to track the boxes alone.';
  if (frameCount !== sequence.frameCount) {
    const cause = `${frameCount} frames, but the recording has ${sequence.frameCount}.`;
    throw badArgument('sequence.detections', `${cause} ${cure}`);
  }
  if (size.width !== sequence.size.width || size.height !== sequence.size.height) {
    throw badArgument('sequence.size', `this is not the recording's size. ${cure}`);
  }
  // Poses and scans were placed in the world of the camera that was loaded.
  const isPlaced = sequence.cameras ?? sequence.scans;
  if (isPlaced && !isDeepStrictEqual(camera, cameraSchema.optional().parse(sequence.camera))) {
    const cause = "the recording's poses or scans belong to the camera that it was loaded with.";
    throw badArgument('sequence.camera', `${cause} ${cure}`);
  }
}
