import type { RunSettings } from '../../src/core/trackers/run';

/** The coupled tracker with one part switched off. */
export const WITHOUT_EACH_PART: Readonly<Record<string, Partial<RunSettings>>> = {
  'without coupling': { tracker: 'decoupled' },
  'without the ground plane': { parameters: { ground: false } },
  'without colour': { parameters: { colour: false } },
  'without backward growth': { parameters: { backwardGrowth: false } },
  'without static objects': { parameters: { staticObjects: false } },
  'without the track threshold': { parameters: { trackThreshold: 0 } },
  'greedy selection': { parameters: { nodeBudget: 0 } },
};
