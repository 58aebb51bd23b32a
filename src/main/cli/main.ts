#!/usr/bin/env node
import { Command } from 'commander';
import { description, version } from '../../../package.json';
import { indexings } from '../media/indexing';
import { COMMANDS } from './command-list';
import { showIndexing } from './indexing-progress';
import { endWithParent, namesLargeInput, relaunch } from './large-input';
import { runProgram } from './run-program';

indexings.on('start', showIndexing);
await runProgram(async () => {
  const typed = process.argv[2];
  // The service does its large work in workers, which have heaps of their own.
  if (typed !== 'open' && (await namesLargeInput(process.argv.slice(3)))) {
    process.exitCode = await relaunch();
    return;
  }
  endWithParent();

  const program = new Command('worldline')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => {} });

  const names = Object.hasOwn(COMMANDS, typed) ? [typed] : Object.keys(COMMANDS);
  for (const name of names) (await COMMANDS[name]()).define(program.command(name));

  if (typed === undefined) program.outputHelp();
  else await program.parseAsync();
});
