import type { AnyBulkWriteOperation, Model, Schema as MongooseSchema, mongo, Query } from 'mongoose';
import { type DataRecord, type Issue, isPlainObject, type Schema } from 'omnischema';
import { type OwnDocument, sourceOf } from '../documents/source.js';
import { toValidationError } from '../issues.js';
import { ensureModel } from '../model.js';
import { mongoose } from '../peer.js';
import { spansFields } from '../values/fields.js';
import { checkUpdate, type UpdateRequest } from './check.js';
import { matchEmailsInAnyCase } from './emails.js';
import type { Guard, UpdatePlan } from './plan.js';
import { equalitiesOf, isForeseeable, previewInsert, previewUpdate } from './preview.js';
import { locate } from './target.js';

type AnyModel = Model<DataRecord>;
type AnyQuery = Query<unknown, DataRecord> & { readonly op: string; readonly model: AnyModel };

function refuse(issues: readonly Issue[]): void {
  if (issues.length > 0) throw toValidationError(issues);
}

/** A copy that Mongoose may cast in place, and that the option `sanitizeFilter` leaves alone. */
function trusted(filter: unknown): unknown {
  if (Array.isArray(filter)) return filter.map(trusted);
  if (!isPlainObject(filter)) return filter;
  const copy = Object.fromEntries(Object.entries(filter).map(([key, value]) => [key, trusted(value)]));
  return mongoose.trusted(copy);
}

function narrowed(filter: DataRecord, condition: DataRecord): DataRecord {
  return { ...filter, $and: [...((filter.$and ?? []) as unknown[]), trusted(condition)] };
}

function guarded(filter: DataRecord, guards: readonly Guard[]): DataRecord {
  return guards.length > 0 ? narrowed(filter, { $nor: guards.map(({ violation }) => violation) }) : filter;
}

/** Reads what a query is about to change, past the user's hooks and projections. */
function readerOf(query: AnyQuery, filter: DataRecord) {
  const { collection } = query.model;
  const { collation, session, sort } = query.getOptions();
  const options = {
    collation,
    session: session ?? undefined,
    readPreference: 'primary',
  } as mongo.FindOptions;
  const cast = (condition: DataRecord): DataRecord =>
    query.cast(query.model, trusted({ $and: [filter, condition] })) as DataRecord;
  return {
    first: (condition: DataRecord = {}) =>
      collection.findOne(cast(condition), { ...options, sort: sort as mongo.Sort }),
    kindNames: async (): Promise<unknown[]> => collection.distinct('_type', cast({}), options),
  };
}

type Reader = ReturnType<typeof readerOf>;

async function refuseViolations(reader: Reader, guards: readonly Guard[]): Promise<void> {
  const found = await Promise.all(guards.map(({ violation }) => reader.first(violation)));
  refuse(guards.filter((_, index) => found[index]).map(({ issue }) => issue));
}

/** Through a family's root, an update must suit the kind of each record that it reaches. */
async function kindsReached(query: AnyQuery, schema: Schema, reader: Reader): Promise<Schema[]> {
  const { _type } = query.getFilter() as DataRecord;
  if (schema.db.inheritance !== 'single' || typeof _type === 'string') return [schema.kindOf({ _type })];
  const names = query.op === 'updateMany' ? await reader.kindNames() : [(await reader.first())?._type];
  const kinds = new Set(names.map((name) => schema.kindOf({ _type: name })));
  return kinds.size > 0 ? [...kinds] : [schema];
}

function looksAcrossFields(kind: Schema, { operators }: UpdatePlan): boolean {
  const steps = Object.values(operators).flatMap((values) =>
    Object.keys(values).flatMap((key) => locate(kind, key).steps.filter(({ path }) => path !== key)),
  );
  return (
    spansFields(kind) ||
    steps.some(
      ({ field }) =>
        field.validation.rules.length > 0 ||
        field.validation.uniqueItems ||
        (field.kind === 'object' && spansFields(field.schema)),
    )
  );
}

/** Judges the whole record that results, if the update creates it or the schema looks across fields. */
async function preview(
  query: AnyQuery,
  kind: Schema,
  plan: UpdatePlan,
  reader: Reader,
  equalities: DataRecord,
) {
  const { upsert } = query.getOptions();
  const needsWhole = query.op !== 'updateMany' && looksAcrossFields(kind, plan) && isForeseeable(plan);
  if (!upsert && !needsWhole) return;
  const stored = await reader.first();
  const model = kind === sourceOf(query.model.schema) ? query.model : ensureModel(kind, query.model);
  if (!stored) {
    const blank = new model(undefined, undefined, { skipId: !kind.getField('id') });
    if (upsert) refuse(previewInsert(plan, blank as unknown as OwnDocument, equalities));
    return;
  }
  // Otherwise a guard that fails would make a second record.
  if (upsert) query.setOptions({ upsert: false });
  if (needsWhole) refuse(previewUpdate(plan, model.hydrate(stored) as unknown as OwnDocument));
}

