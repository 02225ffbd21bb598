// The commands that change or read a whole database. As in program.ts, each is loaded when it runs.
import type { Command } from 'commander';
import { collect, wholeNumber } from './arguments.js';
import type { AuditOptions } from './commands/audit.js';
import type { MigrateOptions } from './commands/migrate.js';
import type { DatabaseFlags, FolderFlags, NewFlags } from './commands/migrations.js';
import type { PullOptions } from './commands/pull.js';

export const SCHEMAS =
  'a module that exports schemas, or a JSON Schema, object definition or serialised file';
export const ANY_URL = 'a nedb://, mongodb://, postgres:// or sqlite: URL';
const MOST_SAMPLED = 1_000_000;
const ALLOW = 'let the step of this name lose data (repeatable)';
const RENAME = 'declare a rename, such as People.surname=lastName (repeatable)';

function addMigrations(program: Command): void {
  const group = program.command('migrations').description('write and run migration files, on any store');
  const load = () => import('./commands/migrations.js');
  const command = (name: string, description: string): Command =>
    group
      .command(name)
      .description(description)
      .option('--dir <folder>', 'the folder of the files', 'migrations');
  const onDatabase = (name: string, description: string): Command =>
    command(name, description).requiredOption('--db <url>', ANY_URL);

  command('new', 'write the changes of the schemas into the next file; needs no database')
    .argument('<schemas>', SCHEMAS)
    .argument('<name>', 'a name for the file, such as split-name')
    .option('--allow <name>', ALLOW, collect)
    .option('--rename <old=new>', RENAME, collect)
    .option('--empty', 'write a file even if the schemas have not changed, for a transform alone')
    .action(async (schemas: string, name: string, flags: NewFlags) =>
      (await load()).create(schemas, name, flags),
    );

  command('check', 'exit with status 1 if the schemas have changes that no file holds')
    .argument('<schemas>', SCHEMAS)
    .action(async (schemas: string, flags: FolderFlags) => (await load()).check(schemas, flags));

  onDatabase('apply', 'run the pending files, in order').action(async (flags: DatabaseFlags) =>
    (await load()).apply(flags),
  );

  onDatabase('status', 'list the files; status 1 if one is pending, edited or unfinished').action(
    async (flags: DatabaseFlags) => (await load()).status(flags),
  );

  onDatabase('revert', 'undo the last file that was applied')
    .option('--allow <name>', 'let a field or schema that the file added lose its data (repeatable)', collect)
    .action(async (flags: DatabaseFlags) => (await load()).revert(flags));

  onDatabase('baseline', 'adopt an existing database: record files as applied, without running them')
    .argument('[file]', 'the name or number of the last file whose changes the database has')
    .option('--force', 'for MongoDB and the embedded store: even if records break its schemas')
    .action(async (file: string | undefined, flags: DatabaseFlags) => (await load()).baseline(file, flags));
}

export function addDatabaseCommands(program: Command): void {
  addMigrations(program);

  program
    .command('migrate')
    .description('show how a SQL database differs from the schemas, and change it in one transaction')
    .argument('<schemas>', SCHEMAS)
    .requiredOption('--db <url>', 'a postgres:// or sqlite: URL')
    .option('--dry-run', 'show the plan and check the rows, but change nothing')
    .option('--check', 'as --dry-run, and exit with status 1 if there are steps')
    .option('--allow <name>', ALLOW, collect)
    .option('--rename <old=new>', RENAME, collect)
    .option('--sql', 'show the statements too')
    .action(async (schemas: string, options: MigrateOptions) =>
      (await import('./commands/migrate.js')).migrate(schemas, options),
    );

  program
    .command('audit')
    .description('list the stored records that break the schemas; status 1 if there are any')
    .argument('<schemas>', SCHEMAS)
    .requiredOption('--db <url>', ANY_URL)
    .option('--json', 'write the report as JSON')
    .action(async (schemas: string, options: AuditOptions) =>
      (await import('./commands/audit.js')).audit(schemas, options),
    );

  program
    .command('pull')
    .description('print a schemas file for a database that another program made')
    .requiredOption('--db <url>', 'a mongodb://, postgres:// or sqlite: URL')
    .option(
      '--sample <count>',
      'for MongoDB: how many documents of each collection to read',
      wholeNumber(MOST_SAMPLED),
    )
    .action(async (options: PullOptions) => (await import('./commands/pull.js')).pull(options));
}
