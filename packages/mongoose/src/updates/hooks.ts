import mapKeys from 'lodash/mapKeys.js';
import type { Schema as MongooseSchema } from 'mongoose';
import { isPlainObject, type Schema } from 'omnischema';
import { sourceOf } from '../documents/source.js';
import { mongoose } from '../peer.js';
import { documentPath } from '../values/names.js';
import { matchByPattern, matchInAnyCase } from './case-insensitive.js';
import { noteGiven, refusalOf, withDatesRead } from './given.js';
import { wrapModel } from './models.js';
import { runUpdate } from './queries.js';
import type { AnyQuery } from './records.js';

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
  const position = given.length === 1 ? 0 : 1;
  const refusal = refusalOf(given[position]);
  if (position < given.length)
    given[position] = refusal ? {} : withDatesRead(sourceOf(query.model.schema) as Schema, given[position]);
  noteGiven(query, given[position]);
  proceed();
  return refusal ? query.error(refusal) : query;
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

/** Mongoose translates the aliases of a filter, a projection and an update, but not of a sort. */
function sortByColumns(query: AnyQuery): void {
  const options = query.getOptions();
  const schema = sourceOf(query.model.schema) as Schema;
  if (isPlainObject(options.sort))
    options.sort = mapKeys(options.sort, (_, path) => documentPath(schema, path));
}

function wrapped(name: string, around: Around): Method {
  const plain = (mongoose.Query.prototype as unknown as Record<string, Method | undefined>)[name];
  if (!plain)
    throw new Error(
      `Mongoose ${mongoose.version} has no Query#${name}, which omnischema needs to check queries.`,
    );
  return function (...given) {
    sortByColumns(this);
    return around(this, () => plain.apply(this, given), given);
  };
}

/** Has the core validate the updates and replacements of a schema's models. */
export function validateQueries(target: MongooseSchema): void {
  for (const [name, around] of Object.entries(QUERY_METHODS))
    Object.assign(target.query, { [name]: wrapped(name, around) });
  target.on('init', wrapModel);
}
