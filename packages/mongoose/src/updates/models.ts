// The methods of a model that change an update before any query has seen it.
import type { AnyBulkWriteOperation } from 'mongoose';
import type { DataRecord, Schema } from 'omnischema';
import { sourceOf } from '../documents/source.js';
import { refuse } from '../issues.js';
import { IS_MONGOOSE_8 } from '../version.js';
import { checkAmounts } from './amounts.js';
import { checkUpdate, type UpdateRequest } from './check.js';
import { refusalOf, withDatesRead } from './given.js';
import { changesIn, equalitiesOf } from './plan.js';
import { type AnyModel, type AnyQuery, guarded } from './records.js';

type BulkUpdate = Pick<UpdateRequest, 'filter' | 'update' | 'arrayFilters'> & { readonly upsert?: boolean };

type Batch = [writes: AnyBulkWriteOperation[], options?: DataRecord];

/** The writes of a batch depend on each other, so nothing is read: each is checked by itself, and guarded. */
function checkBatch({ schema: mongooseSchema }: AnyModel, ...[writes, options = {}]: Batch): Batch {
  // `bulkSave` has validated its documents. Mongoose 8 tells its call only by the second option.
  if (options._skipCastBulkWrite || (IS_MONGOOSE_8 && options.skipValidation)) return [writes, options];
  const schema = sourceOf(mongooseSchema) as Schema;
  let needsLaxCasting = false;
  const checked = writes.map((write) => {
    const [[name, given] = []] = Object.entries(write) as [string, BulkUpdate][];
    const update = changesIn(given?.update);
    if (!name?.startsWith('update') || !given || !update) return write;
    const request = {
      ...given,
      update,
      mongooseSchema,
      options: { strict: mongooseSchema.get('strict'), ...options },
    };
    const kind = schema.kindOf(given.filter ?? {});
    const plan = checkUpdate(kind, request);
    checkAmounts(kind, plan, equalitiesOf(given.filter ?? {}));
    refuse([...plan.issues, ...plan.provisional]);
    needsLaxCasting ||= plan.needsLaxCasting;
    // A guard that stopped an upsert would make a second record.
    const guards = given.upsert ? [] : plan.guards;
    return { [name]: { ...given, filter: guarded(given.filter, guards), update: plan.operators } };
  });
  return [checked as Batch[0], needsLaxCasting ? { ...options, strict: false } : options];
}

type Method = (this: AnyModel, ...given: unknown[]) => unknown;

const wrappers = new WeakSet<Method>();

/** A subtype's model inherits its root's wrapper, and a model may be initialised more than once. */
function wrapOnce(
  model: AnyModel,
  name: 'bulkWrite' | 'findOneAndUpdate',
  wrap: (plain: Method) => Method,
): void {
  const plain = Reflect.get(model, name) as Method;
  if (wrappers.has(plain)) return;
  const wrapper = wrap(plain);
  wrappers.add(wrapper);
  Object.assign(model, { [name]: wrapper });
}

/** A hook of Mongoose 8 cannot replace arguments, and a static of the same name would run the user's hooks twice. */
export function wrapModel(model: AnyModel): void {
  wrapOnce(
    model,
    'bulkWrite',
    (plain) =>
      async function (...batch) {
        return await plain.apply(this, checkBatch(this, ...(batch as Batch)));
      },
  );
  if (!IS_MONGOOSE_8) return;
  // It copies the update, and so drops some keys, before it makes the query.
  wrapOnce(
    model,
    'findOneAndUpdate',
    (plain) =>
      function (filter, update, ...options) {
        const refusal = refusalOf(update);
        const query = plain.call(
          this,
          filter,
          refusal ? {} : withDatesRead(sourceOf(this.schema) as Schema, update),
          ...options,
        ) as AnyQuery;
        return refusal ? query.error(refusal) : query;
      },
  );
}
