import { quote } from '../sql-text.js';
import { createIndex, createTable, createTableAndIndexes } from '../tables/ddl.js';
import { columnOf, type Table } from '../tables/table.js';
import { type Changes, createdTables, droppedTables } from './changes.js';
import type { ActualTables } from './inspect.js';
import { fillJoins, selectNewRows, stagingFor } from './new-rows.js';
import { changeParts, type TableChange } from './table-changes.js';

interface Rebuild {
  readonly copy: string[];
  readonly drop: string;
  readonly finish: string[];
}

function needsRebuild({ before, after, sources }: TableChange, staging: string | undefined): boolean {
  const definition = ({ name, columns, checks, foreignKeys }: Table): string =>
    [name, ...columns, ...checks, ...foreignKeys]
      .map((part) => JSON.stringify(part))
      .toSorted()
      .join();
  const isMoved = after.columns.some(({ name }) => sources.get(name) !== name);
  return staging !== undefined || isMoved || definition(before) !== definition(after);
}

/** Columns, indexes and triggers that others have added to the table go into the new one too. */
function rebuild(
  change: TableChange,
  staging: string | undefined,
  temporary: string,
  actual?: ActualTables,
): Rebuild {
  const { before, after } = change;
  const found = actual?.get(before.name);
  const added = found?.columns.filter(({ name }) => !columnOf(before, name)) ?? [];
  const attached =
    found?.attachments.filter(({ name }) => !before.indexes.some((index) => index.name === name)) ?? [];
  const columns = [...after.columns, ...added.map((column) => ({ ...column, storage: 'text' as const }))];
  const rows = selectNewRows(
    change,
    staging,
    added.map(({ name }) => name),
  );
  return {
    copy: [
      createTable({ ...after, name: temporary, columns }, 'sqlite'),
      `INSERT INTO ${quote(temporary)} ${rows}`,
    ],
    drop: `DROP TABLE ${quote(before.name)}`,
    finish: [
      `ALTER TABLE ${quote(temporary)} RENAME TO ${quote(after.name)}`,
      ...after.indexes.map((index) => createIndex(after, index)),
      ...attached.map(({ sql }) => sql),
    ],
  };
}

/** SQLite cannot alter a constraint, so a changed table is copied into a new one, which then takes its name. */
export function alterSqlite(changes: Changes, actual?: ActualTables): string[] {
  const rebuilds: Rebuild[] = [];
  const removedIndexes: string[] = [];
  const addedIndexes: string[] = [];
  for (const layout of changes.kept) {
    for (const change of [layout.main, ...layout.keptJoins]) {
      const staging = change === layout.main ? stagingFor(layout) : undefined;
      if (needsRebuild(change, staging)) {
        rebuilds.push(rebuild(change, staging, `omnischema_new_${rebuilds.length}`, actual));
      } else {
        const { removed, added } = changeParts(change, (table) => table.indexes);
        removedIndexes.push(...removed.map(({ name }) => `DROP INDEX IF EXISTS ${quote(name)}`));
        addedIndexes.push(...added.map((index) => createIndex(change.after, index)));
      }
    }
  }
  const finish = rebuilds.flatMap((table) => table.finish);
  return [
    ...rebuilds.flatMap(({ copy }) => copy),
    ...rebuilds.map(({ drop }) => drop),
    ...droppedTables(changes).map(({ name }) => `DROP TABLE ${quote(name)}`),
    ...removedIndexes,
    // Otherwise the rename fails on any view of the table that has just been dropped.
    ...(finish.length > 0
      ? ['PRAGMA legacy_alter_table = ON', ...finish, 'PRAGMA legacy_alter_table = OFF']
      : []),
    ...addedIndexes,
    ...createdTables(changes).flatMap((table) => createTableAndIndexes(table, 'sqlite')),
    ...changes.kept.flatMap((change) => fillJoins(change, 'sqlite')),
  ];
}
