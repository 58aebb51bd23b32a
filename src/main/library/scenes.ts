// Checks on what a tracker is given.
import { z } from 'zod';
import { uprightCamera } from '../../core/formats/calibration/calibration';
import { cameraSchema } from '../../core/formats/calibration/camera-json';
import { LIMITS } from '../../core/formats/limits';
import { isOffPicture } from '../../core/formats/reading/table-checks';
import type { Detection } from '../../core/sequence/detection';
import type { Scene } from '../../core/sequence/sequence';
import { MAX_SEED } from '../jobs/tracking/track-sequence';
import {
  badArgument,
  checked,
  coordinateSchema,
  cuboidSchema,
  fpsSchema,
  sizeSchema,
} from './arguments';

const sideSchema = z.number().min(0).max(LIMITS.coordinate);

const detectionsSchema = z
  .array(
    z.object({
      box: z.object({
        x: coordinateSchema,
        y: coordinateSchema,
        width: sideSchema,
        height: sideSchema,
      }),
      score: z.number().optional(),
      label: z.string().optional(),
      cuboid: cuboidSchema.optional(),
      detector: z.int().min(0).optional(),
    }),
  )
  .max(LIMITS.boxesPerFrame);

export const trackerOptionsSchema = z.strictObject({
  tracker: z.string().optional(),
  parameters: z.record(z.string(), z.union([z.number(), z.boolean(), z.string()])).optional(),
  seed: z.int().min(0).max(MAX_SEED).optional(),
});

export function innerScene(name: string, argument: unknown, hasPicture = true): Scene {
  const schema = z.object({
    fps: fpsSchema,
    size: sizeSchema(hasPicture ? 1 : 0),
    camera: cameraSchema.optional(),
  });
  const { fps, size, camera } = checked(name, schema, argument);
  const source = { error: (cause: string) => badArgument(`${name}.camera`, cause) };
  return { fps, size, camera: camera && uprightCamera(camera, source) };
}

/** One frame's. Boxes that show nothing of the picture are left out, as they are from files. */
export function innerDetections(name: string, argument: unknown, { size }: Scene): Detection[] {
  return checked(name, detectionsSchema, argument).filter(
    ({ box }) => box.width > 0 && box.height > 0 && !isOffPicture(box, size),
  );
}
