import type { Schema as MongooseSchema } from 'mongoose';
import { type DataRecord, setOwn } from 'omnischema';
import { cached } from 'omnischema/fields';
import { mongoose } from '../peer.js';
import { isDocument, type OwnDocument } from './source.js';

// Mongoose drops an undeclared key, and casts a value of the wrong type by rules of its own. Such input is set
// aside instead, and the core sees it when the document is validated.
const asides = new WeakMap<object, Map<string, unknown>>();

export function asideOf(document: object): Map<string, unknown> | undefined {
  return asides.get(document);
}

export function setAside(document: object, name: string, value: unknown): void {
  if (value === undefined) asides.get(document)?.delete(name);
  else cached(asides, document, () => new Map<string, unknown>()).set(name, value);
}

type SetArguments = [path: unknown, value?: unknown, type?: unknown, options?: unknown];
const { $set: plainSet } = mongoose.Document.prototype as unknown as {
  $set: (...given: SetArguments) => OwnDocument;
};

function isUndeclared({ $__schema: schema }: OwnDocument, path: string): boolean {
  if (Object.hasOwn(schema.paths, path) || schema.pathType(path) !== 'adhocOrUndefined') return false;
  // A key within a Mixed value is validated as part of that value.
  return schema.paths[path.split('.')[0] as string]?.instance !== 'Mixed';
}

function isLax(document: OwnDocument, ...options: unknown[]): boolean {
  const given = options.map((entry) => (entry as { strict?: unknown } | undefined)?.strict);
  return (given.find((strict) => strict !== undefined) ?? document.$__schema.get('strict')) === false;
}

/** The subdocument that holds a dotted path, and the rest of the path. */
function ownerOf(document: OwnDocument, path: string): [OwnDocument, string] | undefined {
  const [head = '', ...rest] = path.split('.');
  const instance = document.$__schema.paths[head]?.instance;
  if (instance === 'Embedded' && !document.get(head)) document.$set(head, {});
  const value: unknown = instance && document.get(head);
  const owner: unknown = Array.isArray(value) ? value[Number(rest.shift())] : value;
  return isDocument(owner) && owner.$isSubdocument && rest.length > 0 ? [owner, rest.join('.')] : undefined;
}

/** Mongoose copies a subdocument whenever it moves, and the copy must lose nothing. */
function carryOver(source: OwnDocument, copy: OwnDocument): void {
  const isSameKind = source.$omniSchema?.() === copy.$omniSchema?.();
  for (const [key, value] of Object.entries(source._doc)) {
    // Mongoose has passed the stored form through the setter again.
    if (source.$__schema.paths[key]?.options.get) copy.$set(key, source.get(key));
    if (!isUndeclared(copy, key)) continue;
    if (isSameKind) setOwn(copy._doc, key, value);
    else if (key !== '_id' && key !== '__v') setAside(copy, key, value);
  }
  for (const [key, value] of asideOf(source) ?? []) setAside(copy, key, value);
}

function setAll(document: OwnDocument, values: DataRecord, given: SetArguments): OwnDocument {
  plainSet.apply(document, given);
  // A spread document shows its data as `_doc`, which Mongoose has already unpacked.
  if (Object.hasOwn(values, '$__') && !isDocument(values)) return document;
  if (isDocument(values)) carryOver(values, document);
  else {
    for (const key of Object.keys(values))
      if (isUndeclared(document, key)) document.$set(key, values[key], given[2], given[3] as object);
  }
  return document;
}

let pathBeingSet = '';

/** Mongoose also calls the setter of a Mixed path for a key within it, and Mongoose 8 may not say so. */
export const isSettingKeyOf = (name: string): boolean =>
  pathBeingSet !== '' && pathBeingSet.startsWith(`${name}.`);

function setPath(document: OwnDocument, path: string, given: SetArguments): void {
  const outer = pathBeingSet;
  const dot = path.indexOf('.');
  pathBeingSet = dot > 0 && document.$__schema.paths[path.slice(0, dot)]?.instance === 'Mixed' ? path : '';
  try {
    plainSet.apply(document, given);
  } finally {
    pathBeingSet = outer;
  }
}

function set(this: OwnDocument, ...given: SetArguments): OwnDocument {
  const [path, value, type, options] = given;
  if (typeof path !== 'string') {
    const isWhole = typeof path === 'object' && path !== null && !value;
    return isWhole ? setAll(this, path as DataRecord, given) : plainSet.apply(this, given);
  }
  const owner = path.includes('.') ? ownerOf(this, path) : undefined;
  if (owner) owner[0].$set(owner[1], value, type === true ? undefined : type, options as object);
  else if (!isUndeclared(this, path) || isLax(this, type, options)) setPath(this, path, given);
  else setAside(this, path, value);
  return this;
}

function $clone(this: OwnDocument): OwnDocument {
  const copy = mongoose.Document.prototype.$clone.call(this) as OwnDocument;
  for (const [name, value] of asideOf(this) ?? []) setAside(copy, name, value);
  return copy;
}

/** Makes the documents of a schema keep the input that Mongoose would drop. */
export function keepInput(target: MongooseSchema): void {
  target.method({ $set: set, set, $clone });
}
