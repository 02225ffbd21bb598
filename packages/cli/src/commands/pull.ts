import { type PulledDatabase, printSchemas } from 'omnischema/migrations';
import { isUrlOf } from '../databases.js';
import { Refusal } from '../exit.js';
import { counted, printable } from '../output.js';

export interface PullOptions {
  readonly db: string;
  readonly sample?: number | undefined;
}

async function describeDatabase({ db, sample }: PullOptions): Promise<PulledDatabase> {
  if (isUrlOf('mongodb', db))
    return (await import('omnischema/mongoose')).pullMongoSchemas(db, { sampleSize: sample });
  // The URL may hold a password, so it is not quoted.
  if (!isUrlOf('sql', db)) throw new Refusal('--db must begin with mongodb://, postgres:// or sqlite:.');
  if (sample !== undefined)
    throw new Refusal('--sample is for MongoDB. A SQL database declares its columns.');
  return (await import('omnischema/sql')).pullSqlSchemas(db);
}

export async function pull(options: PullOptions): Promise<void> {
  const pulled = await describeDatabase(options);
  const { schemas, notes } = pulled;
  if (schemas.length === 0)
    throw new Refusal(
      ['the database is missing, or has nothing to make a schema of.', ...notes.map(printable)].join('\n'),
    );
  process.stdout.write(printSchemas(pulled));
  const hasNotes = notes.length > 0 || schemas.some((schema) => schema.notes?.length);
  console.error(
    `Pulled ${counted(schemas.length, 'schema')}.${hasNotes ? ' Comments name what they leave out.' : ''}`,
  );
}
