import { ValidationError } from 'omnischema';
import type { RemoveOptions, Write } from '../contract.js';
import type { DriverSession, Row } from '../driver.js';
import type { Source } from '../source.js';
import { ConstraintError } from '../support/errors.js';
import { refuse, refuseIfAny } from '../support/refusals.js';
import { onDeleteOf } from '../tables/on-delete.js';
import type { Atomicity } from '../transactions/coordinator.js';
import { OVERTAKEN, type Overtaken } from '../transactions/retry.js';
import { afterWrite, atomicityOf, beforeWrite } from './hooks.js';
import { foreignKeysOf, type Reference, referencesIn, withoutReferences } from './references.js';
import { relationsInto } from './referrers.js';
import { type Link, removalOrder } from './removal-order.js';
import { type Affected, RemovalPlan } from './removal-plan.js';
import { effectsOf } from './removal-preview.js';
import { updateRow } from './update.js';
import { type Target, withCurrentRow } from './versions.js';

const removalOf = ({ source, row }: Affected): Write => ({
  action: 'remove',
  previous: source.presentCopy(row),
  next: undefined,
});

async function askHook(record: Affected): Promise<void> {
  if (!record.source.engine.options.beforeWrite) return;
  const answer = await beforeWrite(record.source, removalOf(record));
  if (!answer.success) refuseIfAny(answer.issues);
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
    throw attempt ? attempt.restartOr(plan.refusal('other')) : plan.refusal('other');
  }
}

/** Takes the references to a plan's records out of the records that stay, with one ordinary update for each. */
async function clearReferences(plan: RemovalPlan): Promise<void> {
  for (const { source, row } of await plan.recordsToClear()) {
    const clear = (current: Row): Row => {
      const kind = source.schema.kindOf(current);
      const isCleared = (reference: Reference): boolean =>
        onDeleteOf(kind, reference.field) === 'clear' && plan.targetOf(reference) !== undefined;
      return withoutReferences(current, referencesIn(kind, current).filter(isCleared));
    };
    await updateRow(source, { id: row.id }, clear, {}).catch((error: unknown) => {
      throw error instanceof ValidationError ? plan.refusal(source.schema.label, error) : error;
    });
  }
}

/** Frees a record from the foreign keys that tie it into a circle, just before it goes. */
async function cutLinks({ source, row }: Affected, links: readonly Link[]): Promise<void> {
  const { engine, table, schema } = source;
  const isEnforced = foreignKeysOf(engine.driver, table);
  const ties = links.map(({ reference }) => reference).filter(({ path }) => isEnforced(path));
  const [current] = ties.length > 0 ? await source.rowsWithId(row.id) : [];
  if (!current) return;
  const unwanted = referencesIn(schema, current).filter(({ id, field }) =>
    ties.some((tie) => tie.id === id && tie.field === field),
  );
  await engine.session.replace(table, current, {
    ...withoutReferences(current, unwanted),
    _version: current._version + 1,
  });
}

async function removeInOrder(session: DriverSession, plan: RemovalPlan): Promise<void> {
  const { ordered, cut } = removalOrder(plan);
  for (const [record, links] of cut) await cutLinks(record, links);
  for (const record of ordered) {
    const { source, row } = record;
    if (!(await session.remove(source.table, row))) {
      // A hook or a cut has changed it within this transaction.
      const [current] = await source.rowsWithId(row.id);
      if (!current || !(await session.remove(source.table, current))) continue;
    }
    if (source.engine.options.afterWrite) await afterWrite(source, removalOf(record));
  }
}

type Approve = RemoveOptions['approve'];

async function seekApproval(plan: RemovalPlan, approve: NonNullable<Approve>): Promise<void> {
  const effects = await effectsOf(plan);
  if (effects.removed.length + effects.cleared.length === 0) return;
  if ((await approve(effects)) === false)
    throw new TypeError('"approve" refuses by throwing, not by returning false.');
}

/** Removes rows and does what `onDelete` asks for. It needs a transaction with a snapshot. */
export async function removeRows(source: Source, rows: readonly Row[], approve?: Approve): Promise<void> {
  const { engine } = source;
  const plan = new RemovalPlan(source, rows);
  await plan.followCascades();
  if (approve) await seekApproval(plan, approve);
  for (const record of plan.records) await askHook(record);
  await clearReferences(plan);
  await unlessReferenced(source, plan, (session) => removeInOrder(session, plan));
  // The hook of one record may have pointed at another that was still there.
  if (engine.options.afterWrite && plan.records.length > 1)
    await plan.refuseIfReferenced(engine.session, plan.relations);
}

const ON_DELETE: Atomicity = { feature: '"db.onDelete"', isolation: 'snapshot' };

/** False if there is no such record. */
export function removeRecord(source: Source, target: Target, approve?: Approve): Promise<boolean> {
  if (approve !== undefined && typeof approve !== 'function')
    refuse(['approve'], 'type', '"approve" is a function.');
  const { engine, table } = source;
  const spreads = relationsInto(engine, table).some(({ onDelete }) => onDelete !== 'restrict');
  const atomicity = spreads ? ON_DELETE : atomicityOf(engine);

  const remove = async (row: Row): Promise<true | Overtaken> => {
    if (spreads) return removeRows(source, [row], approve).then(() => true);
    await askHook({ source, row });
    const plan = new RemovalPlan(source, [row]);
    if (!(await unlessReferenced(source, plan, (session) => session.remove(table, row)))) return OVERTAKEN;
    if (engine.options.afterWrite) await afterWrite(source, removalOf({ source, row }));
    return true;
  };
  return engine.transactions.write(
    atomicity,
    async () => (await withCurrentRow(source, target, remove)) === true,
  );
}
