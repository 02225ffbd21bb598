import type { ValidationError } from 'omnischema';
import { cached } from 'omnischema/fields';
import type { DriverSession, Id, Row } from '../driver.js';
import type { Engine } from '../engine.js';
import { demand } from '../policies/checks.js';
import { deletionTime } from '../records/deletion.js';
import type { Reference } from '../records/references.js';
import type { Source } from '../source.js';
import { ConflictError } from '../support/errors.js';
import { keepsRecords } from '../tables/keeping.js';
import { type Table, tableSchemaOf } from '../tables/tables.js';
import { rowKey } from '../transactions/attempt.js';
import type { Atomicity } from '../transactions/coordinator.js';
import { type Lock, removalLocks } from '../transactions/locks.js';
import { findReferrers, type Relation, relationsInto } from './referrers.js';

/** A record that a removal takes or changes. */
export interface Affected {
  readonly source: Source;
  readonly row: Row;
}

export function groupBySource(records: readonly Affected[]): Map<Source, Id[]> {
  const groups = new Map<Source, Id[]>();
  for (const { source, row } of records) cached(groups, source, () => []).push(row.id);
  return groups;
}

export const SOFT_DELETE: Atomicity = { feature: '"db.softDelete"', isolation: 'snapshot' };

export type Removal = 'remove' | 'purge';

/** A reference restricts if the user may not read it, as its effects would tell its value, or may not clear it. */
function isProtected({ access }: Source, { path, holders, onDelete }: Relation, row: Row): boolean {
  if (!access) return false;
  const { unreadable, unwritable } = access.grantFor(row);
  const names = onDelete === 'clear' ? [...unreadable, ...unwritable] : unreadable;
  return names.some((name) => name === path?.keys[0] || holders.has(name));
}

/** The records that one removal takes: those that were asked for, and all that they cascade to. */
export class RemovalPlan {
  /** The records go into the bin. */
  readonly isSoft: boolean;
  readonly #source: Source;
  readonly #removal: Removal;
  readonly #engine: Engine;
  readonly #named: ReadonlySet<Row>;
  readonly #byTable = new Map<string, Map<Id, Affected>>();
  #time = Date.now();

  constructor(source: Source, rows: readonly Row[], removal: Removal) {
    this.isSoft = removal === 'remove' && source.table.deletedPath !== undefined;
    this.#removal = removal;
    this.#source = source;
    this.#engine = source.engine;
    this.#named = new Set(rows);
    this.#add(source, rows);
  }

