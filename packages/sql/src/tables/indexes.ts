import { isReference } from 'omnischema/fields';
import { type Index as WantedIndex, type Path, storageOf } from 'omnischema/store';
import type { SqlDialect } from '../sql-text.js';
import { isOfKinds } from './columns.js';
import { lowerSql, pathSql } from './expressions.js';
import { derivedName } from './names.js';
import { columnOfField, type Index, type Table } from './table.js';

/** An index has one entry for each row, so it cannot reach into a list. */
export function canIndex({ paths }: WantedIndex): boolean {
  return !paths.some(({ isMany }) => isMany);
}

/** True if the index can find every duplicate. To SQLite, JSON with its keys in another order is other text. */
export function isEnforced(index: WantedIndex, dialect: SqlDialect): boolean {
  return (
    canIndex(index) &&
    (dialect === 'postgres' || index.paths.every(({ field }) => storageOf(field) !== 'json'))
  );
}

export function mayBeNull(table: Pick<Table, 'columns'>, { keys }: Path): boolean {
  return keys.length > 1 || !columnOfField(table, keys[0] as string)?.notNull;
}

/** What a row must meet to be in the index: it is of one of its kinds, and not in the bin. */
export function confinementOf(
  table: Pick<Table, 'columns'>,
  { kinds, unless }: WantedIndex,
  dialect: SqlDialect,
): string[] {
  return [
    ...(kinds ? [isOfKinds(kinds.toSorted(), dialect)] : []),
    ...(unless ? [`${pathSql(table, unless, dialect).value} IS NULL`] : []),
  ];
}

export function indexFor(
  table: Pick<Table, 'name' | 'columns'>,
  index: WantedIndex,
  dialect: SqlDialect,
): Index {
  const { paths, unique, kinds, unless } = index;
  const where = confinementOf(table, index, dialect).join(' AND ');
  const columnAt = ({ keys }: Path): string => columnOfField(table, keys[0] as string)?.name as string;
  const names = paths.map((path) => [columnAt(path), ...path.keys.slice(1)].join('.'));
  const keys = paths.map((path) => {
    const { value } = pathSql(table, path, dialect);
    if (path.ignoresCase) return lowerSql(value, dialect);
    // Stores sort "no value" first, which PostgreSQL reads from an index only if that does too.
    const sortsNulls = dialect === 'postgres' && mayBeNull(table, path) && !isReference(path.field);
    return sortsNulls ? `${value} NULLS FIRST` : value;
  });
  return {
    name: derivedName([table.name, ...names], unique ? 'key' : 'idx'),
    columns: [
      ...new Set([
        ...paths.map(columnAt),
        ...(kinds ? ['_type'] : []),
        ...(unless ? [columnAt(unless)] : []),
      ]),
    ],
    keys,
    unique,
    ...(where && { where }),
  };
}
