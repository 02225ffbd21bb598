import type { Schema } from 'omnischema';
import { type Index, storageOf, type Table } from 'omnischema/store';
import { refuseDefinition } from '../errors.js';
import type { MigrationStep } from '../steps.js';
import { Comparison } from './comparison.js';
import { type CounterMove, counterMoves } from './counters.js';
import { withRenamedHistory } from './history.js';
import { compareIndexes } from './indexes.js';
import type { RecordChange } from './record-change.js';
import {
  declaredNames,
  type FormerNames,
  type MadeRenames,
  type Pair,
  pairUp,
  type Renames,
} from './renames.js';
import { compareTableOptions } from './table-options.js';
import { type Transforms, transformOf } from './transforms.js';

/** What becomes of a table that stays. */
export interface TablePlan {
  readonly before: Table;
  readonly after: Table;
  readonly steps: readonly MigrationStep[];
  /** By the old name of each kind that stays. */
  readonly records: ReadonlyMap<string, RecordChange>;
  readonly droppedKinds: readonly string[];
  /** The unique indexes that existing records might break. */
  readonly uniques: readonly (Index & { readonly name: string })[];
  /** Existing records might break the new schemas, or need new values. */
  readonly checksRecords: boolean;
  /** That, or keys are renamed or dropped: a database that stores each record whole must rewrite those that change. */
  readonly touchesRecords: boolean;
}

/** How one set of tables becomes another, on any engine. Those of other programs are no part of it. */
export interface SchemaPlan {
  readonly before: readonly Table[];
  readonly after: readonly Table[];
  readonly steps: readonly MigrationStep[];
  readonly created: readonly Table[];
  readonly dropped: readonly Table[];
  readonly kept: readonly TablePlan[];
  readonly counters: readonly CounterMove[];
  /** A program that knows only the old schemas could go on reading and writing. */
  readonly isAdditive: boolean;
}

/** A plan with what it takes to plan the way back. */
export interface ReversiblePlan extends SchemaPlan {
  readonly renames: MadeRenames;
}

interface Family {
  readonly before: Table;
  readonly after: Table;
  readonly pairs: readonly Pair<Schema>[];
  readonly droppedKinds: readonly string[];
}

const nameOf = (schema: Schema): string => schema.collectionName as string;
export const isExternal = ({ schema }: Table): boolean => schema.db.external === true;

function checkIdStays(before: Table, after: Table, records: readonly RecordChange[]): void {
  const isRenamed = records.some(({ fields }) =>
    fields.some(({ before: a, after: b }) => a && a.name !== b.name && [a.name, b.name].includes('id')),
  );
  if (storageOf(before.idPath.field) !== storageOf(after.idPath.field) || isRenamed)
    refuseDefinition(
      `${after.name}.id`,
      'a migration cannot change the type or name of an id. Copy the records to a new schema.',
    );
}

function planTable(family: Family, comparison: Comparison, transforms: Transforms): TablePlan {
  const { before, after, pairs, droppedKinds } = family;
  const stepCount = comparison.steps.length;
  const records = new Map<string, RecordChange>();
  for (const { before: old, after: kind } of pairs) {
    const name = nameOf(kind);
    if (!old) {
      comparison.noteAddition('add', name, `Add ${name} to the table ${after.name}`);
      continue;
    }
    if (nameOf(old) !== name) {
      comparison.note('rename', name, `Rename ${nameOf(old)} to ${name}`);
      comparison.renames.add(old, name);
    }
    records.set(nameOf(old), { ...comparison.records(old, kind), transform: transformOf(kind, transforms) });
  }
  for (const name of droppedKinds) comparison.note('drop', name, `Drop ${name} and its records`, true);
  const changes = [...records.values()];
  checkIdStays(before, after, changes);
  const isStricter = compareTableOptions(before, after, changes, comparison);
  const uniques = compareIndexes(before, after, changes, comparison);
  const isConverted = changes.some(({ fields, transform }) => transform ?? fields.some(({ carry }) => carry));
  const checksRecords = isConverted || isStricter || uniques.length > 0 || droppedKinds.length > 0;
  const steps = comparison.steps.slice(stepCount);
  const touchesRecords = checksRecords || steps.some(({ action }) => action !== 'index');
  return { before, after, steps, records, droppedKinds, uniques, checksRecords, touchesRecords };
}

