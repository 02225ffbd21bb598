import type { Schema } from 'omnischema';
import type { Index as WantedIndex } from 'omnischema/store';
import type { SqlDialect } from '../sql-text.js';
import type { Layout } from '../tables/layout.js';
import { refuse } from '../tables/names.js';
import { allTables, type Table } from '../tables/table.js';
import { Comparison } from './comparison.js';
import { withoutDecimals } from './decimals.js';
import type { MigrationStep } from './plan.js';
import type { RecordChange } from './record-change.js';
import { checkRenames, formerSchemaNames, type Pair, pairUp, type Renames } from './renames.js';
import { changeTables, type KeptTables } from './table-changes.js';
import { isNative } from '../tables/column-types.js';

/** A layout that is in the database, and stays. */
export interface LayoutChange extends KeptTables {
  readonly before: Layout;
  readonly after: Layout;
  /** By the old name of each kind that stays. */
  readonly records: ReadonlyMap<string, RecordChange>;
  readonly droppedKinds: readonly string[];
  /** The unique indexes that existing rows might break. */
  readonly uniques: readonly WantedIndex[];
  /** The temporary table for the converted values. Absent if no row needs reading. */
  readonly staging: string | undefined;
}

export interface Changes {
  readonly steps: readonly MigrationStep[];
  readonly created: readonly Layout[];
  readonly dropped: readonly Layout[];
  readonly kept: readonly LayoutChange[];
}

const nameOf = (schema: Schema): string => schema.collectionName as string;
const pathsOf = ({ paths }: WantedIndex): string[] => paths.map(({ keys }) => keys.join('.'));

export function indexName({ main }: Layout, index: WantedIndex): string {
  return `${main.name}.${pathsOf(index).join('+')}`;
}

/** Notes the indexes that come and go, and gives the unique ones that need checking. */
function compareIndexes(
  { before, after, records }: Pick<LayoutChange, 'before' | 'after' | 'records'>,
  comparison: Comparison,
): WantedIndex[] {
  const fields = [...records.values()].flatMap((change) => change.fields);
  const newName = (name: string): string | undefined =>
    name === 'id' ? name : fields.find((field) => field.before?.name === name)?.after.name;
  const signature = (
    { paths, unique }: WantedIndex,
    rename = (name: string): string | undefined => name,
  ): string =>
    JSON.stringify([unique, paths.map(({ keys: [first, ...rest] }) => [rename(first as string), ...rest])]);
  const old = new Map(before.source.indexes.map((index) => [signature(index, newName), index]));
  const describe = (index: WantedIndex): string =>
    `${index.unique ? 'unique index' : 'index'} on ${after.main.name} (${pathsOf(index).join(', ')})`;

  const uniques = after.source.indexes.filter((index) => {
    const previous = old.get(signature(index));
    old.delete(signature(index));
    const isNew = !previous || String(previous.kinds?.toSorted()) !== String(index.kinds?.toSorted());
    if (isNew) comparison.note('index', indexName(after, index), `Add the ${describe(index)}`);
    const isTouched = index.paths.some(({ keys }) =>
      fields.some(({ after: { name }, carry }) => carry && name === keys[0]),
    );
    return index.unique && (isNew || isTouched);
  });
  for (const index of old.values()) {
    if (index.paths.every(({ keys }) => newName(keys[0] as string) !== undefined))
      comparison.note('index', indexName(after, index), `Drop the ${describe(index)}`);
  }
  return uniques;
}

function checkIdStays(before: Layout, after: Layout, records: Iterable<RecordChange>): void {
  const [old, next] = [before, after].map(({ main }) => main.columns[0]?.type);
  const isRenamed = [...records].some(({ fields }) =>
    fields.some(({ before: a, after: b }) => a && a.name !== b.name && [a.name, b.name].includes('id')),
  );
  if (old !== next || isRenamed)
    refuse(
      `${after.main.name}.id`,
      'a migration cannot change the type or name of an id. Copy the records to a new schema.',
    );
}

