import { InputError } from '../../../core/input-error';
import { findTracker, TRACKERS } from '../../../core/trackers/registry';
import type { TrackerDefinition } from '../../../core/trackers/tracker';
import type { LoadedSequence } from '../../sequence/load-sequence';

const DEFAULT_WITHOUT_BOXES = 'bof-fct';

/** The trackers that can work on a sequence, its default first. */
export function trackersFor(loaded: LoadedSequence): readonly TrackerDefinition[] {
  if (!hasOnlySensors(loaded)) return TRACKERS;
  const rank = ({ name }: TrackerDefinition): number => (name === DEFAULT_WITHOUT_BOXES ? 0 : 1);
  return TRACKERS.filter((tracker) => tracker.tracksWithoutBoxes).sort((a, b) => rank(a) - rank(b));
}

/** The name that was given, or else the sequence's default. Refuses one that has nothing to track. */
export function chooseTracker(loaded: LoadedSequence, name?: string): string {
  const { sequence, lidarPath, masksPath } = loaded;
  if (!hasDetections(loaded) && !hasOnlySensors(loaded)) {
    const cure = 'Open it together with a file of detections (--det), or train a detector.';
    throw new InputError(`${sequence.name} has no detections to track. ${cure}`);
  }
  const usable = trackersFor(loaded);
  const tracker = findTracker(name ?? usable[0]?.name);
  if (usable.includes(tracker)) return tracker.name;
  throw new InputError(
    `${tracker.name} needs detection boxes, and ${sequence.name} has only ` +
      `${lidarPath ? 'lidar scans' : masksPath ? 'masks' : 'stereo pictures'}. Choose one of: ${usable.map((each) => each.name).join(', ')}.`,
  );
}

function hasDetections({ detectionPaths, sequence }: LoadedSequence): boolean {
  return detectionPaths.length > 0 || sequence.hypotheses !== undefined;
}

function hasOnlySensors(loaded: LoadedSequence): boolean {
  const { lidarPath, masksPath, right } = loaded;
  return !hasDetections(loaded) && (lidarPath ?? masksPath ?? right) !== undefined;
}
