import { sameData } from '../../core/same-data';
import { fitsProject, hasSensors } from './media-link';
import type { Project } from './project';
import { fingerprint, type StoredSequence, withCamera } from './store/stored-sequence';

/** Unasked, a project never gives up its detections, scans or masks for others. */
export function mayContinue({ sequence: stored }: Project, next: StoredSequence): boolean {
  const { facts } = next;
  if ((stored.facts.media && !facts.media) || !fitsProject(stored.facts, facts.media ?? facts)) {
    return false;
  }
  if (hasSensors(stored) || hasSensors(next)) return fingerprint(stored) === fingerprint(next);
  return !hasDetections(stored) || !hasDetections(next) || sameButForCamera(stored, next);
}

/** Runs keep their own camera, so a new calibration costs a project nothing. */
export function sameButForCamera(stored: StoredSequence, next: StoredSequence): boolean {
  return fingerprint(stored) === fingerprint(withCamera(next, stored.facts.camera));
}

/** What the files do not bring, the project keeps. */
export function mergeSequences(read: StoredSequence, stored: StoredSequence): StoredSequence {
  const [brought, kept] = [read.facts, stored.facts];
  const detected = hasDetections(stored) && !hasDetections(read) ? stored : read;
  const bringsMotion = brought.cameras || brought.imageMotion || brought.right;
  // Scans lie in the world of the cameras that they were stored with.
  const scanned = stored.scans && !read.scans ? stored : read;
  const moving = bringsMotion && scanned === read ? brought : kept;
  const travels = moving.cameras || brought.right;
  const isRecalibrated = travels || (brought.camera && !sameData(brought.camera, kept.camera));
  const facts = {
    ...detected.facts,
    frameCount: Math.max(brought.frameCount, kept.frameCount),
    camera: brought.camera ?? kept.camera,
    chosenCamera: isRecalibrated ? undefined : kept.chosenCamera,
    imageMotion: moving.imageMotion,
    cameras: moving.cameras,
    motionNote: moving.motionNote,
    right: brought.right ?? kept.right,
    media: brought.media ?? kept.media,
    lidar: scanned.facts.lidar,
    lidarFile: scanned.facts.lidarFile,
    masksFile: brought.masksFile ?? kept.masksFile,
    truthFile: read.truth ? brought.truthFile : kept.truthFile,
  };
  return {
    facts,
    detections: detected.detections,
    scans: scanned.scans,
    masks: read.masks ?? stored.masks,
    truth: read.truth ?? stored.truth,
  };
}

function hasDetections({ facts }: StoredSequence): boolean {
  return facts.detectionFiles.length > 0;
}
