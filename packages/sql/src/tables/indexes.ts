import { isReference } from 'omnischema/fields';
import { type Index as WantedIndex, type Path } from 'omnischema/store';
import type { SqlDialect } from '../sql-text.js';
import { storageOf } from '../values/storage.js';
import { isOfKinds } from './columns.js';
import { lowerSql, pathSql } from './expressions.js';
import { derivedName } from './names.js';
import type { Index, Table } from './table.js';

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

export function mayBeNull({ columns }: Pick<Table, 'columns'>, { keys }: Path): boolean {
  return keys.length > 1 || !columns.find(({ name }) => name === keys[0])?.notNull;
}

export function indexFor(
  table: Pick<Table, 'name' | 'columns'>,
  { paths, unique, kinds }: WantedIndex,
  dialect: SqlDialect,
): Index {
  const names = paths.map(({ keys }) => keys.join('.'));
  const keys = paths.map((path) => {
    const { value } = pathSql(path, dialect);
    if (path.ignoresCase) return lowerSql(value, dialect);
    // Stores sort "no value" first, which PostgreSQL reads from an index only if that does too.
    const sortsNulls = dialect === 'postgres' && mayBeNull(table, path) && !isReference(path.field);
    return sortsNulls ? `${value} NULLS FIRST` : value;
  });
  return {
    name: derivedName([table.name, ...names], unique ? 'key' : 'idx'),
    columns: [...new Set([...paths.map((path) => path.keys[0] as string), ...(kinds ? ['_type'] : [])])],
    keys,
    unique,
    ...(kinds && { where: isOfKinds(kinds.toSorted(), dialect) }),
  };
}
