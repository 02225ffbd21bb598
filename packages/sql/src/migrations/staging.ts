import { type DataRecord, getOwn, type Issue } from 'omnischema';
import { createRecordMigrator, type Violation } from 'omnischema/migrations';
import { indexKeys, type Row } from 'omnischema/store';
import type { Session } from '../connection/session.js';
import { quote, type SqlDialect } from '../sql-text.js';
import { nativeType } from '../tables/column-types.js';
import { typeSql } from '../tables/ddl.js';
import { type Cell, RowCodec } from '../tables/row-codec.js';
import { unstorableIssues } from '../values/unstorable.js';
import type { LayoutChange } from './changes.js';
import { recordsOf } from './records.js';

const KEYS = 'omnischema_keys';

/** The id, the rewritten columns, and each rewritten list of references as JSON. */
class StagingTable {
  readonly names: readonly string[];
  readonly definition: string;
  readonly cellsOf: (record: DataRecord) => Cell[];

  constructor({ after, main, newJoins }: LayoutChange, dialect: SqlDialect) {
    const codec = new RowCodec(after, dialect);
    const columns = after.main.columns.filter(({ name }) => name === 'id' || main.staged.includes(name));
    const positions = columns.map((column) => after.main.columns.indexOf(column));
    const lists = newJoins.filter(({ isStaged }) => isStaged).map(({ field }) => field);
    const all = [...columns, ...lists.map((name) => ({ name, ...nativeType('json', dialect) }))];
    this.names = all.map(({ name }) => name);
    this.definition = `${all.map((column) => `${quote(column.name)} ${typeSql(column)}`).join(', ')}, PRIMARY KEY ("id")`;
    this.cellsOf = (record) => {
      const cells = codec.encode(record);
      const listOf = (name: string): Cell => JSON.stringify(getOwn(record, name) ?? []);
      return [...positions.map((position) => cells[position] as Cell), ...lists.map(listOf)];
    };
  }
}

async function countDuplicates(session: Session, { plan: { uniques } }: LayoutChange): Promise<Violation[]> {
  const violations: Violation[] = [];
  for (const [position, { name }] of uniques.entries()) {
    const entries = `FROM ${KEYS} WHERE "index" = ${position}`;
    const repeated = `SELECT "key" ${entries} GROUP BY "key" HAVING count(*) > 1`;
    const rows = await session.count(
      `SELECT count(DISTINCT "id") AS count ${entries} AND "key" IN (${repeated})`,
    );
    if (rows > 0) violations.push({ name, message: 'The value is not unique.', rows });
  }
  return violations;
}

/**
 * Reads a table's records, converts them, and writes the new values into a temporary table. Nothing else changes.
 * The core validates each record, so the count covers what no SQL constraint could.
 */
export async function stage(
  session: Session,
  change: LayoutChange,
  staging: string,
  onRows: (count: number) => void,
): Promise<Violation[]> {
  const table = new StagingTable(change, session.dialect);
  // The connection may be one of the application's own pool, which outlives the migration.
  const lifetime = session.dialect === 'postgres' ? ' ON COMMIT DROP' : '';
  await session.runAll([
    `CREATE TEMPORARY TABLE ${quote(staging)} (${table.definition})${lifetime}`,
    `CREATE TEMPORARY TABLE ${KEYS} ("index" integer, "key" text, "id" text)`,
  ]);
  const read = (): AsyncGenerator<Row[]> => recordsOf(session, change.before);
  const check = (row: Row): Issue[] => unstorableIssues(change.after.source, row, session.dialect);
  const migrator = await createRecordMigrator(change.plan, { read, check });
  for await (const records of read()) {
    const carried = records.flatMap((record) => migrator.migrate(record) ?? []);
    await session.insert(quote(staging), table.names, carried, table.cellsOf);
    const entries = change.plan.uniques.flatMap((index, position) =>
      carried.flatMap((record) => indexKeys(index, record).map((key) => [position, key, String(record.id)])),
    );
    await session.insert(KEYS, ['index', 'key', 'id'], entries, (entry) => entry);
    onRows(records.length);
  }
  const duplicates = await countDuplicates(session, change);
  await session.query(`DROP TABLE ${KEYS}`);
  return [...migrator.violations, ...duplicates];
}
