import type { Error as MongooseErrors, Model, Schema as MongooseSchema } from 'mongoose';
import { type DataRecord, getOwn, type Issue, setOwn } from 'omnischema';
import { decodeStored, foreignKeyOf } from 'omnischema/fields';
import { errorsByPath, toValidationError } from '../issues.js';
import { mongoose } from '../peer.js';
import { spansFields } from '../values/fields.js';
import { documentKey } from '../values/names.js';
import { asideOf } from './input.js';
import { storedPasswordsOf } from './passwords.js';
import { kindOf, plainValue, recordOf } from './plain.js';
import {
  isTouched,
  isUnloadedPath,
  unknowableFields,
  uncheckableIssues,
  unloadedFields,
} from './projection.js';
import { settle, settleUnloaded } from './settle.js';
import { type OwnDocument, withConversion } from './source.js';

/** Such an issue says only that a value is not in the document, which does not mean that it is not stored. */
function isAboutUnloaded(document: OwnDocument, { code, path }: Issue): boolean {
  const field = kindOf(document).getField(String(path[0]));
  if (field && foreignKeyOf(field) !== undefined) return true;
  return code === 'required' && isUnloadedPath(document, path);
}

interface Background {
  /** The record in the database, for the fields that were not loaded. */
  readonly stored?: DataRecord | null | undefined;
  /** New values of secret fields that are hashes. */
  readonly hashes?: readonly string[];
}

/** Takes undeclared keys out of the untouched fields: they are stored, and are no input. */
function withoutStoredKeys(document: OwnDocument, record: DataRecord, issues: readonly Issue[]): DataRecord {
  const hasUndeclared = issues.some(({ code, path }) => code === 'unknown' && path.length > 1);
  if (document.isNew || !hasUndeclared) return record;
  const untouched = Object.entries(record).filter(([name]) => !isTouched(document, name));
  return { ...record, ...(kindOf(document).sanitize(Object.fromEntries(untouched)) as DataRecord) };
}

/** The issues that the core finds in a document. A valid one is given its parsed values. */
export function validateDocument(document: OwnDocument, { stored, hashes = [] }: Background = {}): Issue[] {
  const uncheckable = uncheckableIssues(document);
  if (uncheckable.length > 0) return uncheckable;
  const kind = kindOf(document);
  const record = recordOf(document);
  const unloaded = stored ? unloadedFields(document) : unknowableFields(kind, unloadedFields(document));
  for (const name of unloaded) {
    const field = kind.getField(name);
    if (field && stored)
      setOwn(record, name, plainValue(field, decodeStored(field, getOwn(stored, documentKey(kind, name)))));
    else Reflect.deleteProperty(record, name);
  }
  const parser =
    stored || unloaded.length === 0
      ? withConversion(kind)
      : kind.omit(unloaded).with({ convert: true, jit: false });
  let result = parser.safeParse(record);
  if (!result.success) {
    const storedPasswords = document.isNew ? hashes : [...hashes, ...storedPasswordsOf(document, record)];
    const input = withoutStoredKeys(document, record, result.issues);
    if (storedPasswords.length > 0 || input !== record) result = parser.safeParse(input, { storedPasswords });
  }
  if (!result.success) return result.issues.filter((issue) => !isAboutUnloaded(document, issue));
  if (unloaded.length === 0) return settle(document, result.data, kind.options);
  return [
    ...settle(document, result.data, kind.options, (name) => unloaded.includes(name)),
    ...(stored ? settleUnloaded(document, unloaded, record, result.data) : []),
  ];
}

interface ValidateOptions {
  readonly validateModifiedOnly?: boolean;
  readonly pathsToSkip?: string | readonly string[];
}

const toPaths = (paths: unknown): string[] =>
  typeof paths === 'string' ? paths.split(' ') : (paths as string[]);

