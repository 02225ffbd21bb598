import {
  compileValue,
  type DataRecord,
  getOwn,
  type Infer,
  type ObjectField,
  Schema,
  setOwn,
} from 'omnischema';
import { cached, memoize } from 'omnischema/fields';
import { withFaker } from './fakers.js';
import { checkCount, checkOptions, type MockOptions } from './options.js';
import { makeParsed, rootRequest } from './structure/job.js';
import { type Call, type ValueRequest, refuse } from './structure/request.js';
import { collectionOf, Uniqueness } from './structure/uniqueness.js';
import { makeId } from './structure/value.js';

/** A named schema, how many records of it are wanted, and options for those alone. */
export type DatasetEntry = readonly [
  schema: Schema<unknown>,
  count: number,
  options?: Pick<MockOptions, 'overrides' | 'optional'>,
];

export type DatasetOptions = Pick<MockOptions, 'seed' | 'locale' | 'optional'>;

type WithId<Data> = Data & {
  id: Data extends { id?: infer Id } ? (unknown extends Id ? string : NonNullable<Id>) : string;
};

/** The records of each schema, under its name. */
export type Dataset<Entries extends readonly DatasetEntry[]> = {
  [Entry in Entries[number] as Entry[0]['collectionName'] & string]: WithId<Infer<Entry[0]>>[];
};

function checkEntries(entries: readonly DatasetEntry[]): void {
  const isEntry = (entry: unknown): boolean =>
    Array.isArray(entry) && entry[0] instanceof Schema && entry[0].collectionName !== undefined;
  if (!Array.isArray(entries) || !entries.every(isEntry)) {
    throw new TypeError('A data set is a list of [schema, count] entries, and each schema needs a name.');
  }
  for (const [, count, options = {}] of entries as readonly DatasetEntry[]) {
    checkCount(count, 'count');
    checkOptions(options, ['overrides', 'optional']);
  }
}

/** True if a reference to `target` can point at a record of `schema`. */
function isKindOf(schema: Schema, target: Schema): boolean {
  if (schema.collectionName === target.collectionName) return true;
  return collectionOf(schema) !== schema && isKindOf(schema.parentSchema as Schema, target);
}

/** Gives a record its id, unless an override has. Whole numbers count up from 1, as a database's would. */
function withId(request: ValueRequest, taken: Set<unknown>): ValueRequest {
  const root = request.field as ObjectField;
  const declared = root.schema.getField('id');
  let id = getOwn(request.overrides ?? {}, 'id');
  if (taken.has(id))
    refuse(request, 'its override repeats. Make the override a function of the index.', ['id']);
  for (let attempt = 0; id === undefined || taken.has(id); attempt++) {
    if (attempt > 100 + 20 * taken.size) refuse(request, `no id was left after ${taken.size}.`, ['id']);
    const counts = attempt === 0 && declared?.kind === 'scalar' && declared.type.isA('Integer');
    id =
      counts && compileValue(declared).is(taken.size + 1)
        ? taken.size + 1
        : makeId(root, { ...request, attempt });
  }
  taken.add(id);
  return { ...request, overrides: { ...request.overrides, id } };
}

/**
 * Linked records, as `store.load` takes them: each has an `id`, and each reference points at one of them.
 *
 * @example
 * const { Customer: customers } = mockDataset([[Customer, 10], [Transaction, 200]], { seed: 1 });
 */
export function mockDataset<const Entries extends readonly DatasetEntry[]>(
  entries: Entries,
  options: DatasetOptions = {},
): Dataset<Entries> {
  checkEntries(entries);
  checkOptions(options, ['seed', 'locale', 'optional']);
  return withFaker(options.locale ?? 'en', options.seed, (faker) => {
    const idsOf = memoize((target: Schema): unknown[] =>
      batches
        .filter(({ schema }) => isKindOf(schema, target))
        .flatMap(({ requests }) => requests.map(({ overrides }) => overrides?.id)),
    );
    const call: Call = { faker, uniqueness: new Uniqueness(), idsOf };
    const takenIds = new Map<Schema, Set<unknown>>();

    // All ids come first, so that records can point at each other in any order.
    const batches = entries.map(([given, count, own]) => {
      const schema = given as Schema;
      const settings = { optional: own?.optional ?? options.optional, overrides: own?.overrides };
      const taken = cached(takenIds, collectionOf(schema), () => new Set());
      const requests = Array.from({ length: count }, (_, index) =>
        withId(rootRequest(call, schema, settings, index), taken),
      );
      return { schema, requests };
    });

    const dataset: DataRecord = {};
    for (const { schema, requests } of batches) {
      const name = schema.collectionName as string;
      const earlier = (getOwn(dataset, name) ?? []) as unknown[];
      setOwn(dataset, name, earlier.concat(requests.map(makeParsed)));
    }
    return dataset as Dataset<Entries>;
  });
}
