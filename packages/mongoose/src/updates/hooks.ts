import type { AnyBulkWriteOperation, Schema as MongooseSchema } from 'mongoose';
import { type DataRecord, isPlainObject, type Schema } from 'omnischema';
import { sourceOf } from '../documents/source.js';
import { refuse } from '../issues.js';
import { mongoose } from '../peer.js';
import { checkUpdate, type UpdateRequest } from './check.js';
import { matchEmailsInAnyCase } from './emails.js';
import { afterUpdate, beforeUpdate } from './queries.js';
import { type AnyModel, type AnyQuery, guarded } from './records.js';

function beforeLookUp(this: AnyQuery): void {
  matchEmailsInAnyCase(this, sourceOf(this.model.schema) as Schema);
}

function beforeReplace(this: AnyQuery): void {
  beforeLookUp.call(this);
  this.setOptions({ runValidators: true });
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
    if (!name?.startsWith('update') || !isPlainObject(given?.update)) return write;
    const request = {
      ...given,
      mongooseSchema: this.schema,
      options: { strict: this.schema.get('strict'), ...options },
    };
    const plan = checkUpdate(schema.kindOf(given.filter ?? {}), request);
    refuse(plan.issues);
    needsLaxCasting ||= plan.needsLaxCasting;
    // A guard that stopped an upsert would make a second record.
    const guards = given.upsert ? [] : plan.guards;
    return { [name]: { ...given, filter: guarded(given.filter, guards), update: plan.operators } };
  });
  const overwrite = mongoose.overwriteMiddlewareArguments as (...values: unknown[]) => unknown;
  return overwrite(checked, needsLaxCasting ? { ...options, strict: false } : options);
}

/** Has the core judge the updates and replacements of a schema's models. */
export function judgeQueries(target: MongooseSchema): void {
  const onQueries = { query: true, document: false } as const;
  const lookUps = [
    'find',
    'findOne',
    'countDocuments',
    'distinct',
    'deleteOne',
    'deleteMany',
    'findOneAndDelete',
  ] as const;
  target.pre([...lookUps], onQueries, beforeLookUp as never);
  target.pre(['replaceOne', 'findOneAndReplace'], onQueries, beforeReplace as never);
  target.pre(['updateOne', 'updateMany', 'findOneAndUpdate'], onQueries, beforeUpdate as never);
  target.post(['updateOne', 'findOneAndUpdate'], onQueries, afterUpdate as never);
  target.pre('bulkWrite', beforeBulkWrite as never);
}
