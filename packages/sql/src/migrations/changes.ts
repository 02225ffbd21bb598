import {
  type CounterMove,
  type MigrationStep,
  planChanges,
  type Renames,
  type SchemaPlan,
  type TablePlan,
} from 'omnischema/migrations';
import type { Table as StoreTable } from 'omnischema/store';
import type { SqlDialect } from '../sql-text.js';
import { isNative } from '../tables/column-types.js';
import type { Layout } from '../tables/layout.js';
import { refuse } from '../tables/names.js';
import { allTables, type Table } from '../tables/table.js';
import { withoutDecimals } from './decimals.js';
import { changeTables, type KeptTables } from './table-changes.js';

/** A layout that is in the database, and stays. */
export interface LayoutChange extends KeptTables {
  readonly before: Layout;
  readonly after: Layout;
  readonly plan: TablePlan;
  readonly droppedKinds: readonly string[];
  /** The temporary table for the converted values. Absent if no row needs reading. */
  readonly staging: string | undefined;
}

export interface Changes {
  readonly steps: readonly MigrationStep[];
  readonly created: readonly Layout[];
  readonly dropped: readonly Layout[];
  readonly kept: readonly LayoutChange[];
  readonly counters: readonly CounterMove[];
}

/** Differences that no field accounts for, as after `defineSqlType`. */
export function columnSteps({ before, after, main }: LayoutChange, dialect: SqlDialect): MigrationStep[] {
  return after.main.columns.flatMap((column): MigrationStep[] => {
    const old = before.main.columns.find(
      ({ name }) => name === (main.sources.get(column.name) ?? column.name),
    );
    if (!old || old.storage !== column.storage || old.type === column.type) return [];
    const name = `${after.source.name}.${column.name}`;
    if (column.name === 'id')
      refuse(name, 'a migration cannot change the type or name of an id. Copy the records to a new schema.');
    const losesData = column.storage !== 'text' && !isNative(column, dialect);
    return [
      {
        action: 'change',
        name,
        description: `Change ${name}: column ${old.type} → ${column.type}`,
        losesData,
      },
    ];
  });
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

/** The steps that only SQL has. */
function ownSteps(change: LayoutChange, dialect: SqlDialect): MigrationStep[] {
  const { before, after, plan } = change;
  const steps = columnSteps(change, dialect);
  if (steps.length + plan.steps.length > 0 || fingerprint(before) === fingerprint(after)) return steps;
  const { name } = after.source;
  return [
    {
      action: 'change',
      name,
      description: `Update the columns and constraints of ${name}`,
      losesData: false,
    },
  ];
}

/** What a plan means for the SQL tables, whose layouts are found by the names of their schemas. */
export function changesFor(
  { steps, created, dropped, kept: plans, counters }: SchemaPlan,
  before: readonly Layout[],
  after: readonly Layout[],
  dialect: SqlDialect,
): Changes {
  const layoutIn = (layouts: readonly Layout[], { name }: StoreTable): Layout =>
    layouts.find(({ source }) => source.name === name) as Layout;
  const kept = plans.map((plan, position): LayoutChange => {
    const layouts = { before: layoutIn(before, plan.before), after: layoutIn(after, plan.after) };
    const tables = changeTables({ ...plan, ...layouts });
    const staging = tables.needsRows || plan.checksRecords ? `omnischema_staged_${position}` : undefined;
    return { ...layouts, ...tables, plan, droppedKinds: plan.droppedKinds, staging };
  });
  return {
    steps: [...steps, ...kept.flatMap((change) => ownSteps(change, dialect))],
    created: created.map((table) => layoutIn(after, table)),
    dropped: dropped.map((table) => layoutIn(before, table)),
    kept,
    counters,
  };
}

/**
 * Compares the tables that a database has with those that it should have.
 *
 * @param sources All the wanted tables, with those of other programs, which have no layout.
 */
export function findChanges(
  before: readonly Layout[],
  after: readonly Layout[],
  dialect: SqlDialect,
  renames: Renames = {},
  sources: readonly StoreTable[] = after.map(({ source }) => source),
): Changes {
  const old = before.map(({ source }) => source);
  return changesFor(planChanges(old, sources, renames), before, after, dialect);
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
