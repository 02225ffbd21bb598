import type { Model, mongo, Query } from 'mongoose';
import { type DataRecord, isPlainObject, type Schema } from 'omnischema';
import { mongoose } from '../peer.js';
import type { Guard } from './plan.js';

/** `$omniModel` gives the model of another schema on the same connection. */
export type AnyModel = Model<DataRecord> & { $omniModel(schema: Schema): AnyModel };
export type AnyQuery = Query<unknown, DataRecord> & { readonly op: string; readonly model: AnyModel };

/** A copy that Mongoose may cast in place. `mark` is applied to each object in it. */
export function copyFilter<Value>(filter: Value, mark = (copy: DataRecord): unknown => copy): Value {
  if (Array.isArray(filter)) return filter.map((item: unknown) => copyFilter(item, mark)) as Value;
  if (!isPlainObject(filter)) return filter;
  const members = Object.entries(filter).map(([key, value]) => [key, copyFilter(value, mark)]);
  // Spreading keeps the symbol by which Mongoose knows a trusted filter.
  return mark({ ...filter, ...Object.fromEntries(members) }) as Value;
}

/** A copy that the option `sanitizeFilter` leaves alone. */
function trusted(filter: DataRecord): DataRecord {
  return copyFilter(filter, mongoose.trusted);
}

export function narrowed(filter: DataRecord, condition: DataRecord | undefined): DataRecord {
  return condition
    ? { ...filter, $and: [...((filter.$and ?? []) as unknown[]), trusted(condition)] }
    : filter;
}

export function guarded(filter: DataRecord, guards: readonly Guard[]): DataRecord {
  return guards.length > 0 ? narrowed(filter, { $nor: guards.map(({ violation }) => violation) }) : filter;
}

/** Reads the records that a query is about to change, past the user's hooks and projections. */
export class Reached {
  readonly #query: AnyQuery;
  readonly #filter: DataRecord;
  readonly #options: mongo.FindOptions;

  constructor(query: AnyQuery) {
    const { collation, session } = query.getOptions();
    const { db, base } = query.model;
    const sanitizes: unknown =
      db.get('sanitizeFilter') ?? base.get('sanitizeFilter') ?? query.mongooseOptions().sanitizeFilter;
    this.#query = query;
    this.#filter = sanitizes ? mongoose.sanitizeFilter(query.getFilter()) : query.getFilter();
    this.#options = { collation, session: session ?? undefined, readPreference: 'primary' };
  }

  #cast(condition: DataRecord): DataRecord {
    return this.#query.cast(this.#query.model, trusted({ $and: [this.#filter, condition] })) as DataRecord;
  }

  first(condition: DataRecord = {}): Promise<DataRecord | null> {
    const sort = this.#query.getOptions().sort as mongo.Sort;
    return this.#query.model.collection.findOne(this.#cast(condition), { ...this.#options, sort });
  }

  /** The `_type` of each, which is `undefined` for those that have none. */
  async kindNames(): Promise<unknown[]> {
    const names: unknown[] = await this.#query.model.collection.distinct(
      '_type',
      this.#cast({}),
      this.#options,
    );
    return (await this.first({ _type: { $exists: false } })) ? [...names, undefined] : names;
  }

  /** The issues of the guards that would stop the update of any of them. */
  async violations(guards: readonly Guard[]): Promise<Guard['issue'][]> {
    const found = await Promise.all(guards.map(({ violation }) => this.first(violation)));
    return guards.filter((_, index) => found[index]).map(({ issue }) => issue);
  }
}
