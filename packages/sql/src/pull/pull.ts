import { checkOptionNames } from 'omnischema/fields';
import type { PulledDatabase } from 'omnischema/migrations';
import { connect, pooledSession } from '../connection/connect.js';
import type { ConnectionOptions, SqlTarget } from '../connection/options.js';
import type { Session } from '../connection/session.js';
import type { Catalog, Relation } from '../external/catalog.js';
import { catalogOf } from '../external/read-catalog.js';
import { claim, pascalCase } from './names.js';
import { idFieldOf, type Mapped, schemaOf } from './schema.js';
import { survey } from './survey.js';

const OUR_TABLES = /^omnischema_/;

/** The table with its key, or why it can have no schema. */
async function examine(
  session: Session,
  catalog: Catalog,
  { name, obstacle }: Relation,
): Promise<Omit<Mapped, 'name'> | string> {
  const described = obstacle === null && (await catalog.describe(name));
  if (!described) return obstacle ?? 'it has no columns';
  const { primaryKey } = described;
  if (primaryKey.length === 0) return 'it has no primary key';
  if (primaryKey.length > 1) return `its primary key has several columns (${primaryKey.join(', ')})`;
  const table = await survey(session, described);
  const key = table.columns.find((column) => column.name === primaryKey[0]) as Mapped['key'];
  const id = idFieldOf(key, table, session.dialect);
  return id ? { table, key, id } : `its primary key is ${key.declared}, and an id is text or an integer`;
}

async function pull(session: Session): Promise<PulledDatabase> {
  const catalog = catalogOf(session);
  const notes: string[] = [];
  const all: Mapped[] = [];
  const taken = new Set<string>();
  for (const relation of await catalog.relations()) {
    if (OUR_TABLES.test(relation.name)) continue;
    const found = await examine(session, catalog, relation).catch(
      (error: Error) => `it could not be read (${error.message})`,
    );
    if (typeof found === 'string') notes.push(`Left out: ${relation.name}, as ${found}.`);
    else all.push({ ...found, name: claim(taken, pascalCase(relation.name) || 'Table') });
  }
  return { schemas: all.map((mapped) => schemaOf(mapped, all, session.dialect)), notes };
}

/**
 * Describes a database's tables as schemas with `db.external`, for `printSchemas` of `omnischema/migrations`. It only
 * reads. What schemas cannot say is in the notes.
 *
 * @example
 * const { schemas, notes } = await pullSqlSchemas('postgres://localhost/shop');
 */
export async function pullSqlSchemas(
  target: SqlTarget,
  options?: ConnectionOptions,
): Promise<PulledDatabase> {
  checkOptionNames('pullSqlSchemas', options, ['pool', 'timeouts']);
  const database = await connect(target, options, true);
  try {
    return await pull(pooledSession(database, 'read'));
  } finally {
    await database.close();
  }
}