function checkTransforms(transforms: Transforms, kept: readonly TablePlan[]): void {
  const names = kept.flatMap(({ records }) => Array.from(records.values(), ({ after }) => nameOf(after)));
  for (const [name, transform] of Object.entries(transforms)) {
    if (typeof transform !== 'function')
      refuseDefinition(`The transform of ${name}`, 'it must be a function.');
    if (!names.includes(name))
      refuseDefinition(
        `The transform of ${name}`,
        `no records are carried over to a schema of that name. Use one of: ${names.join(', ')}.`,
      );
  }
}

export function planWithNames(
  before: readonly Table[],
  after: readonly Table[],
  formerNames: FormerNames,
  transforms: Transforms = {},
): ReversiblePlan {
  const namesOf = (schema: Schema): readonly string[] => formerNames.ofSchema(schema);
  // A history goes with its table, whose name begins its own.
  const formerTableNames = ({ name, schema, historyOf }: Table): readonly string[] => {
    const owner = after.find((table) => table.name === historyOf);
    return owner ? namesOf(owner.schema).map((old) => old + name.slice(owner.name.length)) : namesOf(schema);
  };
  const own = before.filter((table) => !isExternal(table));
  const tables = pairUp(own, after, ({ name }) => name, formerTableNames);
  const families = tables.pairs.flatMap(({ before: old, after: next }): Family[] => {
    if (!old || isExternal(next)) return [];
    const kinds = pairUp(old.kinds.slice(1), next.kinds.slice(1), nameOf, namesOf);
    const pairs = [{ before: old.schema, after: next.schema }, ...kinds.pairs];
    return [{ before: old, after: next, pairs, droppedKinds: kinds.dropped.map(nameOf) }];
  });
  const newNames = new Map(
    families.flatMap(({ pairs }) =>
      pairs.flatMap((pair) => (pair.before ? [[nameOf(pair.before), nameOf(pair.after)] as const] : [])),
    ),
  );
  const comparison = new Comparison(formerNames, (name) => newNames.get(name) ?? name);

  const created = tables.pairs.flatMap((pair) => (pair.before || isExternal(pair.after) ? [] : [pair.after]));
  for (const { name } of created) comparison.noteAddition('create', name, `Create ${name}`);
  const kept = families
    .map((family) => planTable(family, comparison, transforms))
    .map((plan, _, all) => withRenamedHistory(plan, all, comparison));
  checkTransforms(transforms, kept);
  for (const { before: old, after: next } of tables.pairs)
    if (old && isExternal(next))
      comparison.note('change', next.name, `Leave ${next.name} to another program`);
  const { dropped } = tables;
  for (const { name } of dropped) comparison.note('drop', name, `Drop ${name} and its records`, true);
  const { steps, renames } = comparison;
  // The older program's writes would leave gaps in a new history.
  const gainsHistory = kept.some((plan) => plan.after.schema.db.history && !plan.before.schema.db.history);
  const isAdditive = comparison.isAdditive && !gainsHistory;
  const counters = counterMoves(kept, dropped);
  return { before, after, steps, created, dropped, kept, counters, isAdditive, renames };
}

/**
 * Plans the way from one result of `planTables` to another, for a driver that compares schemas without files.
 *
 * @example
 * planChanges(planTables([OldContact]), planTables([Contact]), { 'Contacts.surname': 'lastName' }).steps;
 */
export function planChanges(
  before: readonly Table[],
  after: readonly Table[],
  renames: Renames = {},
): SchemaPlan {
  return planWithNames(before, after, declaredNames(renames, after));
}