/** The issues that concern the paths which `validate` was asked about. */
function withinScope(document: OwnDocument, issues: Issue[], given: readonly unknown[] = []): Issue[] {
  if (issues.length === 0) return issues;
  const [first, second] = given;
  const isPathList = typeof first === 'string' || Array.isArray(first);
  const options = ((isPathList ? second : (second ?? first)) ?? {}) as ValidateOptions;
  const modifiedOnly = options.validateModifiedOnly ?? document.$__schema.get('validateModifiedOnly');
  return issues.filter(({ path: keys }) => {
    const path = keys.join('.');
    const covers = (outer: string): boolean => `${path}.`.startsWith(`${outer}.`);
    if (isPathList && !toPaths(first).some(covers)) return false;
    if (toPaths(options.pathsToSkip ?? []).some(covers)) return false;
    return !modifiedOnly || path === '' || document.isModified(path) || isSetAside(document, keys[0]);
  });
}

function isSetAside(document: OwnDocument, name: unknown): boolean {
  return asideOf(document)?.has(String(name)) === true;
}

type Validation = (this: OwnDocument, ...given: unknown[]) => unknown;
const plain = mongoose.Document.prototype as unknown as Record<string, Validation>;
/** Mongoose calls this one itself, and `validateSync` leads to it. */
const VALIDATE_SYNC = '$__validateSync' in plain ? '$__validateSync' : 'validateSync';

/** Hooks are not told which paths were asked about. */
const scopes = new WeakMap<OwnDocument, unknown[]>();

function validate(this: OwnDocument, ...given: unknown[]): unknown {
  if (given[0] || given[1]) scopes.set(this, given);
  else scopes.delete(this);
  return plain.validate?.apply(this, given);
}

function refusal(document: OwnDocument, issues: Issue[], error?: MongooseErrors.ValidationError): unknown {
  if (issues.length === 0) return error;
  // A document that embeds this one learns of its errors only in this way.
  if (document.$isSubdocument)
    for (const [path, reason] of errorsByPath(issues)) document.invalidate(path, reason);
  return toValidationError(issues, document, error);
}

function validateSync(this: OwnDocument, ...given: unknown[]): unknown {
  const error = plain[VALIDATE_SYNC]?.apply(this, given) as MongooseErrors.ValidationError | undefined;
  return refusal(this, withinScope(this, validateDocument(this), given), error ?? undefined);
}

async function afterValidation(document: OwnDocument, error?: MongooseErrors.ValidationError): Promise<void> {
  const needsStored = spansFields(kindOf(document)) && unloadedFields(document).length > 0;
  const stored =
    needsStored && !document.$isSubdocument
      ? await document.collection.findOne(
          { _id: document._doc._id as never },
          { session: document.$session() ?? undefined },
        )
      : undefined;
  const refused = refusal(
    document,
    withinScope(document, validateDocument(document, { stored }), scopes.get(document)),
    error,
  );
  if (refused) throw refused as Error;
}

function afterSuccess(this: OwnDocument): Promise<void> {
  return afterValidation(this);
}

function afterFailure(this: OwnDocument, error: Error): Promise<void> {
  if (!(error instanceof mongoose.Error.ValidationError)) throw error;
  return afterValidation(this, error);
}

/** `Model.validate(object)`, which in Mongoose knows only the validators of single paths. */
async function validateObject(this: Model<DataRecord>, input: DataRecord, scope?: unknown): Promise<unknown> {
  const document = new this(input, undefined, { skipId: true });
  await document.validate(scope as string[]);
  return document.toObject();
}

/** Has the core validate each document after the user's own `pre('validate')` hooks and validators. */
export function validateDocuments(target: MongooseSchema): void {
  for (const name of ['validate', '$validate']) target.method(name, validate, { suppressWarning: true });
  target.method(VALIDATE_SYNC, validateSync);
  target.static('validate', validateObject as never);
  const onDocuments = { document: true, query: false } as const;
  target.post('validate', { ...onDocuments, errorHandler: true }, afterFailure as never);
  target.post('validate', onDocuments, afterSuccess as never);
}
