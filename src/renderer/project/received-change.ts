import type { Change } from '../../core/annotations/change';
import { decodeChange } from '../../core/packing/change';

/** A change that the service has prepared, from its base 64. */
export function receivedChange(encoded: string): Change {
  const text = atob(encoded);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return decodeChange(bytes);
}
