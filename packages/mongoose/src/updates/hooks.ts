import type { AnyBulkWriteOperation, Schema as MongooseSchema } from 'mongoose';
import type { DataRecord, Schema } from 'omnischema';
import { sourceOf } from '../documents/source.js';
import { refuse } from '../issues.js';
import { mongoose } from '../peer.js';
import { checkUpdate, type UpdateRequest } from './check.js';
import { matchByPattern, matchInAnyCase } from './case-insensitive.js';
import { noteGiven } from './given.js';
import { changesIn } from './plan.js';
import { runUpdate } from './queries.js';
import { type AnyModel, type AnyQuery, guarded } from './records.js';

type Method = (this: AnyQuery, ...given: unknown[]) => unknown;
type Around = (query: AnyQuery, proceed: () => unknown, given: unknown[]) => unknown;

const lookUp: Around = (query, proceed) => {
  matchInAnyCase(query, sourceOf(query.model.schema) as Schema);
  return proceed();
};

/** A cursor runs the hooks later, and a collation would loosen the conditions that they add. */
const openCursor: Around = (query, proceed) => {
  matchByPattern(query, sourceOf(query.model.schema) as Schema);
  return proceed();
};

const replace: Around = (query, proceed, given) =>
  lookUp(query.setOptions({ runValidators: true }), proceed, given);

const receive: Around = (query, proceed, given) => {
  proceed();
  noteGiven(query, given.length === 1 ? given[0] : given[1]);
  return query;
};

/**
 * Mongoose runs the methods with an underscore between the `pre` hooks and the `post` hooks. A hook of ours would
 * come before the user's, and so miss what they add to the filter and the update.
 */
const QUERY_METHODS: Readonly<Record<string, Around>> = {
  _find: lookUp,
  _findOne: lookUp,
  _countDocuments: lookUp,
  __distinct: lookUp,
  _deleteOne: lookUp,
  _deleteMany: lookUp,
  _findOneAndDelete: lookUp,
  _replaceOne: replace,
  _findOneAndReplace: replace,
  _updateOne: runUpdate,
  _updateMany: runUpdate,
  _findOneAndUpdate: runUpdate,
  cursor: openCursor,
  replaceOne: receive,
  findOneAndReplace: receive,
  updateOne: receive,
  updateMany: receive,
  findOneAndUpdate: receive,
};

function wrapped(name: string, around: Around): Method {
  const plain = (mongoose.Query.prototype as unknown as Record<string, Method | undefined>)[name];
  if (!plain)
    throw new Error(
      `Mongoose ${mongoose.version} has no Query#${name}, which omnischema needs to check queries.`,
    );
  return function (...given) {
    return around(this, () => plain.apply(this, given), given);
  };
}

type BulkUpdate = Pick<UpdateRequest, 'filter' | 'update' | 'arrayFilters'> & { readonly upsert?: boolean };

/** The writes of a batch depend on each other, so nothing is read: each is checked by itself, and guarded. */
function beforeBulkWrite(this: AnyModel, writes: AnyBulkWriteOperation[], options: DataRecord = {}): unknown {
  // `bulkSave` has validated its documents.
  if (options._skipCastBulkWrite) return undefined;
  const schema = sourceOf(this.schema) as Schema;
  let needsLaxCasting = false;
  const checked = writes.map((write) => {
    const [[name, given] = []] = Object.entries(write) as [string, BulkUpdate][];
    const update = changesIn(given?.update);
    if (!name?.startsWith('update') || !given || !update) return write;
    const request = {
      ...given,
      update,
      mongooseSchema: this.schema,
      options: { strict: this.schema.get('strict'), ...options },
    };
    const plan = checkUpdate(schema.kindOf(given.filter ?? {}), request);
    refuse([...plan.issues, ...plan.provisional]);
    needsLaxCasting ||= plan.needsLaxCasting;
    // A guard that stopped an upsert would make a second record.
    const guards = given.upsert ? [] : plan.guards;
    return { [name]: { ...given, filter: guarded(given.filter, guards), update: plan.operators } };
  });
  const overwrite = mongoose.overwriteMiddlewareArguments as (...values: unknown[]) => unknown;
  return overwrite(checked, needsLaxCasting ? { ...options, strict: false } : options);
}

/** Has the core validate the updates and replacements of a schema's models. */
export function validateQueries(target: MongooseSchema): void {
  for (const [name, around] of Object.entries(QUERY_METHODS))
    Object.assign(target.query, { [name]: wrapped(name, around) });
  target.pre('bulkWrite', beforeBulkWrite as never);
}
