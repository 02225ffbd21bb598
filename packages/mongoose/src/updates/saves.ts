import type { Schema as MongooseSchema, SaveOptions } from 'mongoose';
import type { DataRecord, Schema } from 'omnischema';
import { itemOf } from 'omnischema/fields';
import { kindOf } from '../documents/plain.js';
import type { OwnDocument } from '../documents/source.js';
import { refuse } from '../issues.js';
import { mongoose } from '../peer.js';
import { nativeTypeOf } from '../values/types.js';
import { preHook } from '../version.js';
import { checkUpdate } from './check.js';
import type { Guard, Operators } from './plan.js';
import { type AnyModel, type AnyQuery, Reached } from './records.js';
import { prepareRewrites } from './rewrites.js';
import { locate } from './target.js';

// `save` sends a push or an increment as an operator, which meets the record as others have left it.

const RELATIVE_OPERATORS = ['$inc', '$push', '$addToSet', '$pop', '$pullAll'];
/** Mongoose's flag for a save that names rows by position, or replaces a list. */
const VERSION_IN_FILTER = 1;

const guardedSaves = new WeakMap<OwnDocument, { guards: readonly Guard[]; where: DataRecord }>();

/** A value that a rule stores in another form cannot be parsed again. */
function isStoredAsParsed(kind: Schema, key: string): boolean {
  const field = locate(kind, key).steps.at(-1)?.field;
  const item = field && itemOf(field);
  return item !== undefined && (item.kind !== 'scalar' || nativeTypeOf(item) !== undefined);
}

function guardsOf(document: OwnDocument, changes: Operators): Guard[] {
  const kind = kindOf(document);
  const update = Object.fromEntries(
    RELATIVE_OPERATORS.map((operator) => {
      const values = Object.entries(changes[operator] ?? {});
      return [operator, Object.fromEntries(values.filter(([key]) => isStoredAsParsed(kind, key)))];
    }),
  );
  return checkUpdate(kind, { filter: {}, update, mongooseSchema: document.$__schema, options: {} }).guards;
}

/** A store raises `_version` and not `__v`, so a save that depends on the one must depend on the other too. */
function storeWritesSince(document: OwnDocument): DataRecord[] {
  const dependsOnVersion = ((document.$__.version ?? 0) & VERSION_IN_FILTER) !== 0;
  const isKnown = document.isSelected('_version') && !document.isModified('_version');
  return dependsOnVersion && isKnown ? [{ _version: { $ne: document._doc._version ?? null } }] : [];
}

/** Takes the guards of the last save off the document. */
function release(document: OwnDocument): readonly Guard[] {
  const guarded = guardedSaves.get(document);
  if (!guarded) return [];
  guardedSaves.delete(document);
  document.$where = guarded.where;
  return guarded.guards;
}

function beforeSave(this: OwnDocument, options?: SaveOptions): void {
  if (this.isNew || this.$isSubdocument) return;
  release(this);
  const changes = prepareRewrites(this);
  const validates: unknown = options?.validateBeforeSave ?? this.$__schema.get('validateBeforeSave');
  const guards = validates ? guardsOf(this, changes) : [];
  const violations = [...guards.map(({ violation }) => violation), ...storeWritesSince(this)];
  if (violations.length === 0) return;
  const where = this.$where as DataRecord | undefined;
  guardedSaves.set(this, { guards, where: where ?? {} });
  this.$where = { ...where, $nor: [...((where?.$nor ?? []) as unknown[]), ...violations] };
}

function afterSave(this: OwnDocument): void {
  release(this);
}

async function afterFailedSave(this: OwnDocument, error: Error): Promise<void> {
  const guards = release(this);
  const { DocumentNotFoundError, VersionError } = mongoose.Error;
  if (error instanceof DocumentNotFoundError || error instanceof VersionError) {
    const query = (this.constructor as AnyModel).findOne({ _id: this._doc._id as never });
    refuse(await new Reached(query.session(this.$session()) as unknown as AnyQuery).violations(guards));
  }
  throw error;
}

/** Keeps racing `save` calls within the bounds that each of them meets alone. */
export function guardSaves(target: MongooseSchema): void {
  target.pre('save', preHook(beforeSave));
  target.post('save', { errorHandler: true }, afterFailedSave as never);
  target.post('save', afterSave as never);
}
