import isEqual from 'lodash/isEqual.js';
import { type DataRecord, type Schema, ValidationError } from 'omnischema';
import { createForm } from 'omnischema/forms';
import type { Collection, Row } from 'omnischema/store';
import type { AdminVisit } from '../admin-visit.js';
import { type Baseline, baselineOf } from '../merge/baseline.js';
import { defaultId, reservedId } from './ticket.js';

/** What became of a request to create records. */
export interface Creation {
  /** The first record, whether this request wrote it or an earlier one. */
  readonly record: Row;
  /**
   * Set if nothing was written. `ticket`: the same page wrote the records before, though perhaps with other values.
   * `values`: records with the same values are there, which someone else could have written.
   */
  readonly foundBy?: 'ticket' | 'values';
}

type Write = (collection: Collection, inputs: readonly DataRecord[]) => Promise<Row[]>;

/** What a person can have entered in a record, less the values that differ each time they are made. */
function entriesOf(schema: Schema, record: DataRecord): Baseline {
  const form = createForm(schema.kindOf(record).view('create'), { record });
  return baselineOf(form, ({ field }) => typeof field.default !== 'function' && !field.db.sequence);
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
  visit: AdminVisit,
  schema: Schema,
  inputs: readonly DataRecord[],
): Promise<Row | undefined> {
  // A default that is a function gives other ids each time. Only the first one is carried by the page.
  const known = defaultId(schema) === undefined ? inputs : inputs.slice(0, 1);
  const wanted = known
    .map((input) => ({ input, id: ownId(schema, input) }))
    .filter(({ id }) => id !== undefined);
  if (wanted.length === 0) return undefined;
  const found = await (await visit.collection(schema)).find({
    where: { id: { in: wanted.map(({ id }) => id) } },
  });
  const byId = new Map<Row['id'], Row>(found.map((record) => [record.id, record]));
  if (!wanted.every(({ input, id }) => areAlike(schema, input, byId.get(id as Row['id'])))) return undefined;
  const first = byId.get(wanted[0]?.id as Row['id']) as Row;
  // The answer would tell what a record holds.
  return (await visit.mayWith('read', schema, first)) ? first : undefined;
}

/**
 * Creates records, all or none, unless the same request has done so already. The database decides: of two requests
 * that bring one id, it refuses the second, in whichever process that runs.
 */
export async function createOnce(
  visit: AdminVisit,
  schema: Schema,
  ticket: string,
  inputs: readonly DataRecord[],
  write: Write,
): Promise<Creation> {
  const collection = await visit.collection(schema);
  const [first, ...rest] = inputs;
  const id = first?.id === undefined ? reservedId(schema, ticket) : undefined;
  try {
    const [record] = await write(collection, id === undefined ? inputs : [{ ...first, id }, ...rest]);
    return { record: record as Row };
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    const record = await (id === undefined ? findByIds(visit, schema, inputs) : collection.get(id));
    if (!record) throw error;
    return { record, foundBy: id === undefined ? 'values' : 'ticket' };
  }
}
