#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { error } from '../core/diagnostics.ts';
import { addBuildCommand, addCheckCommand } from './build.ts';
import { causeOf, report } from './files.ts';
import { addImportCommand } from './import.ts';
import { addLayoutCommand } from './layout.ts';
import { addServeCommand } from './serve.ts';

const WRONG_USAGE = 2;

const program = new Command('blockwire')
  .description(description)
  .version(version)
  .showHelpAfterError('Run blockwire --help for usage.')
  .exitOverride();
addServeCommand(program);
addBuildCommand(program);
addCheckCommand(program);
addLayoutCommand(program);
addImportCommand(program);

// A reader such as `head` may close the pipe before all is written, which is no fault.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => process.exit());

try {
  await program.parseAsync();
} catch (thrown) {
  if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? 0 : WRONG_USAGE;
  else
    report(
      [error('internal', `Blockwire failed: ${causeOf(thrown)}`, {}, 'This is a bug in Blockwire.')],
      'blockwire',
    );
}
