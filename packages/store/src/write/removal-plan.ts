import chunk from 'lodash/chunk.js';
import { cached } from 'omnischema/fields';
import type { DriverSession, Id, Row } from '../driver.js';
import type { Engine } from '../engine.js';
import { among, MAX_OPERANDS } from '../query/conditions.js';
import type { Source } from '../source.js';
import { ConflictError } from '../support/errors.js';
import { type Table, tableSchemaOf } from '../tables/tables.js';
import { rowKey } from '../transactions/attempt.js';
import { type Lock, removalLocks } from '../transactions/locks.js';
import type { Reference } from './references.js';
import { findReferrers, type Relation, relationsInto } from './referrers.js';

/** A record that a removal takes or changes. */
export interface Affected {
  readonly source: Source;
  readonly row: Row;
}

/** The records that one removal takes: those that were asked for, and all that they cascade to. */
export class RemovalPlan {
  readonly #source: Source;
  readonly #engine: Engine;
  readonly #named: ReadonlySet<Row>;
  readonly #byTable = new Map<string, Map<Id, Affected>>();

  constructor(source: Source, rows: readonly Row[]) {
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

  idsIn({ name }: Table): Set<Id> {
    return new Set(this.#byTable.get(name)?.keys());
  }

  /** `invalid` says why a record that points here cannot do without the reference. */
  refusal(others: string, invalid?: Error): ConflictError {
    const cascades = this.relations.some(({ onDelete }) => onDelete === 'cascade');
    const target = cascades ? 'it, or at a record that would go with it' : 'it';
    const reason = invalid ? ` Without the reference, one would not be valid: ${invalid.message}` : '';
    return new ConflictError(
      'referenced',
      `The ${this.#source.schema.label} record cannot be removed while ${others} records point at ${target}.${reason}`,
    );
  }

  /** Adds all that the removal cascades to. */
  async followCascades(): Promise<void> {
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
  }

  /** The records that stay, and lose a reference. */
  async recordsToClear(): Promise<Affected[]> {
    const records = new Map<string, Affected>();
    for (const relation of this.relations.filter(({ onDelete }) => onDelete === 'clear')) {
      const { source, rows } = await this.#referrers(relation, this.idsIn(relation.target));
      for (const row of rows) records.set(rowKey(source.table, row.id), { source, row });
    }
    return [...records.values()];
  }

  /** The rows outside the plan that point at the ids. A scoped store must not change those of another scope. */
  async #referrers(relation: Relation, ids: ReadonlySet<Id>): Promise<{ source: Source; rows: Row[] }> {
    const { table } = relation;
    const { session } = this.#engine;
    const source = this.#source.related(table.schema);
    const rows = await findReferrers(session, relation, ids, {
      except: this.#byTable.get(table.name) ?? new Set(),
    });
    for (const part of source.stamps.length > 0 ? chunk(rows, MAX_OPERANDS) : []) {
      const conditions = [
        among(
          table.idPath,
          part.map(({ id }) => id),
        ),
        ...source.conditions,
      ];
      if ((await session.count(table, { conditions })) < part.length) throw this.refusal(table.schema.label);
    }
    return { source, rows };
  }

  /** Refuses if a record outside the plan points at one inside, in one of these ways. */
  async refuseIfReferenced(session: DriverSession, relations: readonly Relation[]): Promise<void> {
    for (const relation of relations) {
      const search = { except: this.idsIn(relation.table), limit: 1 };
      const found = await findReferrers(session, relation, this.idsIn(relation.target), search);
      if (found.length > 0) throw this.refusal(relation.table.schema.label);
    }
  }

  /** The record of the plan that a reference points at. */
  targetOf({ id, targets }: Reference): Affected | undefined {
    const tables = targets.map((schema) => this.#byTable.get(tableSchemaOf(schema).collectionName as string));
    return tables.find((records) => records?.has(id))?.get(id);
  }

  #add(source: Source, rows: readonly Row[]): void {
    const records = cached(this.#byTable, source.table.name, () => new Map());
    for (const row of rows) records.set(row.id, { source, row });
  }
}
