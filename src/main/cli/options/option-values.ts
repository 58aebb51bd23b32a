import { InvalidArgumentError } from 'commander';
import { LIMITS } from '../../../core/formats/limits';
import type { ImageSize } from '../../../core/geometry/box';

export function parseSize(text: string): ImageSize {
  const [, width, height] = /^(\d+)[x×](\d+)$/i.exec(text.trim())?.map(Number) ?? [];
  if (Math.max(width, height) > LIMITS.pictureSide) {
    throw new InvalidArgumentError(`A side is over the limit of ${LIMITS.pictureSide} pixels.`);
  }
  if (width > 0 && height > 0) return { width, height };
  throw new InvalidArgumentError('Give a width and a height in pixels, such as 1920x1080.');
}

/** Takes a decimal or, as video tools print it, a fraction. */
export function parseFrameRate(text: string): number {
  const [, frames, seconds = '1'] = /^([\d.]+)(?:\/([\d.]+))?$/.exec(text.trim()) ?? [];
  const rate = Number(frames) / Number(seconds);
  if (rate > 0 && Number.isFinite(rate)) return rate;
  throw new InvalidArgumentError('Give frames a second, such as 25, 29.97 or 30000/1001.');
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    const number = /^-?\d+$/.test(text.trim()) ? Number(text) : Number.NaN;
    if (number >= min && number <= max) return number;
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

/** For an option that may be repeated. */
export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}
