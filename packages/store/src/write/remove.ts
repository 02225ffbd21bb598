import { type Translate, ValidationError } from 'omnischema';
import type { RemoveOptions, Write } from '../contract.js';
import type { DriverSession, Id, Row } from '../driver.js';
import { eraseHistory, recordHistory } from '../history/entries.js';
import { screenStored } from '../policies/checks.js';
import { withDeletion } from '../records/deletion.js';
import { type Reference, referencesIn, withoutReferences } from '../records/references.js';
import type { Source } from '../source.js';
import { ConstraintError } from '../support/driver-errors.js';
import { refuse } from '../support/refusals.js';
import { keepsRecords } from '../tables/keeping.js';
import { onDeleteOf } from '../tables/on-delete.js';
import type { Atomicity } from '../transactions/coordinator.js';
import { OVERTAKEN, type Overtaken } from '../transactions/retry.js';
import { afterWrite, atomicityOf, beforeWrite } from './hooks.js';
import { foreignKeysOf } from './references.js';
import { relationsInto } from './referrers.js';
import { type Link, removalOrder } from './removal-order.js';
import { type Affected, type Removal, RemovalPlan, SOFT_DELETE } from './removal-plan.js';
import { effectsOf, seekApproval } from './removal-preview.js';
import { updateRow } from './update.js';
import { withCurrentRow } from './versions.js';

const removalOf = ({ source, row }: Affected): Write => ({
  action: 'remove',
  previous: source.decodeCopy(row),
  next: undefined,
});

async function askHook(record: Affected): Promise<void> {
  if (!record.source.engine.options.beforeWrite) return;
  const answer = await beforeWrite(record.source, removalOf(record));
  if (answer.success) return;
  throw screenStored(new ValidationError(answer.issues), 'remove', record.source);
}

/** Runs `remove` once no record outside the plan points into it, and none can come to. */
async function unlessReferenced<Result>(
  { engine }: Source,
  plan: RemovalPlan,
  remove: (session: DriverSession) => Promise<Result>,
): Promise<Result> {
  const attempt = engine.transactions.frame?.attempt;
  const trustsEngine = attempt?.survivesRefusals ?? true;
  const unguarded = plan.relations.filter(({ isEnforced }) => !(isEnforced && trustsEngine));
  try {
    return await engine.transactions.guarded(plan.locks, async (session) => {
      await plan.refuseIfReferenced(session, unguarded);
      return remove(session);
    });
  } catch (error) {
    if (!(error instanceof ConstraintError)) throw error;
    if (trustsEngine) await plan.refuseIfReferenced(engine.session, plan.relations);
    throw attempt ? attempt.restartOr(plan.refusal()) : plan.refusal();
  }
}

/** Takes the references to a plan's records out of the records that stay, with one ordinary update for each. */
async function clearReferences(plan: RemovalPlan, translate?: Translate): Promise<void> {
  for (const { source, row } of await plan.recordsToClear()) {
    const clear = (current: Row): Row => {
      const kind = source.schema.kindOf(current);
      const isCleared = (reference: Reference): boolean =>
        onDeleteOf(kind, reference.field) === 'clear' && plan.targetOf(reference) !== undefined;
      return withoutReferences(current, referencesIn(kind, current).filter(isCleared));
    };
    // The plan has asked the policy already, and the function needs the whole record.
    await updateRow(source.unbound, { id: row.id }, clear, { translate }).catch((failure: unknown) => {
      const error = screenStored(failure, 'update', source);
      throw error instanceof ValidationError ? plan.refusal(source.schema.label, { invalid: error }) : error;
    });
  }
}

/** Frees a record from the foreign keys that tie it into a circle, just before it goes. */
async function cutLinks({ source, row }: Affected, links: readonly Link[]): Promise<void> {
  const { engine, table, schema } = source;
  const isEnforced = foreignKeysOf(engine.driver, table);
  const ties = links.map(({ reference }) => reference).filter(({ path }) => isEnforced(path));
  const [current] = ties.length > 0 ? await source.unbound.rowsWithId(row.id) : [];
  if (!current) return;
  const unwanted = referencesIn(schema, current).filter(({ id, field }) =>
    ties.some((tie) => tie.id === id && tie.field === field),
  );
  await engine.session.replace(table, current, {
    ...withoutReferences(current, unwanted),
    _version: current._version + 1,
  });
}

