import { quote, quoteAll } from '../sql-text.js';
import { isOfKinds } from '../tables/columns.js';
import {
  addConstraint,
  checkSql,
  createIndex,
  createTableAndIndexes,
  foreignKeySql,
  linkTables,
  typeSql,
} from '../tables/ddl.js';
import { type Column, columnOf, type Table, type TablePart } from '../tables/table.js';
import { type Changes, createdTables, droppedTables, type LayoutChange } from './changes.js';
import type { ActualTables } from './inspect.js';
import { fillJoins } from './new-rows.js';
import { changeParts, type TableChange } from './table-changes.js';

const alter = (table: Table, action: string): string => `ALTER TABLE ${quote(table.name)} ${action}`;
const checksOf = (change: TableChange) => changeParts(change, (table) => table.checks);
const keysOf = (change: TableChange) => changeParts(change, (table) => table.foreignKeys);
const indexesOf = (change: TableChange) => changeParts(change, (table) => table.indexes);

function dropConstraints({ before }: TableChange, parts: readonly TablePart[]): string[] {
  return parts.map(({ name }) => alter(before, `DROP CONSTRAINT ${quote(name)}`));
}

/** The name of an index that was dropped by hand could stand for one in a later schema of the search path. */
function dropIndexes(change: TableChange, actual: ActualTables | undefined): string[] {
  const existing = actual?.get(change.before.name)?.attachments;
  return indexesOf(change)
    .removed.filter(({ name }) => existing?.some((index) => index.name === name) ?? true)
    .map(({ name }) => `DROP INDEX IF EXISTS ${quote(name)}`);
}

function renameTable({ before, after }: TableChange): string[] {
  if (before.name === after.name) return [];
  const renameKey = `RENAME CONSTRAINT ${quote(before.primaryKey.name)} TO ${quote(after.primaryKey.name)}`;
  return [alter(before, `RENAME TO ${quote(after.name)}`), alter(after, renameKey)];
}

/** What is done to a column before its new values are written, and what after. */
function columnActions(
  { before, sources }: TableChange,
  column: Column,
): { first: string[]; last: string[] } {
  const old = columnOf(before, sources.get(column.name) ?? '');
  const isRetyped = old !== undefined && typeSql(old) !== typeSql(column);
  const hasNewDefault = isRetyped || old?.default !== column.default;
  const staysNotNull = old?.notNull && column.notNull && !isRetyped;
  const name = quote(column.name);
  const onColumn = (actions: (string | false | undefined)[]): string[] =>
    actions.flatMap((action) => (action ? [`ALTER COLUMN ${name} ${action}`] : []));
  const loosen = onColumn([
    old?.notNull && !staysNotNull && 'DROP NOT NULL',
    hasNewDefault && old?.default !== undefined && 'DROP DEFAULT',
    isRetyped && `TYPE ${typeSql(column)}${old.type === column.type ? '' : ' USING NULL'}`,
  ]);
  return {
    first: old ? loosen : [`ADD COLUMN ${name} ${typeSql(column)}`],
    last: onColumn([
      column.notNull && !staysNotNull && 'SET NOT NULL',
      hasNewDefault && column.default !== undefined && `SET DEFAULT ${column.default}`,
    ]),
  };
}

function reshapeColumns(change: TableChange): string[] {
  const { before, after, sources } = change;
  const continued = new Set(sources.values());
  return [
    ...before.columns
      .filter(({ name }) => !continued.has(name))
      .map(({ name }) => `DROP COLUMN ${quote(name)}`),
    ...[...sources]
      .filter(([name, old]) => name !== old)
      .map(([name, old]) => `RENAME COLUMN ${quote(old)} TO ${quote(name)}`),
    ...after.columns.flatMap((column) => columnActions(change, column).first),
  ].map((action) => alter(after, action));
}

function deleteDroppedKinds({ before, droppedKinds }: LayoutChange): string[] {
  if (droppedKinds.length === 0) return [];
  return [`DELETE FROM ${quote(before.main.name)} WHERE ${isOfKinds(droppedKinds, 'postgres')}`];
}

function writeStagedValues({ main: { after, staged }, staging }: LayoutChange): string[] {
  if (staged.length === 0 || staging === undefined) return [];
  const assignments = staged.map((name) => `${quote(name)} = staged.${quote(name)}`).join(', ');
  // As text, since a custom type need not have equality. Rows that stay as they are take no new space.
  const rowOf = (table: string): string =>
    `ROW(${staged.map((name) => `${table}.${quote(name)}`).join(', ')})::text`;
  const isChanged = `kept."id" = staged."id" AND ${rowOf('kept')} <> ${rowOf('staged')}`;
  return [
    `UPDATE ${quote(after.name)} AS kept SET ${assignments} FROM ${quote(staging)} AS staged WHERE ${isChanged}`,
  ];
}

function constrain(change: TableChange): string[] {
  const { after } = change;
  return [
    ...after.columns
      .flatMap((column) => columnActions(change, column).last)
      .map((action) => alter(after, action)),
    ...checksOf(change).added.map((check) => addConstraint(after, checkSql(check))),
    ...indexesOf(change).added.map((index) => createIndex(after, index)),
    ...keysOf(change).added.map((key) => addConstraint(after, foreignKeySql(key))),
  ];
}

/** Tables are altered in place, so their grants, triggers, and others' columns and indexes stay. */
export function alterPostgres(changes: Changes, actual?: ActualTables): string[] {
  const tables = changes.kept.flatMap(({ main, keptJoins }) => [main, ...keptJoins]);
  const created = createdTables(changes);
  const dropped = droppedTables(changes).map(({ name }) => name);
  return [
    ...tables.flatMap((change) =>
      dropConstraints(change, [...keysOf(change).removed, ...checksOf(change).removed]),
    ),
    ...tables.flatMap((change) => dropIndexes(change, actual)),
    ...(dropped.length > 0 ? [`DROP TABLE ${quoteAll(dropped)}`] : []),
    ...changes.kept.flatMap(deleteDroppedKinds),
    ...tables.flatMap(renameTable),
    ...tables.flatMap(reshapeColumns),
    ...created.flatMap((table) => createTableAndIndexes(table, 'postgres')),
    ...changes.kept.flatMap((change) => [...writeStagedValues(change), ...fillJoins(change, 'postgres')]),
    ...tables.flatMap(constrain),
    ...linkTables(created, 'postgres'),
  ];
}
