import type { Context } from 'hono';

const PACKED = 'application/octet-stream';

/** Tracks go as JSON unless the caller accepts them as they are stored, which costs no work. */
export function acceptsPacked(context: Context): boolean {
  return context.req.header('Accept') === PACKED;
}

export function packedAnswer(context: Context, bytes: Uint8Array): Response {
  return context.body(new Uint8Array(bytes), 200, { 'Content-Type': PACKED });
}
