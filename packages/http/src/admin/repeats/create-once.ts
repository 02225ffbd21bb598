import isEqual from 'lodash/isEqual.js';
import { type DataRecord, type Schema, ValidationError } from 'omnischema';
import { isFile } from 'omnischema/fields';
import { createForm } from 'omnischema/forms';
import type { Collection, Row } from 'omnischema/store';
import { nameOf } from '../../resources/families.js';
import type { AdminContext } from '../admin-context.js';
import { type Baseline, baselineOf } from '../merge/baseline.js';
import { defaultId, isNumbered, reservedId } from './ticket.js';

/** What became of a request to create records. `foundBy` is set if it wrote nothing. */
export type Creation =
  | {
      /** The first record, whether this request wrote it or an earlier one. */
      readonly record: Row;
      /**
       * `ticket`: the same page wrote the records before, though perhaps with other values. `id`: records with these
       * ids and values are there. `values`: records with these values were added after the page was drawn, which
       * someone else could have done.
       */
      readonly foundBy?: 'ticket' | 'id' | 'values';
    }
  /** The same page wrote records before, and nothing tells which. */
  | { readonly record?: undefined; readonly foundBy: 'claim' };

/** Only the user can tell whether such a request was meant to add more. */
export const isDoubtful = ({ foundBy }: Creation): boolean => foundBy === 'values' || foundBy === 'claim';

type Write = (collection: Collection, inputs: readonly DataRecord[]) => Promise<Row[]>;

/** What a person can have entered in a record, less the values that differ each time they are made. */
function entriesOf(schema: Schema, record: DataRecord): Baseline {
  const form = createForm(schema.kindOf(record).view('create'), { record });
  return baselineOf(
    form,
    ({ field }) => typeof field.default !== 'function' && !field.db.sequence && !isFile(field),
  );
}

const areAlike = (schema: Schema, one: DataRecord, other: DataRecord | undefined): boolean =>
  other !== undefined && isEqual(entriesOf(schema, one), entriesOf(schema, other));

/** The id that an input brings, or that is calculated from it. */
function ownId(schema: Schema, input: DataRecord): Row['id'] | undefined {
  const { id } = (schema.getField('id')?.calculate && schema.safeParse(input).data) || input;
  return id as Row['id'] | undefined;
}

/** The first of the stored records that have the inputs' own ids, if all are there with the inputs' values. */
async function findByIds(
  context: AdminContext,
  schema: Schema,
  inputs: readonly DataRecord[],
): Promise<Row | undefined> {
  // A default that is a function gives other ids each time. Only the first one is carried by the page.
  const known = defaultId(schema) === undefined ? inputs : inputs.slice(0, 1);
  const wanted = known
    .map((input) => ({ input, id: ownId(schema, input) }))
    .filter(({ id }) => id !== undefined);
  if (wanted.length === 0) return undefined;
  const found = await (await context.collection(schema)).find({
    where: { id: { in: wanted.map(({ id }) => id) } },
  });
  const byId = new Map<Row['id'], Row>(found.map((record) => [record.id, record]));
  if (!wanted.every(({ input, id }) => areAlike(schema, input, byId.get(id as Row['id'])))) return undefined;
  const first = byId.get(wanted[0]?.id as Row['id']) as Row;
  // The answer would tell what a record holds.
  return (await context.allows('read', schema, first)) ? first : undefined;
}

/** Undoes a transaction whose records are there already. */
class Repeated extends Error {
  readonly record: Row;

  constructor(record: Row) {
    super('These records have been created before.');
    this.record = record;
  }
}

/** A repeat comes soon after its original, so few records can lie between the two. */
const MOST_BETWEEN = 200;

/** The first of a run of records like `records`, among those after the id `after` and before the id `before`. */
async function findRun(
  collection: Collection,
  records: readonly DataRecord[],
  after: number,
  before?: Row['id'],
): Promise<Row | undefined> {
  const where = { id: { gt: after, ...(before !== undefined && { lt: before }) } };
  const latest = await collection.find({ where, sort: ['-id'], limit: records.length + MOST_BETWEEN });
  const { schema } = collection;
  const [wanted, stored] = [records, latest.reverse()].map((rows) =>
    rows.map((row) => JSON.stringify(entriesOf(schema, row))),
  ) as [string[], string[]];
  return latest.findLast((_, start) => wanted.every((entries, index) => stored[start + index] === entries));
}

/**
 * A sequence's next number cannot be reserved without leaving gaps. But taking it makes other creations wait, so
 * after the write an earlier twin is sure to be seen, and the write can still be undone.
 */
async function createNumbered(
  context: AdminContext,
  schema: Schema,
  after: number,
  inputs: readonly DataRecord[],
  write: Write,
): Promise<Creation> {
  try {
    return await (await context.store()).transaction(async (transaction) => {
      const collection = transaction.collection(schema);
      const records = await write(collection, inputs);
      const [record] = records as [Row];
      const twin = await findRun(collection, records, after, record.id);
      if (twin) throw new Repeated(twin);
      return { record };
    });
  } catch (error) {
    // A unique field refuses a repeat before it gets a number.
    const twin =
      error instanceof ValidationError && (await findRun(await context.collection(schema), inputs, after));
    const record = error instanceof Repeated ? error.record : twin;
    if (!record) throw error;
    return { record, foundBy: 'values' };
  }
}

/** For ids that can be neither reserved nor foreseen. A database that cannot keep claims cannot tell a repeat of these. */
async function createClaimed(
  context: AdminContext,
  schema: Schema,
  ticket: string,
  create: () => Promise<Creation>,
): Promise<Creation> {
  let keepsClaims = false;
  try {
    return await (await context.store()).transaction(async (transaction) => {
      const isFirst = await transaction.claim(`admin:${nameOf(schema)}:${ticket}`);
      keepsClaims = true;
      return isFirst ? create() : { foundBy: 'claim' };
    });
  } catch (error) {
    if (keepsClaims) throw error;
    return create();
  }
}

/**
 * Creates records, all or none, unless the same request has done so already. The database decides: of two requests
 * that bring one id, it refuses the second, in whichever process that runs.
 */
export async function createOnce(
  context: AdminContext,
  schema: Schema,
  ticket: string,
  inputs: readonly DataRecord[],
  write: Write,
): Promise<Creation> {
  if (isNumbered(schema) && /^\d{1,15}$/.test(ticket))
    return createNumbered(context, schema, Number(ticket), inputs, write);
  const collection = await context.collection(schema);
  const [first, ...rest] = inputs;
  const id = first?.id === undefined ? reservedId(schema, ticket) : undefined;
  async function create(): Promise<Creation> {
    const [record] = await write(collection, id === undefined ? inputs : [{ ...first, id }, ...rest]);
    return { record: record as Row };
  }
  if (ticket && id === undefined && first && ownId(schema, first) === undefined)
    return createClaimed(context, schema, ticket, create);
  try {
    return await create();
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const record = await (id === undefined ? findByIds(context, schema, inputs) : collection.get(id));
    if (!record) throw error;
    return { record, foundBy: id === undefined ? 'id' : 'ticket' };
  }
}
