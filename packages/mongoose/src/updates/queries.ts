import { isDeepStrictEqual } from 'node:util';
import type { DataRecord, Schema } from 'omnischema';
import { type OwnDocument, sourceOf } from '../documents/source.js';
import { refuse } from '../issues.js';
import { mongoose } from '../peer.js';
import { spansFields } from '../values/fields.js';
import { checkAmounts } from './amounts.js';
import { matchInAnyCase } from './case-insensitive.js';
import { checkUpdate, type UpdateRequest } from './check.js';
import { givenUpdate } from './given.js';
import { completeGroups, groupDefaults } from './groups.js';
import { roundResults } from './numbers.js';
import { changesIn, equalitiesOf, type Guard, type UpdatePlan } from './plan.js';
import { isForeseeable, previewInsert, previewUpdate } from './preview.js';
import { type AnyQuery, copyFilter, guarded, narrowed, Reached } from './records.js';
import { locate } from './target.js';

const DUPLICATE_KEY = 11_000;

/** One try at an update. */
interface Attempt {
  readonly reached: Reached;
  readonly guards: readonly Guard[];
  /** It asks more of the record than the caller did, so another writer can make it miss. */
  readonly isConditional: boolean;
}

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
      const { rules, uniqueItems, minItems, maxItems } = field.validation;
      if (path === key) return rules.length > 0 && operator !== '$set';
      // No filter can count the keys of a map.
      if (field.kind === 'map' && (minItems || maxItems !== undefined)) return true;
      return rules.length > 0 || uniqueItems || (field.kind === 'object' && spansFields(field.schema));
    });
  return Object.entries(operators).some(
    ([operator, values]) =>
      operator !== '$setOnInsert' && Object.keys(values).some((key) => isBeyond(operator, key)),
  );
}

/** Values that were calculated from a record may be written only to that record, as it then was. */
function pinTo(stored: DataRecord, plan: UpdatePlan, versionKey: unknown): void {
  plan.expected._id = stored._id;
  const isFree = (key: string): boolean => Object.values(plan.operators).every((values) => !(key in values));
  if (typeof versionKey !== 'string' || !isFree(versionKey)) return;
  plan.write('$inc', versionKey, 1);
  plan.expected[versionKey] = stored[versionKey] ?? { $exists: false };
}

/** Validates the whole record that results, if the update creates it or a check needs it. False if it did not. */
async function preview(
  query: AnyQuery,
  kind: Schema,
  plan: UpdatePlan,
  reached: Reached,
  { equalities, isFirstTry }: { equalities: DataRecord; isFirstTry: boolean },
): Promise<boolean> {
  const { upsert } = query.getOptions();
  const isForOne = query.op !== 'updateMany';
  const needsWhole = isForOne && looksBeyondChanges(kind, plan) && isForeseeable(plan);
  // Racing writers fall back on the server's arithmetic, in which none has to wait for another.
  const rounds = isForOne && isFirstTry && plan.decimals.length > 0;
  const mayCreateGroup = isForOne && groupDefaults(kind, plan).length > 0;
  if (!upsert && !needsWhole && !rounds && !mayCreateGroup) return false;
  const stored = await reached.first();
  const model = kind === sourceOf(query.model.schema) ? query.model : query.model.$omniModel(kind);
  if (!stored) {
    const blank = new model(undefined, undefined, { skipId: !kind.getField('id') });
    if (upsert) refuse(previewInsert(plan, blank as unknown as OwnDocument, equalities));
    return needsWhole || !!upsert;
  }
  // Otherwise a guard that fails would make a second record.
  if (upsert) query.setOptions({ upsert: false });
  if (needsWhole) refuse(previewUpdate(plan, model.hydrate(stored) as unknown as OwnDocument));
  if (mayCreateGroup) completeGroups(kind, plan, stored);
  if (plan.hasDerivedValues) pinTo(stored, plan, model.schema.get('versionKey'));
  if (rounds || plan.hasDerivedValues) roundResults(plan, stored);
  return needsWhole;
}

