import type { DataRecord, Schema } from 'omnischema';
import { cached, foreignKeyOf, isReference, itemOf } from 'omnischema/fields';
import type { Collection, FindOptions, Row } from 'omnischema/store';
import { isPublic, leafOf, publicSteps } from '../resources/paths.js';
import { present } from '../resources/present.js';
import { entriesOf, refuseQuery } from '../resources/query.js';
import type { RequestContext } from '../resources/request-context.js';

const MAX_PATHS = 10;
const MAX_LINKS = 3;
/** Records that point at each other multiply when written out. */
const MAX_POPULATED = 20_000;
const MAX_POPULATED_MEGABYTES = 64;
const MAX_POPULATED_SIZE = MAX_POPULATED_MEGABYTES * 2 ** 20;

/** What keeps the store from loading more than could be answered. */
const POPULATE_LIMITS = { populateLimit: MAX_POPULATED, populateSizeLimit: MAX_POPULATED_SIZE };

/** The paths to populate. Looking up the records that point here is listing them, and is authorised as that. */
export async function readPopulate(
  context: RequestContext,
  schema: Schema,
  parameters: URLSearchParams,
): Promise<string[]> {
  const paths = [...new Set(entriesOf(parameters, 'populate'))];
  if (paths.length > MAX_PATHS) refuseQuery('populate', 'limit', `Give at most ${MAX_PATHS} paths.`);
  for (const path of paths) {
    // A path may name one key of a map, or none.
    const steps =
      publicSteps(schema, path, leafOf, context.view) ?? publicSteps(schema, path, itemOf, context.view);
    if (!steps) refuseQuery('populate', 'unknown', `${schema.label} has no such reference.`);
    if (steps.filter((fields) => fields.map(leafOf).some(isReference)).length > MAX_LINKS) {
      refuseQuery('populate', 'limit', `A path follows at most ${MAX_LINKS} references.`);
    }
    for (const field of steps.flat().filter(foreignKeyOf)) await context.must('list', field.type as Schema);
  }
  return paths;
}

/**
 * The options of a read, with the paths to populate. A populated record needs `read`, where `canReach` would demand
 * `list`. So the rest of the query is put to `canReach` by itself, in a call that reads nothing.
 */
export async function populating<Options extends FindOptions<string>>(
  collection: Collection,
  options: Options,
  populate: readonly string[],
): Promise<Options> {
  if (populate.length === 0) return { ...options, ...POPULATE_LIMITS };
  const check: FindOptions<string> = { ...options, limit: 0 };
  await collection.find(check);
  return { ...options, populate, canReach: isPublic, ...POPULATE_LIMITS };
}

/** What a value comes to when it is written out as JSON. */
interface Size {
  records: number;
  characters: number;
}

/** A populated record is one object however often it occurs, so it is measured once, and counted each time. */
function measure(value: unknown, known: ReadonlyMap<unknown, Size>, size: Size): Size {
  const populated = typeof value === 'object' ? known.get(value) : undefined;
  if (populated) {
    size.records += populated.records;
    size.characters += populated.characters;
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, member] of Object.entries(value)) {
      size.characters += key.length + 4;
      measure(member, known, size);
    }
  } else {
    size.characters += String(value).length;
  }
  return size;
}

function refuseIfHuge(shown: readonly DataRecord[], sizes: ReadonlyMap<unknown, Size>): void {
  const { records, characters } = measure(shown, sizes, { records: 0, characters: 0 });
  if (records > MAX_POPULATED) {
    refuseQuery('populate', 'limit', `More than ${MAX_POPULATED} records would be populated. Ask for fewer.`);
  }
  if (characters > MAX_POPULATED_SIZE) {
    refuseQuery(
      'populate',
      'limit',
      `The answer would be over ${MAX_POPULATED_MEGABYTES} MB. Ask for fewer records.`,
    );
  }
}

/** Presents records, provided that the request may read each one that was populated into them. */
export async function presentPopulated(
  context: RequestContext,
  schema: Schema,
  records: readonly Row[],
  paths: readonly string[],
): Promise<DataRecord[]> {
  const populated = new Map<Row, { target: Schema; shown: DataRecord }>();
  const sizes = new Map<DataRecord, Size>();
  const presentOnce = (target: Schema, record: Row): DataRecord =>
    cached(populated, record, () => {
      const shown = present(target, record, presentOnce);
      sizes.set(shown, measure(shown, sizes, { records: 1, characters: 0 }));
      return { target, shown };
    }).shown;

  const shown = records.map((record) => present(schema, record, presentOnce));
  if (populated.size > 0) refuseIfHuge(shown, sizes);
  // Those that `$select` reaches were authorised as a list.
  if (paths.length === 0) return shown;
  for (const [record, { target }] of populated) {
    for (const kind of new Set([target, target.kindOf(record)])) await context.must('read', kind, record.id);
  }
  return shown;
}
