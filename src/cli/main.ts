import { Command, CommanderError, Option } from 'commander';
import { messageOf } from '../core/basics/format';
import { check } from './check';
import { list } from './list';
import { printError } from './output';
import { show } from './show';

declare const VERSION: string;
const COULD_NOT_RUN = 2;

const program = new Command('voice-annotation')
  .description('Checks and reads the voice notes of a project. It changes nothing.')
  .version(VERSION)
  .exitOverride()
  .configureOutput({ outputError: (text) => printError(text.replace(/^error: /, '').trim()) })
  .showHelpAfterError('Run "voice-annotation --help" for the usage.')
  .addHelpText('after', '\nExit status: 0 is clean, 1 has errors, 2 could not run.');

function command(name: string, description: string, ...formats: string[]): Command {
  return program
    .command(name)
    .description(description)
    .addOption(new Option('--format <format>', 'what to print').choices(['text', 'json', ...formats]).default('text'))
    .option('--exclude <glob>', 'pass over these files; may be repeated', (glob, globs: string[] = []) => [
      ...globs,
      glob,
    ])
    .option('--dir <folder>', 'also look for notes in this folder, which may be outside the project');
}

command('check', 'report markers whose audio is missing, unplayable or ignored by git', 'github')
  .argument('[folder]', 'the folder to check', '.')
  .option('--staged', "audio that is not in git's index is an error too")
  .option('--strict', 'unused notes are errors, not warnings')
  .action(check);
command('list', 'print one line a note: place, author, length, title')
  .argument('[folder]', 'the folder to list', '.')
  .action(list);
command('show', "print a note's details, text and transcript")
  .argument('<id-or-file>', "a note's id, or its file")
  .action(show);

// A reader such as `head` may close the pipe, which changes nothing about the result.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? process.exitCode : COULD_NOT_RUN),
);

program.parseAsync().catch((error) => {
  if (!(error instanceof CommanderError)) printError(messageOf(error));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : COULD_NOT_RUN;
});
