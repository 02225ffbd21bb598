import type { DataRecord } from 'omnischema';
import { type Path, resolvePath } from 'omnischema/conditions';
import type { Id, Row } from '../driver.js';
import { rowsAmong } from '../query/among.js';
import { copyOf } from '../records/copy.js';
import { generateHexId } from '../records/ids.js';
import { tidy } from '../records/undeclared.js';
import type { Source } from '../source.js';
import { historyNameOf } from '../tables/keeping.js';
import type { Table } from '../tables/tables.js';
import { changesBetween, encodeChanges, type HistoryChange } from './changes.js';

/** One write to a record. */
export interface HistoryEntry {
  /** The `_version` that it gave the record. */
  readonly version: number;
  readonly at: Date;
  /** The `id` of the user for whom the store acted. */
  readonly userId?: string | number;
  readonly action: 'create' | 'update' | 'remove' | 'restore';
  readonly changes: readonly HistoryChange[];
}

/** The version of the stored entries. */
export const FORMAT = 1;

export type EntryRow = Row &
  Omit<HistoryEntry, 'changes'> & { format: number; record: string; changes: string };

/** A row before and after a write, as drivers see it. */
export interface Revision {
  readonly previous?: Row;
  readonly next?: Row;
}

function historyTableOf({ engine, table }: Source): Table | undefined {
  return table.schema.db.history ? engine.homeOf(historyNameOf(table.name)).table : undefined;
}

/** A user that is text or a number is its own id. */
function idOf(user: unknown): HistoryEntry['userId'] {
  const id: unknown = typeof user === 'object' ? (user as DataRecord).id : user;
  if (id === undefined || id === null) return undefined;
  return typeof id === 'number' ? id : (id as string).toString();
}

/** Adds an entry for each revision, in the transaction that made it. */
export async function recordHistory(
  source: Source,
  action: HistoryEntry['action'],
  revisions: readonly Revision[],
): Promise<void> {
  const table = historyTableOf(source);
  if (!table || revisions.length === 0) return;
  const [at, userId] = [new Date(), idOf(source.context.user)];
  const tidied = (row: Row | undefined): DataRecord => {
    const copy = copyOf(row);
    if (copy) tidy(source.schema, copy);
    return copy ?? {};
  };
  const rows = revisions.map(({ previous, next }): EntryRow => {
    const row = next ?? (previous as Row);
    const changes = changesBetween(source.schema.kindOf(row), tidied(previous), tidied(next));
    return {
      id: generateHexId(),
      _version: 1,
      format: FORMAT,
      record: String(row.id),
      version: row._version + (next ? 0 : 1),
      at,
      ...(userId !== undefined && { userId }),
      action,
      changes: encodeChanges(changes),
    };
  });
  await source.engine.session.insert([{ table, rows }]);
}

/** The stored entries of some records, oldest first. */
async function entriesOf(source: Source, ids: readonly Id[]): Promise<EntryRow[]> {
  const table = historyTableOf(source);
  if (!table) return [];
  const path = resolvePath(table.schema, 'record') as Path;
  const rows = await rowsAmong(source.engine.session, table, path, ids.map(String));
  return (rows as EntryRow[]).sort((one, other) => one.version - other.version);
}

/** The entries that the caller may read or erase. An earlier record with this id may have been someone else's. */
export async function ownEntriesOf(source: Source, id: Id): Promise<EntryRow[]> {
  const entries = await entriesOf(source, [id]);
  const start = source.isConfined ? entries.findLastIndex(({ action }) => action === 'create') : 0;
  return entries.slice(Math.max(start, 0));
}

/** A new row that takes the id of a removed record goes on from its versions, which keeps the entries in order. */
export async function continueVersions(source: Source, rows: readonly Row[]): Promise<void> {
  if (!historyTableOf(source)) return;
  const ids = rows.map(({ id }) => id);
  const latest = new Map((await entriesOf(source, ids)).map(({ record, version }) => [record, version]));
  for (const row of rows) row._version += latest.get(String(row.id)) ?? 0;
}

/** False if there was nothing to erase. */
export async function eraseHistory(source: Source, id: Id): Promise<boolean> {
  const entries = await ownEntriesOf(source, id);
  for (const entry of entries) await source.engine.session.remove(historyTableOf(source) as Table, entry);
  return entries.length > 0;
}
