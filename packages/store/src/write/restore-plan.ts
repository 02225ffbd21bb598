import { cached } from 'omnischema/fields';
import { deletionTime } from '../records/deletion.js';
import { type Reference, referencesIn } from '../records/references.js';
import type { Source } from '../source.js';
import { ConflictError } from '../support/errors.js';
import { type OnDelete, onDeleteOf } from '../tables/on-delete.js';
import { rowKey } from '../transactions/attempt.js';
import { referenceLocks } from '../transactions/locks.js';
import { findReferrers, relationsInto } from './referrers.js';
import { type Affected, groupBySource } from './removal-plan.js';

/** A reference to a record that is in the bin. */
interface Tie {
  readonly reference: Reference;
  readonly target: Affected;
}

const keyOf = ({ source, row }: Affected): string => rowKey(source.table, row.id);
const actionOf = ({ source, row }: Affected, { reference }: Tie): OnDelete =>
  onDeleteOf(source.schema.kindOf(row), reference.field);

/**
 * The records that come back with one. All that one removal took have the same `deletedAt`, and a removal chooses a
 * time that is later than that of any removed record which points at them.
 */
export class RestorePlan {
  readonly records = new Map<string, Affected>();
  /** The records that stay in the bin, each with the record whose restoring will bring it back. */
  readonly handedOver = new Map<Affected, Affected>();
  readonly #named: Affected;
  readonly #ties = new Map<Affected, Tie[]>();

  constructor(named: Affected) {
    this.#named = named;
  }

  async settle(): Promise<void> {
    for (let roots = [this.#named]; roots.length > 0; roots = this.#neededCompanions())
      await this.#findTies(await this.#gather(roots));
    this.#leaveOrphans();
    for (const record of this.records.values()) {
      const tie = this.#openTies(record).find((open) => actionOf(record, open) !== 'clear');
      if (tie) throw await this.#blockedBy(record, tie.target);
    }
  }

  /** A record's references to those that stay in the bin. */
  staleReferences(record: Affected): Reference[] {
    return this.#openTies(record).map(({ reference }) => reference);
  }

  blocked(
    reason: string,
    code: NonNullable<ConflictError['code']>,
    params?: ConflictError['params'],
  ): ConflictError {
    const { label } = this.#named.source.schema;
    const message = `The ${label} record cannot be restored: ${reason}`;
    return new ConflictError('blocked', message, { code, params: { label, ...params } });
  }

  #openTies(record: Affected): Tie[] {
    return (this.#ties.get(record) ?? []).filter(({ target }) => !this.records.has(keyOf(target)));
  }

  #wentTogether({ source, row }: Affected): boolean {
    return deletionTime(source.table, row) === deletionTime(this.#named.source.table, this.#named.row);
  }

  /** Adds the records, and all that their removal cascaded to. */
  async #gather(roots: readonly Affected[]): Promise<Affected[]> {
    const add = (record: Affected): boolean => {
      if (this.records.has(keyOf(record))) return false;
      this.records.set(keyOf(record), record);
      return true;
    };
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
        for (const target of reference.targets.map((schema) => record.source.related(schema, 'only')))
          if (target.deleted) cached(wanted, target, () => []).push({ record, reference });
      }
    }
    const everyone = this.#named.source.context.with({ scope: [], grants: undefined });
    for (const [source, uses] of wanted) {
      const ids = [...new Set(uses.map(({ reference }) => reference.id))];
      // The lock keeps a target from being removed until the records that point at it are back.
      const rows = await source.engine.transactions.guarded(referenceLocks(source.table, ids), () =>
        everyone.sourceOf(source.schema, 'only').rowsWithIds(ids),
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
        const tie = this.#openTies(record).find((open) => actionOf(record, open) === 'cascade');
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
    return [...this.records.values()].flatMap((record) => {
      const ties = this.#openTies(record);
      if (ties.some((tie) => actionOf(record, tie) === 'cascade')) return [];
      return ties
        .filter((tie) => actionOf(record, tie) === 'restrict')
        .map(({ target }) => target)
        .filter((target) => this.#wentTogether(target));
    });
  }

  async #blockedBy(record: Affected, { source, row }: Affected): Promise<ConflictError> {
    const subject = record === this.#named ? 'it' : 'a record that went with it';
    const target = (await source.holdsAll([row.id])) ? { other: source.schema.label, id: row.id } : undefined;
    const name = target ? `${target.other} ${target.id}` : 'a record';
    const reason = `${subject} points at ${name}, which has been removed. Restore that first.`;
    return this.blocked(reason, 'targetRemoved', target);
  }
}
