import { quote } from '../sql-text.js';
import { createIndex, createTable, createTableAndIndexes } from '../tables/ddl.js';
import { allTables, columnOf, type Table, type TablePart } from '../tables/table.js';
import { type Changes, createdTables, droppedTables } from './changes.js';
import type { ActualTables } from './inspect.js';
import { fillJoins, selectNewRows, stagingFor } from './new-rows.js';
import { changeParts, type TableChange } from './table-changes.js';

interface Rebuild {
  readonly copy: string[];
  readonly drop: string;
  readonly restore: string[];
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

const rename = (from: string, to: string): string => `ALTER TABLE ${quote(from)} RENAME TO ${quote(to)}`;

function isOurs({ checks, foreignKeys }: Table, constraint: string): boolean {
  const isNamed = ({ name }: TablePart): boolean => constraint.includes(`CONSTRAINT ${quote(name)} `);
  return /\bPRIMARY\s+KEY\s*\(/i.test(constraint) || [...checks, ...foreignKeys].some(isNamed);
}

/**
 * Columns, constraints, indexes and triggers that others have added to the table go into the new one too. If it can,
 * the copy takes the old name first, so that SQLite carries a new name into all that mentions the table.
 */
function rebuild(
  change: TableChange,
  staging: string | undefined,
  temporary: string,
  newNames: ReadonlySet<string>,
  actual?: ActualTables,
): Rebuild {
  const { before, after } = change;
  const found = actual?.get(before.name);
  const added = found?.columns.filter(({ name }) => !columnOf(before, name)) ?? [];
  const attached =
    found?.attachments.filter(({ name }) => !before.indexes.some((index) => index.name === name)) ?? [];
  const constraints = found?.constraints?.filter((constraint) => !isOurs(before, constraint)) ?? [];
  const definitions = [...added.map(({ definition }) => definition as string), ...constraints];
  const copied = added.filter(({ isGenerated }) => !isGenerated).map(({ name }) => name);
  const firstName = newNames.has(before.name.toLowerCase()) ? after.name : before.name;
  return {
    copy: [
      createTable({ ...after, name: temporary }, 'sqlite', definitions),
      `INSERT INTO ${quote(temporary)} ${selectNewRows(change, staging, copied)}`,
    ],
    drop: `DROP TABLE ${quote(before.name)}`,
    restore: [rename(temporary, firstName), ...attached.map(({ sql }) => sql)],
    finish: [
      ...(firstName === after.name ? [] : [rename(firstName, after.name)]),
      ...after.indexes.map((index) => createIndex(after, index)),
    ],
  };
}

/** SQLite cannot alter a constraint, so a changed table is copied into a new one, which then takes its name. */
export function alterSqlite(changes: Changes, actual?: ActualTables): string[] {
  const newLayouts = [...changes.created, ...changes.kept.map(({ after }) => after)];
  const newNames = new Set(newLayouts.flatMap(allTables).map(({ name }) => name.toLowerCase()));
  const rebuilds: Rebuild[] = [];
  const removedIndexes: string[] = [];
  const addedIndexes: string[] = [];
  for (const layout of changes.kept) {
    for (const change of [layout.main, ...layout.keptJoins]) {
      const staging = change === layout.main ? stagingFor(layout) : undefined;
      if (needsRebuild(change, staging)) {
        rebuilds.push(rebuild(change, staging, `omnischema_new_${rebuilds.length}`, newNames, actual));
      } else {
        const { removed, added } = changeParts(change, (table) => table.indexes);
        removedIndexes.push(...removed.map(({ name }) => `DROP INDEX IF EXISTS ${quote(name)}`));
        addedIndexes.push(...added.map((index) => createIndex(change.after, index)));
      }
    }
  }
  const restore = rebuilds.flatMap((table) => table.restore);
  return [
    ...rebuilds.flatMap(({ copy }) => copy),
    ...rebuilds.map(({ drop }) => drop),
    ...droppedTables(changes).map(({ name }) => `DROP TABLE ${quote(name)}`),
    ...removedIndexes,
    // Otherwise the rename fails on any view of the table that has just been dropped.
    ...(restore.length > 0
      ? ['PRAGMA legacy_alter_table = ON', ...restore, 'PRAGMA legacy_alter_table = OFF']
      : []),
    ...rebuilds.flatMap(({ finish }) => finish),
    ...addedIndexes,
    ...createdTables(changes).flatMap((table) => createTableAndIndexes(table, 'sqlite')),
    ...changes.kept.flatMap((change) => fillJoins(change, 'sqlite')),
  ];
}
