import { type Translate, ValidationError } from 'omnischema';
import type { RemoveOptions } from '../contract.js';
import type { Id, Row } from '../driver.js';
import { allowsAll, demand, screenStored } from '../policies/checks.js';
import { withoutReferences } from '../records/references.js';
import type { Source } from '../source.js';
import { ForbiddenError } from '../support/errors.js';
import { refuse } from '../support/refusals.js';
import { type Affected, groupBySource, SOFT_DELETE } from './removal-plan.js';
import { groupBySchema, seekApproval } from './removal-preview.js';
import { RestorePlan } from './restore-plan.js';
import { restoreRow, updateRow } from './update.js';
import { type Target, withCurrentRow } from './versions.js';

async function checkDependents(plan: RestorePlan, dependents: readonly Affected[]): Promise<void> {
  for (const [source, ids] of groupBySource(dependents)) {
    if ((await source.holdsAll(ids)) && (await allowsAll(source, 'restore', ids))) continue;
    if (!source.access) throw plan.blocked('some records that went with it are in another scope.');
    throw new ForbiddenError('restore', 'You may not restore all the records that went with this one.');
  }
}

async function handOver({ source, row }: Affected, heir: Affected): Promise<void> {
  const next = { ...row, deletedAt: heir.row.deletedAt, _version: row._version + 1 };
  await source.engine.session.replace(source.table, row, next);
}

/** Its references to records that were removed meanwhile are cleared, as they would have been had it stayed. */
async function bringBack(
  plan: RestorePlan,
  record: Affected,
  translate?: Translate,
): Promise<Row | undefined> {
  const { source, row } = record;
  const stale = plan.openTies(record).map(({ reference }) => reference);
  const target = { id: row.id };
  if (stale.length > 0) {
    const clear = (current: Row): Row => withoutReferences(current, stale);
    await updateRow(source.unbound, target, clear, { translate }).catch((error: unknown) => {
      throw screenStored(error, 'restore', source);
    });
  }
  return withCurrentRow(source.unbound, target, (stored) => restoreRow(source, stored, translate));
}

async function restoreWithDependents(named: Affected, { approve, translate }: RemoveOptions): Promise<Row> {
  await demand(named.source, 'restore', [named.row.id]);
  const plan = new RestorePlan(named);
  await plan.settle();
  const dependents = [...plan.records.values()].filter((record) => record !== named);
  await checkDependents(plan, dependents);
  if (approve) {
    const cleared = [named, ...dependents].filter((record) => plan.openTies(record).length > 0);
    await seekApproval(approve, { removed: groupBySchema(dependents), cleared: groupBySchema(cleared) });
  }

  const restored = await bringBack(plan, named, translate);
  for (const record of dependents) {
    await bringBack(plan, record, translate).catch((error: unknown) => {
      if (!(error instanceof ValidationError)) throw error;
      const { source, row } = record;
      throw plan.blocked(
        `${source.schema.label} ${row.id}, which went with it, cannot come back. ${error.message}`,
      );
    });
  }
  for (const [record, heir] of plan.handedOver) await handOver(record, heir);
  return restored as Row;
}

/** The result is `undefined` if the bin holds no such record. */
export function restoreRecord(
  live: Source,
  id: Id | undefined,
  options: RemoveOptions,
): Promise<Row | undefined> {
  const { engine, table, schema } = live;
  if (!table.deletedPath)
    refuse([], 'rule', `${schema.label} keeps no removed records. Give it "db.softDelete".`);
  const source = live.reaching('only');
  const target: Target = { id, version: options.version };
  return engine.transactions.write(SOFT_DELETE, () =>
    withCurrentRow(source, target, (row) => restoreWithDependents({ source, row }, options)),
  );
}
