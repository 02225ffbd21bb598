import { type Schema, type Translate, ValidationError } from 'omnischema';
import type { RemoveOptions } from '../contract.js';
import type { Id, Row } from '../driver.js';
import { allowsAll, demand, demandClearing, screenStored } from '../policies/checks.js';
import { withoutReferences } from '../records/references.js';
import type { Source } from '../source.js';
import { ForbiddenError } from '../support/errors.js';
import { type Affected, groupBySource, SOFT_DELETE } from './removal-plan.js';
import { groupBySchema, seekApproval } from './removal-preview.js';
import { RestorePlan } from './restore-plan.js';
import { restoreRow, updateRow } from './update.js';
import { type Target, withCurrentRow } from './versions.js';

async function checkDependents(
  plan: RestorePlan,
  { label }: Schema,
  dependents: readonly Affected[],
): Promise<void> {
  for (const [source, ids] of groupBySource(dependents)) {
    if ((await source.holdsAll(ids)) && (await allowsAll(source, 'restore', ids))) continue;
    if (!source.access)
      throw plan.blocked('some records that went with it are in another scope.', 'dependentsOutOfScope');
    throw new ForbiddenError(
      'restore',
      'You may not restore all the records that went with this one.',
      undefined,
      { code: 'dependents', params: { label } },
    );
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
  const stale = plan.staleReferences(record);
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
  await checkDependents(plan, named.source.schema, dependents);
  const cleared = [named, ...dependents].filter((record) => plan.staleReferences(record).length > 0);
  for (const record of cleared) await demandClearing(record.source, record.row, plan.staleReferences(record));
  if (approve)
    await seekApproval(approve, { removed: groupBySchema(dependents), cleared: groupBySchema(cleared) });

  const restored = await bringBack(plan, named, translate);
  for (const record of dependents) {
    await bringBack(plan, record, translate).catch((error: unknown) => {
      if (!(error instanceof ValidationError)) throw error;
      const { source, row } = record;
      throw plan.blocked(
        `${source.schema.label} ${row.id}, which went with it, cannot come back. ${error.message}`,
        'dependentInvalid',
        { other: source.schema.label, id: row.id, issues: error.issues },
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
  const source = live.withBin('only', []);
  const target: Target = { id, version: options.version };
  return source.engine.transactions.write(SOFT_DELETE, () =>
    withCurrentRow(source, target, (row) => restoreWithDependents({ source, row }, options)),
  );
}
