import { existsSync } from 'node:fs';
import { InputError } from '../../core/input-error';
import { sameData } from '../../core/same-data';
import { isLidarOnly } from '../../core/sequence/sequence';
import type { MediaInfo } from '../media/media';
import { describeMedia } from '../media/open-media';
import { type Extent, spellExtent } from '../sequence/extent';
import type { Project } from './project';
import { placesOf } from './store/file-link';
import { linkToMedia, type SequenceFacts, type StoredSequence } from './store/stored-sequence';

/**
 * Whether a recording can be the project's. Once a project has had pictures, they are known by their
 * number and size; until then its length is only a lower bound.
 */
export function fitsProject(facts: SequenceFacts, { frameCount, size }: Extent): boolean {
  if (!facts.media) return frameCount >= facts.frameCount;
  return frameCount === facts.media.frameCount && sameData(size, facts.media.size);
}

export function requireFit({ sequence: { facts } }: Project, extent: Extent, file: string): void {
  if (fitsProject(facts, extent)) return;
  const needed = facts.media ? spellExtent(facts.media) : `at least ${facts.frameCount} frames`;
  throw new InputError(`it has ${spellExtent(extent)}, but the project is for ${needed}.`, {
    file,
  });
}

export function hasSensors({ scans, masks }: StoredSequence): boolean {
  return (scans ?? masks) !== undefined;
}

/** Scans and masks come one a frame, so a project that has them, or gets them, keeps its length. */
export function requireSensorsFit(
  stored: StoredSequence,
  next: StoredSequence,
  file: string,
): void {
  const [kept, brought] = [stored.facts, next.facts];
  if (isLidarOnly(kept) !== isLidarOnly(brought)) {
    const has = isLidarOnly(kept) ? 'a lidar alone' : 'a camera';
    throw new InputError(`the project is for ${has}. Begin a new one for these files.`, { file });
  }
  const fits = hasSensors(next)
    ? brought.frameCount === kept.frameCount ||
      (!hasSensors(stored) && brought.frameCount > kept.frameCount)
    : brought.frameCount <= kept.frameCount || !hasSensors(stored);
  if (fits) return;
  const cause = `it has ${brought.frameCount} frames, but the project is for ${kept.frameCount}.`;
  throw new InputError(cause, { file });
}

/** The project's pictures, if they can be found. Otherwise it adds a warning. */
export async function findMedia(
  project: Project,
  warnings: string[],
): Promise<MediaInfo | undefined> {
  const link = project.sequence.facts.media;
  if (!link) return undefined;
  let cause = `${link.absolute} is no longer there.`;
  for (const path of placesOf(link, project.path).filter((place) => existsSync(place))) {
    try {
      const media = await describeMedia(path);
      requireFit(project, media, path);
      return media;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      cause = error.message;
    }
  }
  warnings.push(`The pictures are missing: ${cause} Relink them to see them again.`);
  return undefined;
}

/** Points a project at pictures that have moved, or gives it its first. */
export async function relinkMedia(project: Project, path: string): Promise<MediaInfo> {
  const media = await describeMedia(path);
  requireFit(project, media, path);
  const { facts } = project.sequence;
  requireSensorsFit(
    project.sequence,
    {
      detections: project.sequence.detections,
      facts: { ...facts, frameCount: media.frameCount, size: media.size },
    },
    path,
  );
  // Without detections or earlier pictures, the rate was only a guess.
  const fps = facts.detectionFiles.length > 0 ? facts.fps : (media.fps ?? facts.fps);
  const scene = facts.media ? {} : { frameCount: media.frameCount, size: media.size, fps };
  project.setSequence({
    ...project.sequence,
    facts: { ...facts, ...scene, media: linkToMedia(media, project.path) },
  });
  return media;
}
