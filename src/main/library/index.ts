// What `import … from 'worldline'` gives. All of it is promised to stay: see docs/library.md.
// Paths that reach the declaration files end in .js, without which `nodenext` cannot follow them.
export { InputError } from '../../core/input-error.js';
export { encodeBoxes, listFormats, parseBoxes, readBoxes, tracksOf, writeBoxes } from './boxes.js';
export { createTracker } from './online-tracker.js';
export { evaluate, evaluateSet } from './scoring.js';
export { loadSequence, readCamera } from './sequences.js';
export { listTrackers, track } from './tracking.js';
export type * from './types/boxes.js';
export type * from './types/scores.js';
export type * from './types/sequences.js';
export type * from './types/trackers.js';
