import chunk from 'lodash/chunk.js';
import { getOwn, type PathKey, type Schema } from 'omnischema';
import {
  among,
  anyOf,
  fromStoredForm,
  isComparable,
  kindPath,
  not,
  type Path,
  readOperand,
  resolvePath,
  toStoredForm,
  versionPath,
} from 'omnischema/conditions';
import type { Context, Scope } from './context.js';
import type { Condition, DriverSession, Filter, Id, Row } from './driver.js';
import type { Engine } from './engine.js';
import { Access } from './policies/access.js';
import { idsAmong, rowsAmong } from './query/among.js';
import { conjunctsOf, MAX_OPERANDS, ofKinds } from './query/conditions.js';
import { copyOf } from './records/copy.js';
import { isLive } from './records/deletion.js';
import { tidy } from './records/undeclared.js';
import { refuse } from './support/refusals.js';
import { descendsFrom, type Table } from './tables/tables.js';

/** Which removed records are read. The default is none. */
export type Deleted = 'only' | 'include' | undefined;

/** The records of one schema that one caller can see. */
export class Source {
  readonly context: Context;
  readonly engine: Engine;
  readonly table: Table;
  readonly schema: Schema;
  /** The schema, and its descendants in the same table. */
  readonly kinds: readonly Schema[];
  readonly deleted: Deleted;
  /** What the user may do, if policies bind the caller. */
  readonly access: Access | undefined;
  /** The part of the scope that applies to this table, with parsed values. */
  readonly stamps: Scope;
  readonly #ownConditions: readonly Condition[];
  #conditions: readonly Condition[] | undefined;

  constructor(context: Context, given: Schema, deleted: Deleted) {
    const { engine, scope, grants } = context;
    const { table, schema } = engine.homeOf(given.collectionName);
    this.context = context;
    this.engine = engine;
    this.table = table;
    this.deleted = deleted;
    // `with` changes only options, which are honoured. Any other schema of that name stands for the store's own.
    this.schema = given.fields === schema.fields ? given : schema;
    this.kinds = table.kinds.filter((kind) => descendsFrom(kind, schema));

    const confined = scope.flatMap(([name, value]) => {
      const path = this.kinds.some((kind) => kind.getField(name)) ? this.#storedPath(name) : undefined;
      if (!path) return [];
      const place = ['scope', name];
      if (path.isMany || !isComparable(path))
        refuse(place, 'type', `${schema.label}.${name} is not a scalar or a reference.`);
      return [{ name, path, value: readOperand(path.field, value, place, {}) }];
    });
    this.stamps = confined.map(({ name, value }) => [name, value]);
    this.access = grants && new Access(this, grants);
    this.#ownConditions = [
      ...ofKinds(
        table,
        this.kinds.map((kind) => kind.collectionName),
      ),
      ...confined.map(({ path, value }) => among(path, [toStoredForm(path.field, value)])),
    ];
  }

  /** What confines every read: the kinds, the scope, the bin and the policy. */
  get conditions(): readonly Condition[] {
    return (this.#conditions ??= [
      ...this.#ownConditions,
      ...this.#binConditions(),
      ...(this.access?.conditionsFor('read') ?? []),
    ]);
  }

  /** Some records of the table may be another's. */
  get isConfined(): boolean {
    return this.access !== undefined || this.#ownConditions.length > 0;
  }

  /** The same records, as the system sees them in this scope. */
  get unbound(): Source {
    return this.access ? this.context.unbound.sourceOf(this.schema, this.deleted) : this;
  }

  /** The records of another schema, for the same caller. */
  related(schema: Schema, deleted?: Deleted): Source {
    const hasBin = deleted && this.engine.homeOf(schema.collectionName).table.deletedPath;
    return this.context.sourceOf(schema, hasBin ? deleted : undefined);
  }

  /** The same schema's records, with or without the removed ones. */
  reaching(deleted: Deleted): Source {
    return this.related(this.schema, deleted);
  }

  /** As `reaching`, for a caller who asks for the bin, and must hear if there is none. */
  withBin(deleted: NonNullable<Deleted>, place: PathKey[]): Source {
    if (this.table.deletedPath) return this.reaching(deleted);
    return refuse(place, 'rule', `${this.schema.label} keeps no removed records. Give it "db.softDelete".`);
  }

  /** The kind that a record's `_type` names, or `undefined` if that is none of this source's. */
  kindOf(record: object): Schema | undefined {
    const name = (this.table.isFamily ? getOwn(record, '_type') : undefined) ?? this.schema.collectionName;
    return this.kinds.find((kind) => kind.collectionName === name);
  }

  /** False for a top-level field that the policy hides. */
  mayRead(name: string): boolean {
    return !this.access?.unreadable.includes(name);
  }

  /** A field that may not be read has no path. */
  pathOf(name: string): Path | undefined {
    const path = this.#storedPath(name);
    return path && this.mayRead(path.keys[0] as string) ? path : undefined;
  }

  /** The row with this id, if it is in the source and matches the filter. */
  rowsWithId(id: Id, filter: Filter = this): Promise<Row[]> {
    const conditions = [among(this.table.idPath, [id]), ...filter.conditions];
    return this.engine.session.find(this.table, { conditions, search: filter.search, sort: [] });
  }

  rowsWithIds(ids: readonly Id[]): Promise<Row[]> {
    const { engine, table, conditions } = this;
    return rowsAmong(engine.session, table, table.idPath, ids, { conditions });
  }

  /** Those of some distinct ids that are not in the source. */
  async absentIds(ids: readonly Id[], session: DriverSession = this.engine.session): Promise<Id[]> {
    // Counting answers the usual case without fetching any record.
    if (await this.holdsAll(ids, this.conditions, session)) return [];
    const found = await idsAmong(session, this.table, ids, this.conditions);
    return ids.filter((id) => !found.has(id));
  }

  /** True if the records with these distinct ids all meet the conditions, which are the source's own by default. */
  async holdsAll(
    ids: readonly Id[],
    required: readonly Condition[] = this.conditions,
    session: DriverSession = this.engine.session,
  ): Promise<boolean> {
    for (const part of chunk(ids, MAX_OPERANDS)) {
      const conditions = [among(this.table.idPath, part), ...required];
      if ((await session.count(this.table, { conditions })) < part.length) return false;
    }
    return true;
  }

  /** The whole record, as hooks see it. It uses up the row. */
  decode(row: Row): Row {
    if (this.table.isFamily) row._type ??= this.table.name;
    tidy(this.schema, row);
    return fromStoredForm(this.schema.root, row);
  }

  decodeCopy(row: Row): Row {
    return this.decode(copyOf(row));
  }

  /** Takes what the caller may not read out of a record, in place. */
  conceal(record: Row): Row {
    return this.access ? this.access.conceal(record) : record;
  }

  /** The record that the caller sees. It uses up the row. */
  present(row: Row): Row {
    return this.conceal(this.decode(row));
  }

  #storedPath(name: string): Path | undefined {
    if (name === 'id') return this.table.idPath;
    if (name === '_version') return versionPath();
    if (name === '_type') return this.table.isFamily ? kindPath() : undefined;
    return this.kinds.map((kind) => resolvePath(kind, name)).find((path) => path !== undefined);
  }

  #binConditions(): readonly Condition[] {
    const { deleted, access } = this;
    const live = isLive(this.table);
    if (!live || !deleted) return live ? [live] : [];
    if (deleted === 'only') return [not(live), ...(access ? conjunctsOf(access.binCondition) : [])];
    return access ? conjunctsOf(anyOf([live, access.binCondition])) : [];
  }
}
