#!/usr/bin/env node
import { Command } from 'commander';
import { description, version } from '../../../package.json';
import { indexings } from '../media/indexing';
import { COMMANDS } from './commands';
import { showIndexing } from './indexing-progress';
import { runProgram } from './run-program';

indexings.on('start', showIndexing);
await runProgram(async () => {
  const program = new Command('worldline')
    .description(description)
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => {} });

  const typed = process.argv[2];
  const names = Object.hasOwn(COMMANDS, typed) ? [typed] : Object.keys(COMMANDS);
  for (const name of names) (await COMMANDS[name]()).define(program.command(name));

  if (typed === undefined) program.outputHelp();
  else await program.parseAsync();
});