/** For a query with guards: finds out whether they are why it matched nothing. */
const explanations = new WeakMap<object, () => Promise<void>>();

async function beforeUpdate(this: AnyQuery): Promise<void> {
  const schema = sourceOf(this.model.schema) as Schema;
  const equalities = equalitiesOf(this.getFilter());
  matchEmailsInAnyCase(this, schema);
  const update: unknown = this.getUpdate();
  if (!isPlainObject(update)) return;

  const filter: DataRecord = this.getFilter();
  const reader = readerOf(this, filter);
  const request: UpdateRequest = {
    filter,
    update,
    arrayFilters: this.getOptions().arrayFilters,
    mongooseSchema: this.model.schema,
    options: { strict: this.model.schema.get('strict'), ...this.mongooseOptions() },
  };
  const kinds = await kindsReached(this, schema, reader);
  const plans = kinds.map((kind) => checkUpdate(kind, request));
  refuse(plans.flatMap(({ issues }) => issues));
  const plan = plans[0] as UpdatePlan;
  const guards = plans.flatMap((each) => each.guards);
  if (this.op === 'updateMany') await refuseViolations(reader, guards);
  await preview(this, kinds[0] as Schema, plan, reader, equalities);

  this.setUpdate(plan.operators);
  this.setQuery(guarded(filter, guards));
  if (plan.needsLaxCasting || kinds[0] !== schema) this.setOptions({ strict: false });
  if (guards.length > 0 && !this.getOptions().upsert)
    explanations.set(this, () => refuseViolations(reader, guards));
}

async function afterUpdate(
  this: AnyQuery,
  result: { matchedCount?: number; value?: unknown } | null,
): Promise<void> {
  const isFind = this.op === 'findOneAndUpdate';
  const found = isFind && this.getOptions().includeResultMetadata ? result?.value : result;
  if (isFind ? found === null : result?.matchedCount === 0) await explanations.get(this)?.();
}

function beforeLookUp(this: AnyQuery): void {
  matchEmailsInAnyCase(this, sourceOf(this.model.schema) as Schema);
}

function beforeReplace(this: AnyQuery): void {
  beforeLookUp.call(this);
  this.setOptions({ runValidators: true });
}

type BulkUpdate = Pick<UpdateRequest, 'filter' | 'update' | 'arrayFilters'> & { strict?: boolean };

/** The writes of a batch depend on each other, so nothing is read: each is checked by itself, and guarded. */
function beforeBulkWrite(this: AnyModel, writes: AnyBulkWriteOperation[], options: DataRecord = {}): unknown {
  // `bulkSave` has validated its documents.
  if (options._skipCastBulkWrite) return undefined;
  const schema = sourceOf(this.schema) as Schema;
  let needsLaxCasting = false;
  const checked = writes.map((write) => {
    const [[name, given] = []] = Object.entries(write) as [string, BulkUpdate][];
    if (!name?.startsWith('update') || !isPlainObject(given?.update)) return write;
    const request = {
      ...given,
      mongooseSchema: this.schema,
      options: { strict: this.schema.get('strict'), ...options },
    };
    const plan = checkUpdate(schema.kindOf(given.filter ?? {}), request);
    refuse(plan.issues);
    needsLaxCasting ||= plan.needsLaxCasting;
    const guards = 'upsert' in given && given.upsert ? [] : plan.guards;
    return { [name]: { ...given, filter: guarded(given.filter, guards), update: plan.operators } };
  });
  const overwrite = mongoose.overwriteMiddlewareArguments as (...values: unknown[]) => unknown;
  return overwrite(checked, needsLaxCasting ? { ...options, strict: false } : options);
}

/** Has the core judge the updates and replacements of a schema's models. */
export function judgeQueries(target: MongooseSchema): void {
  const onQueries = { query: true, document: false } as const;
  const lookUps = [
    'find',
    'findOne',
    'countDocuments',
    'distinct',
    'deleteOne',
    'deleteMany',
    'findOneAndDelete',
  ] as const;
  target.pre([...lookUps], onQueries, beforeLookUp as never);
  target.pre(['replaceOne', 'findOneAndReplace'], onQueries, beforeReplace as never);
  target.pre(['updateOne', 'updateMany', 'findOneAndUpdate'], onQueries, beforeUpdate as never);
  target.post(['updateOne', 'findOneAndUpdate'], onQueries, afterUpdate as never);
  target.pre('bulkWrite', beforeBulkWrite as never);
}