/** Differences that no field accounts for, as after `defineSqlType`. */
function noteTableChanges(
  { before, after, main }: LayoutChange,
  comparison: Comparison,
  dialect: SqlDialect,
): void {
  for (const column of after.main.columns) {
    const old = before.main.columns.find(
      ({ name }) => name === (main.sources.get(column.name) ?? column.name),
    );
    if (!old || old.storage !== column.storage || old.type === column.type) continue;
    const place = `${after.main.name}.${column.name}`;
    const mayRound = column.storage !== 'text' && !isNative(column, dialect);
    comparison.note('change', place, `Change ${place}: column ${old.type} → ${column.type}`, mayRound);
  }
}

/** The same text for tables that differ only in the order of their parts. */
function fingerprint(layout: Layout): string {
  const parts = allTables(layout).flatMap(({ name, columns, checks, foreignKeys, indexes }) =>
    // The fields' own steps say where decimals change, and gaining those of ISO 4217 is no step.
    [...columns, ...checks.map(withoutDecimals), ...foreignKeys, ...indexes].map((part) =>
      JSON.stringify([name, part]),
    ),
  );
  return parts.toSorted().join();
}

/** Compares the tables that a database has with those that it should have. */
export function findChanges(
  before: readonly Layout[],
  after: readonly Layout[],
  dialect: SqlDialect,
  renames: Renames = {},
): Changes {
  checkRenames(
    renames,
    after.flatMap(({ source }) => source.kinds),
  );
  const formerNames = (schema: Schema): string[] => formerSchemaNames(schema, renames);
  const layouts = pairUp(
    before,
    after,
    ({ main }) => main.name,
    ({ source }) => formerNames(source.schema),
  );
  const families = layouts.pairs.flatMap(({ before: old, after: next }) => {
    if (!old) return [];
    const kinds = pairUp(old.source.kinds.slice(1), next.source.kinds.slice(1), nameOf, formerNames);
    const pairs: Pair<Schema>[] = [{ before: old.source.schema, after: next.source.schema }, ...kinds.pairs];
    return [{ before: old, after: next, pairs, droppedKinds: kinds.dropped.map(nameOf) }];
  });
  const newNames = new Map(
    families.flatMap(({ pairs }) =>
      pairs.flatMap((pair) => (pair.before ? [[nameOf(pair.before), nameOf(pair.after)] as const] : [])),
    ),
  );
  const comparison = new Comparison(renames, (name) => newNames.get(name) ?? name);

  const created = layouts.pairs.filter((pair) => !pair.before).map((pair) => pair.after);
  for (const { main } of created) comparison.note('create', main.name, `Create ${main.name}`);

  const kept = families.map(({ pairs, ...family }, position): LayoutChange => {
    const stepCount = comparison.steps.length;
    const records = new Map<string, RecordChange>();
    for (const { before: old, after: kind } of pairs) {
      const name = nameOf(kind);
      if (!old) comparison.note('add', name, `Add ${name} to the table ${family.after.main.name}`);
      else if (nameOf(old) !== name) comparison.note('rename', name, `Rename ${nameOf(old)} to ${name}`);
      if (old) records.set(nameOf(old), comparison.records(old, kind));
    }
    for (const name of family.droppedKinds)
      comparison.note('drop', name, `Drop ${name} and its records`, true);
    checkIdStays(family.before, family.after, records.values());
    const uniques = compareIndexes({ ...family, records }, comparison);
    const tables = changeTables({ ...family, records });
    const isRead = tables.needsRows || uniques.length > 0;
    const change = {
      ...family,
      ...tables,
      records,
      uniques,
      staging: isRead ? `omnischema_staged_${position}` : undefined,
    };
    noteTableChanges(change, comparison, dialect);
    const { name } = family.after.main;
    if (comparison.steps.length === stepCount && fingerprint(family.before) !== fingerprint(family.after))
      comparison.note('change', name, `Update the columns and constraints of ${name}`);
    return change;
  });

  for (const { main } of layouts.dropped)
    comparison.note('drop', main.name, `Drop ${main.name} and its records`, true);
  return { steps: comparison.steps, created, dropped: layouts.dropped, kept };
}

export function createdTables({ created, kept }: Changes): Table[] {
  return [
    ...created.flatMap(allTables),
    ...kept.flatMap(({ newJoins }) => newJoins.map(({ table }) => table)),
  ];
}

export function droppedTables({ dropped, kept }: Changes): Table[] {
  return [...dropped.flatMap(allTables), ...kept.flatMap(({ droppedJoins }) => droppedJoins)];
}
