import { type DataRecord, getOwn, type Issue } from 'omnischema';
import { indexName, RecordCarrier, type Violation } from 'omnischema/migrations';
import { indexKeys, type Row } from 'omnischema/store';
import type { Session } from '../connection/session.js';
import { kysely } from '../peer.js';
import { type Cell, RowCodec } from '../tables/row-codec.js';
import { quote, type SqlDialect } from '../sql-text.js';
import { nativeType } from '../tables/column-types.js';
import { typeSql } from '../tables/ddl.js';
import { columnValueSql } from '../tables/expressions.js';
import type { Layout } from '../tables/layout.js';
import { type Column, columnOfField } from '../tables/table.js';
import { unstorableIssues } from '../values/unstorable.js';
import type { LayoutChange } from './changes.js';

export const ROWS_AT_ONCE = 2000;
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

export async function* recordsOf(session: Session, layout: Layout): AsyncGenerator<Row[]> {
  const { sql } = kysely();
  const codec = new RowCodec(layout, session.dialect);
  const select = sql.raw(codec.selectFrom(session.namespace));
  const id = sql.raw(columnValueSql(columnOfField(layout.main, 'id') as Column, quote(layout.main.name)));
  let rows: Row[] = [];
  do {
    const rest = rows.length > 0 ? sql`WHERE ${id} > ${rows.at(-1)?.id}` : sql``;
    rows = (await session.cells(sql`${select} ${rest} ORDER BY ${id} LIMIT ${ROWS_AT_ONCE}`)).map(
      codec.decode,
    );
    yield rows;
  } while (rows.length === ROWS_AT_ONCE);
}

async function countDuplicates(
  session: Session,
  { plan: { after, uniques } }: LayoutChange,
): Promise<Violation[]> {
  const violations: Violation[] = [];
  for (const [position, index] of uniques.entries()) {
    const entries = `FROM ${KEYS} WHERE "index" = ${position}`;
    const repeated = `SELECT "key" ${entries} GROUP BY "key" HAVING count(*) > 1`;
    const rows = await session.count(
      `SELECT count(DISTINCT "id") AS count ${entries} AND "key" IN (${repeated})`,
    );
    if (rows > 0)
      violations.push({ name: indexName(after, index), message: 'The value is not unique.', rows });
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
  const carrier = await RecordCarrier.prepare(change.plan, check, read);
  for await (const records of read()) {
    const carried = records.flatMap((record) => carrier.carry(record) ?? []);
    await session.insert(quote(staging), table.names, carried, table.cellsOf);
    const entries = change.plan.uniques.flatMap((index, position) =>
      carried.flatMap((record) => indexKeys(index, record).map((key) => [position, key, String(record.id)])),
    );
    await session.insert(KEYS, ['index', 'key', 'id'], entries, (entry) => entry);
    onRows(records.length);
  }
  const duplicates = await countDuplicates(session, change);
  await session.query(`DROP TABLE ${KEYS}`);
  return [...carrier.violations, ...duplicates];
}
