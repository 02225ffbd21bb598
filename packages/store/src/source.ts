import { getOwn, type Schema } from 'omnischema';
import type { Store } from './contract.js';
import type { Condition, Filter, Id, Row } from './driver.js';
import type { Engine } from './engine.js';
import { among, isComparable, ofKinds } from './query/conditions.js';
import { readOperand } from './query/where.js';
import { copyOf } from './records/copy.js';
import { fromStoredForm, toStoredForm } from './records/stored-form.js';
import { tidy } from './records/undeclared.js';
import { refuse } from './support/refusals.js';
import { kindPath, type Path, resolvePath, versionPath } from './tables/paths.js';
import type { Table } from './tables/tables.js';

/** Field names, and the values that a scoped store confines them to. */
export type Scope = readonly (readonly [name: string, value: unknown])[];

/** Who is asking, and within what. */
export interface Context {
  readonly engine: Engine;
  readonly scope: Scope;
  readonly user: unknown;
  /** The store that hooks get. */
  readonly hookStore: () => Store;
}

function descendsFrom(schema: Schema | undefined, name: string | undefined): boolean {
  return schema !== undefined && (schema.collectionName === name || descendsFrom(schema.parentSchema, name));
}

/** The records of one schema within one scope. */
export class Source {
  readonly context: Context;
  readonly engine: Engine;
  readonly table: Table;
  readonly schema: Schema;
  /** The schema, and its descendants in the same table. */
  readonly kinds: readonly Schema[];
  /** What confines every read. */
  readonly conditions: readonly Condition[];
  /** The part of the scope that applies to this table, with parsed values. */
  readonly stamps: Scope;

  constructor(context: Context, given: Schema) {
    const { engine, scope } = context;
    const { table, schema } = engine.homeOf(given.collectionName);
    this.context = context;
    this.engine = engine;
    this.table = table;
    // `with` changes only options, which are honoured. Any other schema of that name stands for the store's own.
    this.schema = given.fields === schema.fields ? given : schema;
    this.kinds = table.kinds.filter((kind) => descendsFrom(kind, schema.collectionName));

    const confined = scope.flatMap(([name, value]) => {
      const path = this.kinds.some((kind) => kind.getField(name)) ? this.pathOf(name) : undefined;
      if (!path) return [];
      const place = ['scope', name];
      if (path.isMany || !isComparable(path))
        refuse(place, 'type', `${schema.label}.${name} is not a scalar or a reference.`);
      return [{ name, path, value: readOperand(path.field, value, place, {}) }];
    });
    this.stamps = confined.map(({ name, value }) => [name, value]);
    this.conditions = [
      ...ofKinds(
        table,
        this.kinds.map((kind) => kind.collectionName),
      ),
      ...confined.map(({ path, value }) => among(path, [toStoredForm(path.field, value)])),
    ];
  }

  /** The records of another schema, in the same scope. */
  related(schema: Schema): Source {
    return new Source(this.context, schema);
  }

  /** The kind that a record's `_type` names, or `undefined` if that is none of this source's. */
  kindOf(record: object): Schema | undefined {
    const name = (this.table.isFamily ? getOwn(record, '_type') : undefined) ?? this.schema.collectionName;
    return this.kinds.find((kind) => kind.collectionName === name);
  }

  pathOf(name: string): Path | undefined {
    if (name === 'id') return this.table.idPath;
    if (name === '_version') return versionPath();
    if (name === '_type') return this.table.isFamily ? kindPath() : undefined;
    return this.kinds.map((kind) => resolvePath(kind, name)).find((path) => path !== undefined);
  }

  /** The row with this id, if it is in the source and matches the filter. */
  rowsWithId(id: Id, filter: Filter = this): Promise<Row[]> {
    const conditions = [among(this.table.idPath, [id]), ...filter.conditions];
    return this.engine.session.find(this.table, { conditions, search: filter.search, sort: [] });
  }

  /** The record that users see. It uses up the row. */
  present(row: Row): Row {
    if (this.table.isFamily) row._type ??= this.table.name;
    tidy(this.schema, row);
    return fromStoredForm(this.schema, row);
  }

  presentCopy(row: Row): Row {
    return this.present(copyOf(row));
  }
}