  get records(): Affected[] {
    return [...this.#byTable.values()].flatMap((records) => [...records.values()]);
  }

  /** The records that the removal cascades to. */
  get dependents(): Affected[] {
    return this.records.filter(({ row }) => !this.#named.has(row));
  }

  /** The ways in which any record may point at one of these. */
  get relations(): Relation[] {
    return [...this.#byTable.keys()].flatMap((name) =>
      relationsInto(this.#engine, this.#engine.homeOf(name).table),
    );
  }

  /** What keeps others from pointing at these records meanwhile, where no foreign key does. */
  get locks(): Lock[] {
    const tables = new Set(
      this.relations.filter(({ isEnforced }) => !isEnforced).map(({ target }) => target),
    );
    return [...tables].flatMap((table) => removalLocks(table, this.idsIn(table)));
  }

  /** When the records go into the bin: after all the removed ones that point at them. `restore` tells them apart by it. */
  get time(): Date {
    return new Date(this.#time);
  }

  /** `purge` if the source's records go for good although it keeps them, and so without their history. */
  removalOf({ table }: Source): Removal {
    const isErased = this.#removal === 'purge' ? keepsRecords(table) : !this.isSoft && table.deletedPath;
    return isErased ? 'purge' : 'remove';
  }

  /** Refuses unless the user may remove each of the records. */
  async demand(records: readonly Affected[]): Promise<void> {
    for (const [source, ids] of groupBySource(records)) await demand(source, this.removalOf(source), ids);
  }

  idsIn({ name }: Table): Set<Id> {
    return new Set(this.#byTable.get(name)?.keys());
  }

  /** `other` is the label of the records that point here, if it is known. `invalid` says why one needs its reference. */
  refusal(
    other?: string,
    { isInBin, invalid }: { isInBin?: boolean; invalid?: ValidationError } = {},
  ): ConflictError {
    const { label } = this.#source.schema;
    const cascades = this.relations.some(({ onDelete }) => onDelete === 'cascade');
    const others = `${isInBin ? 'removed ' : ''}${other ?? 'other'} records`;
    const target = cascades ? 'it, or at a record that would go with it' : 'it';
    const reason = invalid ? ` Without the reference, one would not be valid: ${invalid.message}` : '';
    return new ConflictError(
      'referenced',
      `The ${label} record cannot be removed while ${others} point at ${target}.${reason}`,
      {
        code: invalid ? 'referenceNeeded' : isInBin ? 'referencedFromBin' : 'referenced',
        params: { label, other, issues: invalid?.issues },
      },
    );
  }

  /** Adds all that the removal cascades to, and refuses unless the user may remove it all. */
  async followCascades(): Promise<void> {
    await this.demand(this.records);
    const waiting = [{ table: this.#source.table, ids: this.idsIn(this.#source.table) }];
    for (const { table, ids } of waiting) {
      for (const relation of relationsInto(this.#engine, table).filter(
        ({ onDelete }) => onDelete === 'cascade',
      )) {
        const { source, rows } = await this.#referrers(relation, ids);
        if (rows.length === 0) continue;
        this.#add(source, rows);
        waiting.push({ table: relation.table, ids: new Set(rows.map(({ id }) => id)) });
      }
    }
    await this.demand(this.dependents);
  }

  /** The records that stay, and lose a reference. */
  async recordsToClear(): Promise<Affected[]> {
    const records = new Map<string, Affected>();
    for (const relation of this.relations.filter(({ onDelete }) => onDelete === 'clear')) {
      const { source, rows } = await this.#referrers(relation, this.idsIn(relation.target));
      for (const row of rows) records.set(rowKey(source.table, row.id), { source, row });
    }
    for (const [source, ids] of groupBySource([...records.values()])) await demand(source, 'update', ids);
    return [...records.values()];
  }

  /** The rows outside the plan that point at the ids. Nobody may change those that they cannot see. */
  async #referrers(relation: Relation, ids: ReadonlySet<Id>): Promise<{ source: Source; rows: Row[] }> {
    const { table } = relation;
    const source = this.#source.related(table.schema, this.isSoft ? undefined : 'include');
    const found = await findReferrers(this.#engine.session, relation, ids, {
      except: this.#byTable.get(table.name) ?? new Set(),
    });
    for (const row of found) this.#comeAfter(deletionTime(table, row) ?? 0);
    const rows = this.isSoft ? found.filter((row) => deletionTime(table, row) === undefined) : found;
    if (source.isConfined && !(await source.holdsAll(rows.map(({ id }) => id))))
      throw this.refusal(table.schema.label);
    if (rows.some((row) => isProtected(source, relation, row))) throw this.refusal(table.schema.label);
    return { source, rows };
  }

  /** Refuses if a record outside the plan points at one inside, in one of these ways. */
  async refuseIfReferenced(session: DriverSession, relations: readonly Relation[]): Promise<void> {
    for (const relation of relations) {
      const { table, target } = relation;
      for (;;) {
        const search = { except: this.idsIn(table), limit: 1, since: this.isSoft ? this.time : undefined };
        const [row] = await findReferrers(session, relation, this.idsIn(target), search);
        if (!row) break;
        const removedAt = deletionTime(table, row);
        if (removedAt === undefined) throw this.refusal(table.schema.label);
        if (!this.isSoft) throw this.refusal(table.schema.label, { isInBin: true });
        this.#comeAfter(removedAt);
      }
    }
  }

  /** The record of the plan that a reference points at. */
  targetOf({ id, targets }: Reference): Affected | undefined {
    const tables = targets.map((schema) => this.#byTable.get(tableSchemaOf(schema).collectionName as string));
    return tables.find((records) => records?.has(id))?.get(id);
  }

  #comeAfter(time: number): void {
    this.#time = Math.max(this.#time, time + 1);
  }

  #add(source: Source, rows: readonly Row[]): void {
    const records = cached(this.#byTable, source.table.name, () => new Map());
    for (const row of rows) records.set(row.id, { source, row });
  }
}
