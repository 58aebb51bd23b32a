import type { LoadedSequence } from '../sequence/load-sequence';
import { badArgument } from './arguments';
import type { Recording } from './types/sequences.js';

/** Kept out of the handles themselves, so that no caller comes to depend on it. */
const contents = new WeakMap<Recording, LoadedSequence>();

export function recordingOf(loaded: LoadedSequence): Recording {
  const recording: Recording = Object.freeze({ kind: 'recording' });
  contents.set(recording, loaded);
  return recording;
}

export function contentOf(recording: Recording): LoadedSequence {
  const loaded = contents.get(recording);
  if (loaded) return loaded;
  const cause = 'this is not one that loadSequence gave. Load the sequence again, or leave it out.';
  throw badArgument('sequence.recording', cause);
}
