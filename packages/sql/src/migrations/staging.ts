import { type DataRecord, getOwn } from 'omnischema';
import { indexKeys } from 'omnischema/store';
import type { Session } from '../connection/session.js';
import { kysely } from '../peer.js';
import { type Cell, RowCodec } from '../tables/row-codec.js';
import { quote, type SqlDialect } from '../sql-text.js';
import { nativeType } from '../tables/column-types.js';
import { typeSql } from '../tables/ddl.js';
import { indexName, type LayoutChange } from './changes.js';
import { CarryError } from './conversion.js';
import type { Violation } from './plan.js';
import { carryRecord } from './record-change.js';
import { Numbering } from './sequences.js';
import { issuesOf } from './validation.js';

const ROWS_AT_ONCE = 2000;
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

async function* oldRecords(session: Session, { before }: LayoutChange): AsyncGenerator<DataRecord[]> {
  const { sql } = kysely();
  const codec = new RowCodec(before, session.dialect);
  const select = sql.raw(codec.selectFrom(session.namespace));
  let rows: DataRecord[] = [];
  do {
    const rest = rows.length > 0 ? sql`WHERE "id" > ${rows.at(-1)?.id}` : sql``;
    rows = (await session.cells(sql`${select} ${rest} ORDER BY "id" LIMIT ${ROWS_AT_ONCE}`)).map(
      codec.decode,
    );
    yield rows;
  } while (rows.length === ROWS_AT_ONCE);
}

type Fault = Omit<Violation, 'rows'>;

/** A record as the new schemas have it, or else what they have against it. One of a dropped kind has neither. */
function carryOver(
  record: DataRecord,
  { before, after, records }: LayoutChange,
  dialect: SqlDialect,
  number: Numbering['fill'],
): { next?: DataRecord; faults: Fault[] } {
  // Outside a family, `_type` can only be an undeclared key.
  const change = records.get(before.source.isFamily ? (record._type as string) : before.main.name);
  if (!change) return { faults: [] };
  const kind = change.after.collectionName;
  try {
    const next: DataRecord = { ...carryRecord(change, record), id: record.id };
    if (after.source.isFamily) next._type = kind;
    else if (before.source.isFamily) delete next._type;
    number(change, next);
    const faults = issuesOf(change, next, after, dialect).map(({ path, message }) => ({
      name: [kind, ...path.filter((key) => typeof key === 'string')].join('.'),
      message,
    }));
    return faults.length > 0 ? { faults } : { next, faults };
  } catch (error) {
    if (!(error instanceof CarryError)) throw error;
    return { faults: [{ name: `${kind}.${error.field.name}`, message: error.message }] };
  }
}

/** Carries records over, and counts those that the new schemas refuse. */
function carryAll(
  records: readonly DataRecord[],
  change: LayoutChange,
  dialect: SqlDialect,
  number: Numbering['fill'],
  found: Map<string, Violation>,
): DataRecord[] {
  return records.flatMap((record) => {
    const { next, faults } = carryOver(record, change, dialect, number);
    for (const [key, fault] of new Map(faults.map((each) => [`${each.name} ${each.message}`, each])))
      found.set(key, { ...fault, rows: (found.get(key)?.rows ?? 0) + 1 });
    return next ? [next] : [];
  });
}

async function countDuplicates(session: Session, { after, uniques }: LayoutChange): Promise<Violation[]> {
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
  const numbering = new Numbering(change);
  if (numbering.isNeeded) {
    for await (const records of oldRecords(session, change))
      for (const record of records) carryOver(record, change, session.dialect, numbering.note);
  }
  const found = new Map<string, Violation>();
  for await (const records of oldRecords(session, change)) {
    const carried = carryAll(records, change, session.dialect, numbering.fill, found);
    await session.insert(quote(staging), table.names, carried, table.cellsOf);
    const entries = change.uniques.flatMap((index, position) =>
      carried.flatMap((record) => indexKeys(index, record).map((key) => [position, key, String(record.id)])),
    );
    await session.insert(KEYS, ['index', 'key', 'id'], entries, (entry) => entry);
    onRows(records.length);
  }
  const duplicates = await countDuplicates(session, change);
  await session.query(`DROP TABLE ${KEYS}`);
  return [...found.values(), ...duplicates];
}
