import type { Command } from 'commander';

export interface CommandModule {
  /** Gives the command its description, arguments, options and action. */
  define(command: Command): void;
}

/** Every command, in the order of the help. Only the one that is typed gets loaded. */
export const COMMANDS: Readonly<Record<string, () => Promise<CommandModule>>> = {
  open: () => import('./commands/open'),
  track: () => import('./commands/track'),
  eval: () => import('./commands/eval'),
  compare: () => import('./commands/compare'),
  review: () => import('./commands/review'),
  convert: () => import('./commands/convert'),
  export: () => import('./commands/export'),
  render: () => import('./commands/render'),
  calibrate: () => import('./commands/calibrate'),
  odometry: () => import('./commands/odometry'),
  train: () => import('./commands/train'),
  detect: () => import('./commands/detect'),
  info: () => import('./commands/info'),
  frame: () => import('./commands/frame'),
};
