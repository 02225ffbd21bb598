import { Argument, Command, Option } from 'commander';
import { locale, seed, timeZone, wholeNumber } from './arguments.js';
import type { GenerateOptions, Target } from './commands/generate.js';
import type { MockOptions } from './commands/mock.js';
import type { StudioOptions } from './commands/studio.js';
import type { ValidateOptions } from './commands/validate.js';
import { ANY_URL, addDatabaseCommands, SCHEMAS } from './database-commands.js';
import { manifest } from './manifest.js';

// Each command is loaded when it runs, so that none waits for, or needs, another's libraries.

const MOST_MOCKS = 1_000_000;

export function createProgram(): Command {
  const program = new Command('omnischema')
    .description('Runs, checks, mocks and converts OmniSchema schemas.')
    .version(manifest.version)
    .addHelpText('after', '\nExit status: 0 fine, 1 invalid data, 2 cannot run.')
    .exitOverride();
  const command = (name: string, description: string): Command =>
    program.command(name).description(description).argument('<schemas>', SCHEMAS);

  command('studio', 'serve the admin pages and the API on loopback')
    .option('--db <url>', ANY_URL, 'nedb://memory')
    .option('--files <folder>', 'where uploaded files are kept (default: in memory, if the records are)')
    .option(
      '--mock <count>',
      'fill an empty store with this many records of each schema',
      wholeNumber(MOST_MOCKS),
    )
    .option('--seed <seed>', 'make the same mocks each time', seed)
    .option('--port <port>', 'the port; 0 takes a free one', wholeNumber(65_535), 3000)
    .option('--locale <locale>', 'how lists spell numbers and dates (default: en)', locale)
    .option('--time-zone <zone>', 'the zone in which times are shown and entered (default: UTC)', timeZone)
    .action(async (schemas: string, options: StudioOptions) =>
      (await import('./commands/studio.js')).studio(schemas, options),
    );

  command('validate', 'check a CSV, TSV, JSON, JSON Lines or .xlsx file')
    .argument('<file>', 'the file, or - for standard input')
    .option('--schema <name>', 'the schema, if there are several')
    .option('--locale <locale>', 'how numbers and dates are spelt', locale)
    .option('--time-zone <zone>', 'the zone of times without an offset (default: UTC)', timeZone)
    .option('--encoding <label>', 'the encoding, if it is not UTF-8, UTF-16 or Windows-1252')
    .option('--date-format <format>', 'how dates are written, such as DD/MM/YY')
    .option('--list-separator <text>', "what parts the items in a list's cell")
    .option('--sheet <name>', "a workbook's sheet, by name or number")
    .addOption(
      new Option('--unknown <policy>', 'what happens to undeclared columns and keys').choices([
        'reject',
        'strip',
        'keep',
      ]),
    )
    .option('--json', 'write each good record to standard output, as a line of JSON')
    .action(async (schemas: string, file: string, options: ValidateOptions) =>
      (await import('./commands/validate.js')).validate(schemas, file, options),
    );

  command('mock', 'write made-up records')
    .option('--schema <name>', 'the schema, if there are several')
    .option('--count <count>', 'how many records', wholeNumber(MOST_MOCKS), 10)
    .option('--seed <seed>', 'make the same records each time', seed)
    .option('--locale <locale>', 'the language of names and addresses', locale)
    .addOption(
      new Option('--format <format>', 'the format').choices(['jsonl', 'json', 'csv', 'tsv']).default('jsonl'),
    )
    .action(async (schemas: string, options: MockOptions) =>
      (await import('./commands/mock.js')).mock(schemas, options),
    );

  command('generate', 'write the schemas in another notation')
    .addArgument(
      new Argument('<target>', 'the notation').choices([
        'dts',
        'json-schema',
        'openapi',
        'sql',
        'mermaid',
        'validators',
      ]),
    )
    .option('--schema <name>', 'only this schema, and what it reaches')
    .option('--out <file>', 'write to this file; for validators, their declarations too')
    .option('--convert', 'for validators: also read what people type')
    .option('--functions <module>', "for validators: the module that exports the schemas' functions")
    .addOption(
      new Option('--dialect <dialect>', 'for sql').choices(['postgres', 'sqlite']).default('postgres'),
    )
    .action(async (schemas: string, target: Target, options: GenerateOptions) =>
      (await import('./commands/generate.js')).generate(schemas, target, options),
    );

  addDatabaseCommands(program);
  return program;
}
