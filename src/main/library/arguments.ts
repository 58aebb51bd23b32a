import { z } from 'zod';
import { LIMITS } from '../../core/formats/limits';
import { InputError } from '../../core/input-error';

/** A copy of an argument that has the schema's shape, or an error that names the part at fault. */
export function checked<Value>(name: string, schema: z.ZodType<Value>, argument: unknown): Value {
  const result = schema.safeParse(argument);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
  throw badArgument(name + steps.join(''), `${message.replace(/^Invalid input: /, '')}.`);
}

export function badArgument(name: string, cause: string): InputError {
  return new InputError(`${name}: ${cause[0].toLowerCase()}${cause.slice(1)}`);
}

export const pathSchema = z.string().min(1);
export const fpsSchema = z.number().positive().max(LIMITS.fps);
export const frameSchema = z.int().min(0).lt(LIMITS.frames);
export const frameCountSchema = z.int().min(0).max(LIMITS.frames);

export function sizeSchema(leastSide: number): z.ZodType<{ width: number; height: number }> {
  const side = z.int().min(leastSide).max(LIMITS.pictureSide);
  return z.object({ width: side, height: side });
}

export const coordinateSchema = z.number().min(-LIMITS.coordinate).max(LIMITS.coordinate);

export const cuboidSchema = z.object({
  x: z.number(),
  y: z.number(),
  z: z.number(),
  length: z.number(),
  width: z.number(),
  height: z.number(),
  rotationY: z.number(),
});
