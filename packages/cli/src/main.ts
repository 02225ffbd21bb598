#!/usr/bin/env node
import { CommanderError } from 'commander';
import { CANNOT_RUN, Refusal } from './exit.js';
import { createProgram } from './program.js';

// A reader such as `head` may leave early, which is no fault of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`omnischema: cannot write the output: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? process.exitCode : CANNOT_RUN);
});

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    // Commander has already said what is wrong, or shown the help.
    process.exitCode = error.exitCode === 0 ? 0 : CANNOT_RUN;
  } else {
    console.error(
      process.env.DEBUG ? error : `omnischema: ${error instanceof Error ? error.message : String(error)}`,
    );
    process.exitCode = error instanceof Refusal ? error.status : CANNOT_RUN;
  }
}
