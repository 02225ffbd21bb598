import { type Translate, ValidationError } from 'omnischema';
import { cached } from 'omnischema/fields';
import type { RemoveOptions } from '../contract.js';
import type { Id, Row } from '../driver.js';
import { allowsAll, demand } from '../policies/checks.js';
import { deletionTime } from '../records/deletion.js';
import { type Reference, referencesIn, withoutReferences } from '../records/references.js';
import type { Source } from '../source.js';
import { ConflictError, ForbiddenError } from '../support/errors.js';
import { refuse } from '../support/refusals.js';
import { onDeleteOf } from '../tables/on-delete.js';
import { rowKey } from '../transactions/attempt.js';
import { referenceLocks } from '../transactions/locks.js';
import { findReferrers, relationsInto } from './referrers.js';
import { type Affected, groupBySource, SOFT_DELETE } from './removal-plan.js';
import { groupBySchema, seekApproval } from './removal-preview.js';
import { restoreRow, updateRow } from './update.js';
import { type Target, withCurrentRow } from './versions.js';

/** A reference to a record that is in the bin. */
interface Tie {
  readonly reference: Reference;
  readonly target: Affected;
}

const keyOf = ({ source, row }: Affected): string => rowKey(source.table, row.id);
const actionOf = ({ source, row }: Affected, { reference }: Tie): string =>
  onDeleteOf(source.schema.kindOf(row), reference.field);

/**
 * The records that come back with one. All that one removal took have the same `deletedAt`, and a removal chooses a
 * time that is later than that of any removed record which it would have cascaded to.
 */
class RestorePlan {
  readonly records = new Map<string, Affected>();
  /** The records that stay in the bin, each with the record whose restoring will bring it back. */
  readonly handedOver = new Map<Affected, Affected>();
  readonly #named: Affected;
  readonly #ties = new Map<Affected, Tie[]>();

  constructor(named: Affected) {
    this.#named = named;
  }

  async settle(): Promise<void> {
    for (let roots = [this.#named]; roots.length > 0; roots = this.#neededCompanions()) {
      await this.#findTies(await this.#gather(roots));
      this.#leaveOrphans();
    }
    for (const record of this.records.values()) {
      const tie = this.openTies(record).find((open) => actionOf(record, open) !== 'clear');
      if (tie) throw await this.#blockedBy(record, tie.target);
    }
  }

  /** A record's references to those that stay in the bin. */
  openTies(record: Affected): Tie[] {
    return (this.#ties.get(record) ?? []).filter(({ target }) => !this.records.has(keyOf(target)));
  }

  blocked(reason: string): ConflictError {
    return new ConflictError(
      'blocked',
      `The ${this.#named.source.schema.label} record cannot be restored: ${reason}`,
    );
  }

  #wentTogether({ source, row }: Affected): boolean {
    return deletionTime(source.table, row) === deletionTime(this.#named.source.table, this.#named.row);
  }

  /** Adds the records, and all that their removal cascaded to. */
  async #gather(roots: readonly Affected[]): Promise<Affected[]> {
    const add = (record: Affected): boolean =>
      !this.records.has(keyOf(record)) && Boolean(this.records.set(keyOf(record), record));
    const levels = [roots.filter(add)];
    for (const level of levels) {
      for (const [{ engine, table }, ids] of groupBySource(level)) {
        for (const relation of relationsInto(engine, table).filter(
          ({ onDelete }) => onDelete === 'cascade',
        )) {
          const source = this.#named.source.related(relation.table.schema, 'only');
          const rows = await findReferrers(engine.session, relation, new Set(ids), { except: new Set() });
          const found = rows
            .map((row) => ({ source, row }))
            .filter((next) => this.#wentTogether(next) && add(next));
          if (found.length > 0) levels.push(found);
        }
      }
    }
    return levels.flat();
  }

  async #findTies(records: readonly Affected[]): Promise<void> {
    const wanted = new Map<Source, { record: Affected; reference: Reference }[]>();
    for (const record of records) {
      for (const reference of referencesIn(record.source.schema, record.row)) {
        for (const target of reference.targets.filter(({ db }) => db.softDelete))
          cached(wanted, record.source.related(target, 'only'), () => []).push({ record, reference });
      }
    }
    for (const [source, uses] of wanted) {
      const ids = [...new Set(uses.map(({ reference }) => reference.id))];
      // The lock keeps a target from being removed until the records that point at it are back.
      const rows = await source.engine.transactions.guarded(referenceLocks(source.table, ids), () =>
        source.unbound.rowsWithIds(ids),
      );
      const removed = new Map(rows.map((row) => [row.id, { source, row }]));
      for (const { record, reference } of uses) {
        const target = removed.get(reference.id);
        if (target) cached(this.#ties, record, () => []).push({ reference, target });
      }
    }
  }

  /** A record that a later removal would have taken as well belongs to that removal from now on. */
  #leaveOrphans(): void {
    const heirs = new Map<string, Affected>();
    for (let size = Infinity; this.records.size < size; ) {
      size = this.records.size;
      for (const [key, record] of this.records) {
        const tie = this.openTies(record).find((open) => actionOf(record, open) === 'cascade');
        if (!tie || record === this.#named) continue;
        const heir = heirs.get(keyOf(tie.target)) ?? tie.target;
        heirs.set(key, heir);
        this.handedOver.set(record, heir);
        this.records.delete(key);
      }
    }
  }

  /** Records that were removed together may restrict each other, so that none could come back first. */
  #neededCompanions(): Affected[] {
    const left = new Set([...this.handedOver.keys()].map(keyOf));
    return [...this.records.values()].flatMap((record) => {
      const ties = this.openTies(record);
      if (ties.some((tie) => actionOf(record, tie) === 'cascade')) return [];
      return ties
        .filter((tie) => actionOf(record, tie) === 'restrict')
        .map(({ target }) => target)
        .filter((target) => this.#wentTogether(target) && !left.has(keyOf(target)));
    });
  }

  async #blockedBy(record: Affected, { source, row }: Affected): Promise<ConflictError> {
    const subject = record === this.#named ? 'it' : 'a record that went with it';
    const name = (await source.holdsAll([row.id])) ? `${source.schema.label} ${row.id}` : 'a record';
    return this.blocked(`${subject} points at ${name}, which has been removed. Restore that first.`);
  }
}

async function checkDependents(plan: RestorePlan, dependents: readonly Affected[]): Promise<void> {
  for (const [source, ids] of groupBySource(dependents)) {
    if ((await source.holdsAll(ids)) && (await allowsAll(source, 'restore', ids))) continue;
    const message = plan.blocked('you may not restore all the records that went with it.').message;
    throw source.access
      ? new ForbiddenError('restore', message)
      : plan.blocked('some records that went with it are in another scope.');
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
  if (stale.length > 0)
    await updateRow(source.unbound, target, (current: Row) => withoutReferences(current, stale), {
      translate,
    });
  return withCurrentRow(source.unbound, target, (stored) => restoreRow(source, stored, translate));
}

async function restoreWithDependents(named: Affected, { approve, translate }: RemoveOptions): Promise<Row> {
  await demand(named.source, 'restore', [named.row.id]);
  const plan = new RestorePlan(named);
  await plan.settle();
  const dependents = [...plan.records.values()].filter((record) => record !== named);
  await checkDependents(plan, dependents);
  if (approve) await seekApproval(approve, { removed: groupBySchema(dependents), cleared: [] });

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
  for (const [record, heir] of plan.handedOver)
    if (!plan.records.has(keyOf(record))) await handOver(record, heir);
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