/** Gives the query the parsed update, and the conditions under which its result is valid. */
async function prepare(query: AnyQuery, update: DataRecord, isFirstTry: boolean): Promise<Attempt> {
  const schema = sourceOf(query.model.schema) as Schema;
  const equalities = equalitiesOf(query.getFilter());
  const { upsert, arrayFilters } = query.getOptions();
  matchInAnyCase(query, schema);

  const reached = new Reached(query);
  const request: UpdateRequest = {
    filter: query.getFilter(),
    update,
    beforeHooks: givenUpdate(query),
    arrayFilters,
    mongooseSchema: query.model.schema,
    options: { strict: query.model.schema.get('strict'), ...query.mongooseOptions() },
  };
  const kinds = await kindsReached(query, schema, reached);
  const plans = kinds.map((kind) => checkUpdate(kind, request));
  refuse(plans.flatMap(({ issues }) => issues));
  const plan = plans[0] as UpdatePlan;
  const guards = plans.flatMap((each) => each.guards);
  if (query.op === 'updateMany') refuse(await reached.violations(guards));
  if (!(await preview(query, kinds[0] as Schema, plan, reached, { equalities, isFirstTry })))
    for (const [index, kind] of kinds.entries()) checkAmounts(kind, plans[index] as UpdatePlan, equalities);
  refuse(plans.flatMap(({ issues, provisional }) => [...issues, ...provisional]));

  const pin = Object.keys(plan.expected).length > 0 ? plan.expected : undefined;
  query.setUpdate(plan.operators);
  query.setQuery(narrowed(guarded(copyFilter(request.filter), guards), pin));
  if (plan.needsLaxCasting || kinds[0] !== schema) query.mongooseOptions().strict = false;
  return { reached, guards, isConditional: guards.length > 0 || pin !== undefined || !!upsert };
}

function matchedNothing(query: AnyQuery, result: unknown): boolean {
  const { upsert, includeResultMetadata } = query.getOptions();
  const { matchedCount, value } = (result ?? {}) as DataRecord;
  if (upsert) return false;
  if (query.op !== 'findOneAndUpdate') return matchedCount === 0;
  return (includeResultMetadata ? value : result) === null;
}

/** The result of one try, or the error of an upsert whose record another writer may just have created. */
async function tryOnce(query: AnyQuery, write: () => unknown): Promise<{ result?: unknown; clash?: Error }> {
  try {
    return { result: await write() };
  } catch (error) {
    if (query.getOptions().upsert && (error as { code?: unknown }).code === DUPLICATE_KEY)
      return { clash: error as Error };
    throw error;
  }
}

/** Checks and runs an update. It throws if a guard stops it, and tries again if another writer came in between. */
export async function runUpdate(query: AnyQuery, write: () => unknown): Promise<unknown> {
  const refusal: unknown = query.error();
  if (refusal instanceof mongoose.Error.ValidationError) throw refusal;
  const filter: DataRecord = query.getFilter();
  // Mongoose translates `id` and the names of columns only as it writes, but the checks must read the same records.
  if (query.model.schema.get('translateAliases' as never)) query.model.translateAliases(filter);
  const update = changesIn(query.getUpdate());
  if (!update) {
    matchInAnyCase(query, sourceOf(query.model.schema) as Schema);
    return write();
  }
  const { upsert } = query.getOptions();
  const { strict } = query.mongooseOptions();
  let lastSeen: DataRecord | null | undefined;
  for (;;) {
    const { reached, guards, isConditional } = await prepare(query, update, lastSeen === undefined);
    const { result, clash } = await tryOnce(query, write);
    // The `post` hooks, like the next try, see the caller's filter.
    query.setQuery(filter);
    if (!clash && !(isConditional && matchedNothing(query, result))) return result;

    refuse(await reached.violations(guards));
    const seen = await reached.first();
    const isWorthRetrying = (seen !== null || (upsert && !clash)) && !isDeepStrictEqual(seen, lastSeen);
    if (!isWorthRetrying && clash) throw clash;
    if (!isWorthRetrying) return result;
    lastSeen = seen;
    query.setUpdate(update);
    query.setOptions({ upsert });
    query.mongooseOptions().strict = strict;
  }
}
