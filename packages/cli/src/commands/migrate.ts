import { migrate as applyMigration, describePlan } from 'omnischema/sql';
import { isUrlOf } from '../databases.js';
import { INVALID_DATA, Refusal } from '../exit.js';
import { loadSchemas, storableSchemas } from '../load-schemas.js';
import { migrating, readAllowed, readRenames } from '../migrating.js';
import { counted } from '../output.js';

export interface MigrateOptions {
  readonly db: string;
  readonly dryRun?: boolean;
  readonly check?: boolean;
  readonly allow?: string[];
  readonly rename?: string[];
  readonly sql?: boolean;
}

export async function migrate(schemasPath: string, options: MigrateOptions): Promise<void> {
  const { db, check, allow, rename, sql } = options;
  if (isUrlOf('nedb', db) || isUrlOf('mongodb', db))
    throw new Refusal(
      'migrate is for SQL databases. For this one, use "omnischema migrations new" and "apply".',
    );
  const dryRun = check ?? options.dryRun;
  const renames = readRenames(rename);
  const schemas = storableSchemas(await loadSchemas(schemasPath));
  const { steps } = await migrating((onProgress) =>
    applyMigration(db, schemas, {
      renames,
      dryRun,
      allow: readAllowed(allow),
      onPlan: (plan) => console.log(describePlan(plan, { sql })),
      onProgress,
    }),
  );
  if (steps.length === 0) return;
  console.log(dryRun ? 'The rows fit. Nothing was changed.' : `Applied ${counted(steps.length, 'step')}.`);
  if (check)
    throw new Refusal(`the database is ${counted(steps.length, 'step')} behind the schemas.`, INVALID_DATA);
}
