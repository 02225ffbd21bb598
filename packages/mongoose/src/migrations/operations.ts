import { isDeepStrictEqual } from 'node:util';
import escapeRegExp from 'lodash/escapeRegExp.js';
import type { mongo } from 'mongoose';
import {
  type CounterMove,
  MigrationError,
  type MigrationJob,
  type SchemaPlan,
  type TablePlan,
} from 'omnischema/migrations';
import type { Table } from 'omnischema/store';
import { accessTo } from '../store/access.js';
import { isUnauthorized } from '../store/errors.js';
import { type ServerIndex, serverIndexesOf, sortIndexesOf } from '../store/index-plan.js';
import { layOut } from '../store/layout.js';
import { hasOutdatedRules, holdRules, infoOf, removeRules, validatorOf } from '../store/rule-validator.js';
import { COUNTERS } from '../store/transaction.js';
import { toMongoValidator } from '../validator.js';
import { collectionNameOf } from '../values/names.js';
import type { Lease } from './lease.js';
import { removeMarks, rewrite } from './rewrite.js';

/** One that was interrupted, or has just ended, can be run again. */
type Operation = () => Promise<unknown>;

const indexesOf = (table: Table): ServerIndex[] => [
  ...table.indexes.flatMap(serverIndexesOf),
  ...sortIndexesOf(table),
];
const isMoved = ({ before, after }: TablePlan): boolean =>
  collectionNameOf(before) !== collectionNameOf(after);

/** A collection that is to be created, or to get a name, must not have records of something else. */
export async function refuseOccupied(
  db: mongo.Db,
  { before, created, dropped, kept }: SchemaPlan,
): Promise<void> {
  const claims = [
    ...created.map((table) => ({ table, freed: before })),
    ...kept.filter(isMoved).map(({ after }) => ({ table: after, freed: dropped })),
  ];
  for (const { table, freed } of claims) {
    const name = collectionNameOf(table);
    if (!freed.map(collectionNameOf).includes(name) && (await db.collection(name).findOne()))
      throw new MigrationError(
        `Nothing was changed, as ${table.name} is to get the collection ${name}, which has records already.`,
      );
  }
}

/** A unique index over values that change goes too, as a new value may for a while equal another record's old one. */
async function dropIndexes(db: mongo.Db, { before, after, uniques }: TablePlan): Promise<void> {
  if (!(await infoOf(db, before))) return;
  const { collection } = accessTo({ db }, before);
  const disturbed = uniques.flatMap(serverIndexesOf).map(({ name }) => name);
  const stays = (index: ServerIndex): boolean =>
    !disturbed.includes(index.name) && indexesOf(after).some((other) => isDeepStrictEqual(other, index));
  const outdated = indexesOf(before).filter((index) => !stays(index));
  for (const { name } of (await collection.listIndexes().toArray()) as ServerIndex[])
    if (outdated.some((index) => index.name === name)) await collection.dropIndex(name);
}

/** A run that could not take the old rules away would stop half done. */
export async function refuseFixedRules(db: mongo.Db, { kept }: SchemaPlan): Promise<void> {
  for (const { before, after } of kept) {
    if (!(await hasOutdatedRules(db, before, after))) continue;
    await db.command({ collMod: collectionNameOf(before) }).catch((error: unknown) => {
      if (!isUnauthorized(error)) throw error;
      throw new MigrationError(
        `Nothing was changed, as the rules of ${before.name} change, and this user may not run collMod. Run it as a user who also has the role dbAdmin.`,
      );
    });
  }
}

/**
 * The store's own validator is away while the records change. Of the others, only the one that `toMongoValidator`
 * gives for the old schemas is known not to be the user's own work.
 */
async function renewValidator(db: mongo.Db, { before, after }: TablePlan): Promise<void> {
  if (await hasOutdatedRules(db, before, after)) await removeRules(db, before);
  else if (isDeepStrictEqual(await validatorOf(db, before), toMongoValidator(before.kinds)))
    await db.command({ collMod: collectionNameOf(before), validator: toMongoValidator(after.kinds) });
}

async function moveCollection(db: mongo.Db, { before, after }: TablePlan): Promise<void> {
  if (await infoOf(db, before))
    await db.renameCollection(collectionNameOf(before), collectionNameOf(after), { dropTarget: true });
}

async function moveCounters(db: mongo.Db, { from, to }: CounterMove): Promise<void> {
  const counters = db.collection<{ _id: string; value: number }>(COUNTERS);
  const filter = { _id: { $regex: `^${escapeRegExp(from)}` } };
  if (to !== undefined) {
    for await (const { _id, value } of counters.find(filter))
      await counters.updateOne({ _id: to + _id.slice(from.length) }, { $max: { value } }, { upsert: true });
  }
  await counters.deleteMany(filter);
}

/** The ledger counts them, so the same job must give the same list in every release that shares its version. */
export function operationsFor(db: mongo.Db, job: MigrationJob, lease: Lease): Operation[] {
  const { created, dropped, kept, counters } = job.plan;
  const collectionOf = (table: Table) => accessTo({ db }, table).collection;
  const rewritten = kept.filter(({ touchesRecords }) => touchesRecords);
  return [
    ...kept.flatMap((plan) => [() => dropIndexes(db, plan), () => renewValidator(db, plan)]),
    ...dropped.map((table) => async () => (await infoOf(db, table)) && collectionOf(table).drop()),
    ...kept.filter(isMoved).map((plan) => () => moveCollection(db, plan)),
    ...rewritten.map((plan) => () => rewrite(collectionOf(plan.after), plan, job, lease)),
    ...rewritten.map(
      ({ after }) =>
        () =>
          removeMarks(collectionOf(after)),
    ),
    ...counters.map((move) => () => moveCounters(db, move)),
    ...[...created, ...kept.map(({ after }) => after)].map((table) => async () => {
      await layOut(db, table);
      await holdRules(db, table);
    }),
  ];
}
