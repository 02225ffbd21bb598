import type { mongo } from 'mongoose';
import type { Index, Path } from 'omnischema/store';
import { WITHOUT_CASE } from './any-case.js';
import { storedPath } from './values/names.js';
import { nativeTypeOf } from './values/types.js';

/** Every BSON type that counts as a value. */
export const VALUE_TYPES = ['string', 'number', 'bool', 'date', 'objectId', 'object', 'binData'];
const LEAST_VALUES: Readonly<Record<string, unknown>> = {
  string: '',
  number: -Infinity,
  date: new Date(-8.64e15),
};

/** A range is preferred, as the server uses a partial index only for queries that it can tell to lie within it. */
function hasValue({ field, ignoresCase }: Path): mongo.Document {
  const least = field.kind === 'scalar' ? LEAST_VALUES[nativeTypeOf(field)?.bsonType ?? ''] : undefined;
  return least === undefined && !ignoresCase ? { $type: VALUE_TYPES } : { $gte: least ?? '' };
}

/** One description for models and stores, so that both can open the same collection. */
export function describeIndex({
  paths,
  unique,
  kinds,
  unless,
}: Index): mongo.IndexDescription & { name: string } {
  const names = paths.map(storedPath);
  const sortedKinds = kinds?.toSorted() ?? [];
  const ignoresCase = paths.some((path) => path.ignoresCase);
  const filter = {
    ...(unique && Object.fromEntries(paths.map((path) => [storedPath(path), hasValue(path)]))),
    ...(unless && { [storedPath(unless)]: null }),
    ...(kinds && { _type: kinds.length === 1 ? kinds[0] : { $in: sortedKinds } }),
  };
  // An index of the same keys that plain Mongoose made has Mongoose's name, and may well have other options.
  const marks = [unique && 'unique', ignoresCase && 'anycase', unless && 'live', ...sortedKinds].filter(
    Boolean,
  );
  return {
    name: [...names.map((name) => `${name}_1`), ...marks].join('_'),
    key: Object.fromEntries(names.map((name) => [name, 1])),
    ...(unique && { unique }),
    ...(ignoresCase && { collation: WITHOUT_CASE }),
    ...(Object.keys(filter).length > 0 && { partialFilterExpression: filter }),
  };
}