/** Takes a row out of its table or puts it into the bin, with all that follows. False if it has changed or gone. */
async function takeRow(
  session: DriverSession,
  plan: RemovalPlan,
  { source, row }: Affected,
  time: Date,
): Promise<boolean> {
  const { table } = source;
  const next = plan.isSoft ? withDeletion(table, row, time) : undefined;
  source.engine.files?.noteWrite(table, row, next);
  if (!(await (next ? session.replace(table, row, next) : session.remove(table, row)))) return false;
  if (plan.removalOf(source) === 'purge') await eraseHistory(source, row.id);
  else await recordHistory(source, 'remove', [{ previous: row, next }]);
  return true;
}

async function removeInOrder(session: DriverSession, plan: RemovalPlan): Promise<void> {
  const { ordered, cut } = removalOrder(plan);
  const { time } = plan;
  for (const [record, links] of plan.isSoft ? [] : cut) await cutLinks(record, links);
  for (const record of ordered) {
    const { source, row } = record;
    if (!(await takeRow(session, plan, record, time))) {
      // A hook or a cut has changed it within this transaction.
      const [current] = await source.unbound.rowsWithId(row.id);
      if (!current || !(await takeRow(session, plan, { source, row: current }, time))) continue;
    }
    if (source.engine.options.afterWrite) await afterWrite(source, removalOf(record));
  }
}

/** Removes rows and does what `onDelete` asks for. It needs a transaction with a snapshot. */
export async function removeRows(
  source: Source,
  rows: readonly Row[],
  removal: Removal,
  { approve, translate }: RemoveOptions,
): Promise<void> {
  const { engine } = source;
  const plan = new RemovalPlan(source, rows, removal);
  await plan.followCascades();
  if (approve) await seekApproval(approve, await effectsOf(plan));
  for (const record of plan.records) await askHook(record);
  await clearReferences(plan, translate);
  await unlessReferenced(source, plan, (session) => removeInOrder(session, plan));
  // The hook of one record may have pointed at another that was still there.
  if (engine.options.afterWrite && plan.records.length > 1)
    await plan.refuseIfReferenced(engine.session, plan.relations);
}

const ON_DELETE: Atomicity = { feature: '"db.onDelete"', isolation: 'snapshot' };

/** False if there is no such record. */
export function removeRecord(
  source: Source,
  id: Id | undefined,
  removal: Removal,
  options: RemoveOptions,
): Promise<boolean> {
  const { engine, table } = source;
  const spreads = relationsInto(engine, table).some(({ onDelete }) => onDelete !== 'restrict');
  const atomicity = spreads ? ON_DELETE : table.deletedPath ? SOFT_DELETE : atomicityOf(engine, [source]);

  const remove = async (row: Row): Promise<true | Overtaken> => {
    if (spreads) return removeRows(source, [row], removal, options).then(() => true);
    const record = { source, row };
    const plan = new RemovalPlan(source, [row], removal);
    if (source.access) await plan.demand([record]);
    await askHook(record);
    if (!(await unlessReferenced(source, plan, (session) => takeRow(session, plan, record, plan.time))))
      return OVERTAKEN;
    if (engine.options.afterWrite) await afterWrite(source, removalOf(record));
    return true;
  };
  return engine.transactions.write(
    atomicity,
    async () => (await withCurrentRow(source, { id, version: options.version }, remove)) === true,
  );
}

/** Removes a live or removed record for good, and its history. False if there was neither. */
export async function purgeRecord(
  live: Source,
  id: Id | undefined,
  options: RemoveOptions,
): Promise<boolean> {
  const source = live.reaching('include');
  const { engine, table, schema } = source;
  if (!keepsRecords(table))
    refuse([], 'rule', `${schema.label} keeps neither removed records nor history, so "remove" is for good.`);
  if (await removeRecord(source, id, 'purge', options)) return true;
  // The history of a record that has gone does not say whose it was.
  if (id === undefined || source.isConfined || !table.schema.db.history) return false;
  return engine.transactions.write(
    atomicityOf(engine, [source]),
    async () => !(await source.holdsAll([id])) && eraseHistory(source, id),
  );
}
