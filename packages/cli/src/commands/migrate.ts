import { migrate as applyMigration, describePlan, MigrationError } from 'omnischema/sql';
import { INVALID_DATA, Refusal } from '../exit.js';
import { loadSchemas, storableSchemas } from '../load-schemas.js';
import { counted } from '../output.js';
import { Progress } from '../progress.js';

export interface MigrateOptions {
  readonly db: string;
  readonly dryRun?: boolean;
  readonly allow?: string[];
  readonly rename?: string[];
  readonly sql?: boolean;
}

function readRename(text: string): [string, string] {
  const [, from, to] = /^([^=]+)=([^=]+)$/.exec(text) ?? [];
  if (from && to) return [from, to];
  throw new Refusal(`--rename takes old=new, such as People.surname=lastName, not "${text}".`);
}

function explain({ message, violations, unallowed }: MigrationError): Refusal {
  if (violations.length > 0) return new Refusal(message, INVALID_DATA);
  const flags = unallowed.map((name) => `--allow ${/^[\w.]+$/.test(name) ? name : `'${name}'`}`).join(' ');
  return new Refusal(flags ? `${message}\nTo go ahead, add: ${flags}` : message);
}

export async function migrate(
  schemasPath: string,
  { db, dryRun, allow = [], rename = [], sql }: MigrateOptions,
): Promise<void> {
  const renames = Object.fromEntries(rename.map(readRename));
  const schemas = storableSchemas(await loadSchemas(schemasPath));
  const progress = new Progress();
  try {
    const { steps } = await applyMigration(db, schemas, {
      renames,
      dryRun,
      allow: allow.flatMap((names) => names.split(',')),
      onPlan: (plan) => console.log(describePlan(plan, { sql })),
      onProgress: (state) =>
        progress.update(
          state.phase === 'rows' ? `Checking ${state.table}` : 'Applying',
          state.done,
          state.total,
        ),
    }).finally(() => progress.clear());
    if (steps.length > 0)
      console.log(
        dryRun ? 'The rows fit. Nothing was changed.' : `Applied ${counted(steps.length, 'step')}.`,
      );
  } catch (error) {
    throw error instanceof MigrationError ? explain(error) : error;
  }
}
