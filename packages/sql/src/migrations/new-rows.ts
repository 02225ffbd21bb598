// Queries that give the rows of the new tables, from the old tables and the staged values.
import { quote, quoteAll, type SqlDialect } from '../sql-text.js';
import type { Table } from '../tables/table.js';
import type { LayoutChange } from './changes.js';
import type { TableChange } from './table-changes.js';

/** The staging table, if the main table's rows depend on it. It has no row for a record that is dropped. */
export function stagingFor({ main, staging, droppedKinds }: LayoutChange): string | undefined {
  return main.staged.length > 0 || droppedKinds.length > 0 ? staging : undefined;
}

/** @param alsoCopied Columns that the old table has, though no schema declares them. */
export function selectNewRows(
  { before, after, sources, staged }: TableChange,
  staging?: string,
  alsoCopied: readonly string[] = [],
): string {
  const outputs = after.columns.map(({ name, type }) => {
    const source = sources.get(name);
    const kept = source === undefined ? `CAST(NULL AS ${type})` : `kept.${quote(source)}`;
    return `${staged.includes(name) ? `staged.${quote(name)}` : kept} AS ${quote(name)}`;
  });
  outputs.push(...alsoCopied.map((name) => `kept.${quote(name)}`));
  const join = staging === undefined ? '' : ` JOIN ${quote(staging)} AS staged ON staged."id" = kept."id"`;
  return `SELECT ${outputs.join(', ')} FROM ${quote(before.name)} AS kept${join}`;
}

/** One row for each id in a staged list. */
export function selectJoinRows(join: Table, field: string, staging: string, dialect: SqlDialect): string {
  const list = `staged.${quote(field)}`;
  const [position, target, items] =
    dialect === 'postgres'
      ? [
          'item.place - 1',
          `CAST(item.value AS ${join.columns[2]?.type})`,
          `jsonb_array_elements_text(${list}) WITH ORDINALITY AS item (value, place)`,
        ]
      : ['item.key', 'item.value', `json_each(${list}) AS item`];
  const outputs = `staged."id" AS "ownerId", ${position} AS "position", ${target} AS "targetId"`;
  return `SELECT ${outputs} FROM ${quote(staging)} AS staged, ${items}`;
}

export function fillJoins({ newJoins, staging }: LayoutChange, dialect: SqlDialect): string[] {
  return newJoins.flatMap(({ field, table, isStaged }) => {
    if (!isStaged || staging === undefined) return [];
    const columns = quoteAll(table.columns.map(({ name }) => name));
    return [
      `INSERT INTO ${quote(table.name)} (${columns}) ${selectJoinRows(table, field, staging, dialect)}`,
    ];
  });
}
