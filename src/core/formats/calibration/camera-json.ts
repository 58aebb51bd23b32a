import { z } from 'zod';
import type { ImageSize } from '../../geometry/box';
import type { Camera } from '../../geometry/camera';
import type { InputFile } from '../text/input-file';
import { type Calibration, type CalibrationFormat, uprightCamera } from './calibration';

const FORMAT = 'worldline-camera';
const VERSION = 1;

const vector = z.tuple([z.number(), z.number(), z.number()]);
const envelope = z.object({ format: z.literal(FORMAT), version: z.int().positive() });
const distortion = z.discriminatedUnion('model', [
  z.object({ model: z.literal('tsai'), kappa: z.number() }),
  z.object({ model: z.literal('opencv'), coefficients: z.array(z.number()).min(4).max(8) }),
  z.object({ model: z.literal('fisheye'), coefficients: z.array(z.number()).length(4) }),
]);

export const cameraSchema = z.object({
  fx: z.number(),
  fy: z.number(),
  cx: z.number(),
  cy: z.number(),
  distortion: distortion.optional(),
  rotation: z.tuple([vector, vector, vector]),
  translation: vector,
});
const content = cameraSchema.extend({
  size: z.object({ width: z.int().positive(), height: z.int().positive() }).optional(),
});

export const cameraJson: CalibrationFormat = {
  title: 'camera.json',
  recognises: (head) => /^\s*\{/.test(head) && /"(worldline-camera|fx)"/.test(head),
  read: readCameraJson,
};

function readCameraJson(file: InputFile): Calibration {
  const json = parseJson(file);
  const { version } = conform(envelope, json, file);
  if (version > VERSION) {
    throw file.error(`it has version ${version}; this Worldline reads up to ${VERSION}.`);
  }
  const { size, ...camera } = conform(content, json, file);
  return { camera: uprightCamera(camera, file), size };
}

export function writeCameraJson(camera: Camera, size?: ImageSize): string {
  const { fx, fy, cx, cy, distortion, rotation, translation } = camera;
  const body = { size, fx, fy, cx, cy, distortion, rotation, translation };
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...body }, null, 2)}\n`;
}

function parseJson(file: InputFile): unknown {
  const text = file.text();
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = /at position (\d+)/.exec(message)?.[1];
    const line = position ? text.slice(0, Number(position)).split('\n').length : undefined;
    throw file.error(`this is not valid JSON (${message.replace(/\s+/g, ' ')}).`, line);
  }
}

function conform<Value>(schema: z.ZodType<Value>, json: unknown, file: InputFile): Value {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw file.error(`"${path.join('.')}" is wrong. ${message}.`);
}
