import isEqual from 'lodash/isEqual.js';
import { STORED_KEYS } from 'omnischema/fields';
import type { RecordChange } from 'omnischema/migrations';
import type { Layout } from '../tables/layout.js';
import { columnOfField, EXTRA, fieldNameOf, joinOf, type Table, type TablePart } from '../tables/table.js';

/** A table that stays, perhaps under another name. */
export interface TableChange {
  readonly before: Table;
  readonly after: Table;
  /** For each new column that continues an old one, the old one's name. */
  readonly sources: ReadonlyMap<string, string>;
  /** The columns whose values come from the staging table. */
  readonly staged: readonly string[];
}

export interface KeptTables {
  readonly main: TableChange;
  readonly keptJoins: readonly TableChange[];
  readonly droppedJoins: readonly Table[];
  /** A join table is never altered: if its list changes, it is made anew from the staging table. */
  readonly newJoins: readonly { readonly field: string; readonly table: Table; readonly isStaged: boolean }[];
  readonly needsRows: boolean;
}

interface Kept {
  readonly before: Layout;
  readonly after: Layout;
  readonly records: ReadonlyMap<string, RecordChange>;
  readonly droppedKinds: readonly string[];
}

/** The new names of the fields whose values are rewritten, and the old names of those that continue others. */
function traceFields({ before, after, records }: Kept): {
  rewritten: Set<string>;
  oldNames: Map<string, string>;
} {
  // Kinds share columns, so what one kind renames or drops may have to stay for another.
  const isShared = before.source.kinds.length > 1 || after.source.kinds.length > 1;
  const rewritten = new Set<string>();
  const oldNames = new Map<string, string>();
  for (const { fields, dropped, transform } of records.values()) {
    for (const { before: old, after: field, carry } of fields) {
      // Nobody can tell beforehand which fields a transform gives.
      if (carry ?? transform) rewritten.add(field.name);
      if (old && isShared && old.name !== field.name) rewritten.add(old.name).add(field.name);
      else if (old) oldNames.set(field.name, old.name);
    }
    if (isShared) for (const { name } of dropped) rewritten.add(name);
  }
  return { rewritten, oldNames };
}

function movesKeys({ fields, dropped, dropsUndeclared }: RecordChange): boolean {
  const isMoved = fields.some(({ before, after, carry }) => carry ?? (before && before.name !== after.name));
  return isMoved || dropsUndeclared || dropped.length > 0;
}

export function changeTables(kept: Kept): KeptTables {
  const { before, after, records, droppedKinds } = kept;
  const { rewritten, oldNames } = traceFields(kept);
  const changes = [...records.values()];
  for (const name of [...STORED_KEYS, EXTRA]) oldNames.set(name, name);
  if (changes.some((change) => change.before.collectionName !== change.after.collectionName))
    rewritten.add('_type');
  if (rewritten.size > 0 || (columnOfField(before.main, EXTRA) && changes.some(movesKeys)))
    rewritten.add(EXTRA);

  const sources = new Map<string, string>();
  const staged: string[] = [];
  for (const column of after.main.columns) {
    const [{ name, type, notNull }, field] = [column, fieldNameOf(column)];
    const old = columnOfField(before.main, oldNames.get(field) ?? '');
    if (old) sources.set(name, old.name);
    const isRewritten = rewritten.has(field) || (old && old.type !== type) || (notNull && !old?.notNull);
    if (isRewritten && name !== 'id') staged.push(name);
  }

  const keptJoins: TableChange[] = [];
  const newJoins: KeptTables['newJoins'][number][] = [];
  for (const { field, table } of after.joins) {
    const old = joinOf(before, oldNames.get(field) ?? '');
    const isStaged = rewritten.has(field) || droppedKinds.length > 0;
    const sameNames = new Map(table.columns.map(({ name }) => [name, name]));
    if (old && !isStaged) keptJoins.push({ before: old, after: table, sources: sameNames, staged: [] });
    else newJoins.push({ field, table, isStaged });
  }
  const droppedJoins = before.joins
    .map(({ table }) => table)
    .filter((table) => !keptJoins.some((join) => join.before === table));

  const needsRows = staged.length > 0 || newJoins.some(({ isStaged }) => isStaged);
  return {
    main: { before: before.main, after: after.main, sources, staged },
    keptJoins,
    droppedJoins,
    newJoins,
    needsRows,
  };
}

/** The checks, foreign keys or indexes to remove and to add. One whose values are rewritten is in both. */
export function changeParts<Part extends TablePart>(
  { before, after, sources, staged }: TableChange,
  partsOf: (table: Table) => readonly Part[],
): { removed: Part[]; added: Part[] } {
  const isUndisturbed = ({ columns }: Part): boolean =>
    columns.every((name) => sources.get(name) === name && !staged.includes(name));
  const missingFrom = (table: Table) => (part: Part) =>
    !isUndisturbed(part) || !partsOf(table).some((other) => isEqual(other, part));
  return {
    removed: partsOf(before).filter(missingFrom(after)),
    added: partsOf(after).filter(missingFrom(before)),
  };
}
