import { type DataRecord, isPlainObject, type Schema } from 'omnischema';
import { type OwnDocument, sourceOf } from '../documents/source.js';
import { refuse } from '../issues.js';
import { ensureModel } from '../model.js';
import { mongoose } from '../peer.js';
import { spansFields } from '../values/fields.js';
import { checkUpdate, type UpdateRequest } from './check.js';
import { matchEmailsInAnyCase } from './emails.js';
import type { Guard, UpdatePlan } from './plan.js';
import { equalitiesOf, isForeseeable, previewInsert, previewUpdate } from './preview.js';
import { type AnyQuery, guarded, narrowed, Reached } from './records.js';
import { locate } from './target.js';

/** What an update added to its filter, any of which may be why it matched nothing. */
interface Attempt {
  readonly reached: Reached;
  readonly guards: readonly Guard[];
  /** The record and version that calculated values were taken from. */
  readonly pin: DataRecord | undefined;
  /** The query as it was given. */
  readonly original: AnyQuery | undefined;
}

const attempts = new WeakMap<object, Attempt>();

/** Through a family's root, an update must suit the kind of each record that it reaches. */
async function kindsReached(query: AnyQuery, schema: Schema, reached: Reached): Promise<Schema[]> {
  const { _type } = query.getFilter() as DataRecord;
  if (schema.db.inheritance !== 'single' || typeof _type === 'string') return [schema.kindOf({ _type })];
  const names = query.op === 'updateMany' ? await reached.kindNames() : [(await reached.first())?._type];
  const kinds = new Set(names.map((name) => schema.kindOf({ _type: name })));
  return kinds.size > 0 ? [...kinds] : [schema];
}

/** Some check looks at more than the value that a change brings. */
function looksBeyondChanges(kind: Schema, { operators }: UpdatePlan): boolean {
  const isBeyond = (operator: string, key: string): boolean =>
    spansFields(kind) ||
    locate(kind, key).steps.some(({ field, path }) => {
      const { rules, uniqueItems } = field.validation;
      if (path === key) return rules.length > 0 && operator !== '$set';
      return rules.length > 0 || uniqueItems || (field.kind === 'object' && spansFields(field.schema));
    });
  return Object.entries(operators).some(
    ([operator, values]) =>
      operator !== '$setOnInsert' && Object.keys(values).some((key) => isBeyond(operator, key)),
  );
}

/** Values that were calculated from a record may be written only to that record, as it then was. */
function pinTo(stored: DataRecord, plan: UpdatePlan, versionKey: unknown): DataRecord {
  const isFree = (key: string): boolean => Object.values(plan.operators).every((values) => !(key in values));
  if (typeof versionKey !== 'string' || !isFree(versionKey)) return { _id: stored._id };
  plan.write('$inc', versionKey, 1);
  return { _id: stored._id, [versionKey]: stored[versionKey] ?? { $exists: false } };
}

/** Judges the whole record that results, if the update creates it or a check needs it. */
async function preview(
  query: AnyQuery,
  kind: Schema,
  plan: UpdatePlan,
  reached: Reached,
  equalities: DataRecord,
): Promise<Attempt['pin']> {
  const { upsert } = query.getOptions();
  const needsWhole = query.op !== 'updateMany' && looksBeyondChanges(kind, plan) && isForeseeable(plan);
  if (!upsert && !needsWhole) return undefined;
  const stored = await reached.first();
  const model = kind === sourceOf(query.model.schema) ? query.model : ensureModel(kind, query.model);
  if (!stored) {
    const blank = new model(undefined, undefined, { skipId: !kind.getField('id') });
    if (upsert) refuse(previewInsert(plan, blank as unknown as OwnDocument, equalities));
    return undefined;
  }
  // Otherwise a guard that fails would make a second record.
  if (upsert) query.setOptions({ upsert: false });
  if (!needsWhole) return undefined;
  refuse(previewUpdate(plan, model.hydrate(stored) as unknown as OwnDocument));
  return plan.hasDerivedValues ? pinTo(stored, plan, model.schema.get('versionKey')) : undefined;
}

export async function beforeUpdate(this: AnyQuery): Promise<void> {
  const schema = sourceOf(this.model.schema) as Schema;
  const update: unknown = this.getUpdate();
  const equalities = equalitiesOf(this.getFilter());
  const { upsert } = this.getOptions();
  const given = this.getFilter() as DataRecord;
  matchEmailsInAnyCase(this, schema);
  if (!isPlainObject(update)) return;

  const reached = new Reached(this);
  const request: UpdateRequest = {
    filter: this.getFilter(),
    update,
    arrayFilters: this.getOptions().arrayFilters,
    mongooseSchema: this.model.schema,
    options: { strict: this.model.schema.get('strict'), ...this.mongooseOptions() },
  };
  const kinds = await kindsReached(this, schema, reached);
  const plans = kinds.map((kind) => checkUpdate(kind, request));
  refuse(plans.flatMap(({ issues }) => issues));
  const plan = plans[0] as UpdatePlan;
  const guards = plans.flatMap((each) => each.guards);
  if (this.op === 'updateMany') refuse(await reached.violations(guards));
  const pin = await preview(this, kinds[0] as Schema, plan, reached, equalities);
  const original = pin && (this.clone().setOptions({ upsert }) as AnyQuery);
  original?.setQuery(given);

  this.setUpdate(plan.operators);
  this.setQuery(narrowed(guarded(request.filter, guards), pin));
  if (plan.needsLaxCasting || kinds[0] !== schema) this.setOptions({ strict: false });
  if ((guards.length > 0 || pin) && !this.getOptions().upsert)
    attempts.set(this, { reached, guards, pin, original });
}

function matchedNothing(query: AnyQuery, result: unknown): boolean {
  const { matchedCount, value } = (result ?? {}) as DataRecord;
  if (query.op !== 'findOneAndUpdate') return matchedCount === 0;
  return (query.getOptions().includeResultMetadata ? value : result) === null;
}

/** Throws if a guard stopped the update, and tries again if another writer came between its read and its write. */
async function conclude(query: AnyQuery, result: unknown): Promise<unknown> {
  const attempt = attempts.get(query);
  if (!attempt || !matchedNothing(query, result)) return result;
  const { reached, guards, pin, original } = attempt;
  refuse(await reached.violations(guards));
  if (!original || (await reached.first(pin))) return result;
  // The user's own hooks are yet to run after the first attempt, and must not run twice.
  original.setOptions({ middleware: { post: false } });
  return conclude(original, await original.exec());
}

export async function afterUpdate(this: AnyQuery, result: unknown): Promise<unknown> {
  const concluded = await conclude(this, result);
  return concluded === result ? undefined : mongoose.overwriteMiddlewareResult(concluded);
}
