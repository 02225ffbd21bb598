import { isDeepStrictEqual } from 'node:util';
import {
  compileValue,
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  type Schema,
  setOwn,
} from 'omnischema';
import {
  childField,
  isEmbedded,
  isStored,
  memoize,
  STORED_KEYS,
  storedFieldsWithin,
} from 'omnischema/fields';
import { copyOf } from './copy.js';
import { originsOf } from './row-origins.js';

/** What a stored record of one schema may hold. */
interface Declared {
  /** For each declared key, its field if records are embedded in it, and otherwise `null`. */
  readonly keys: ReadonlyMap<string, Field | null>;
  /** The lists that are `[]` when they have no value. */
  readonly lists: readonly string[];
}

function declare(schema: Schema): Declared {
  const embeds = (field: Field): boolean => storedFieldsWithin(field).some(isEmbedded);
  const isAlwaysList = (field: Field): boolean =>
    field.kind === 'list' &&
    field.default === undefined &&
    field.when === undefined &&
    Array.isArray(compileValue(field).safeParse(undefined).data);
  const stored = schema.fields.filter(isStored);
  const passing = schema.collectionName === undefined ? [] : STORED_KEYS;
  return {
    keys: new Map([
      ...passing.map((key) => [key, null] as const),
      ...stored.map((field) => [field.name, embeds(field) ? field : null] as const),
    ]),
    lists: stored.filter(isAlwaysList).map(({ name }) => name),
  };
}

const declaredIn = memoize(declare);

const matchesPattern = ({ patternFields }: Schema, key: string): boolean =>
  patternFields.some(({ pattern }) => pattern.test(key));

function keepsUnknown(schema: Schema, inherited: boolean): boolean {
  return schema.judge !== undefined || (schema.unknown === undefined ? inherited : schema.unknown === 'keep');
}

const itemAt = (field: Field, index: number): Field | undefined =>
  field.kind === 'list' || field.kind === 'tuple' ? childField(field, index) : undefined;

function tidyValue(field: Field | undefined, value: unknown, keeps: boolean): void {
  if (field === undefined || field.judge) return;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) tidyValue(itemAt(field, index), value[index], keeps);
  } else if (isPlainObject(value)) {
    if (field.kind === 'object') tidy(field.schema, value, keeps);
    if (field.kind === 'map') for (const item of Object.values(value)) tidyValue(field.item, item, keeps);
  }
}

/**
 * Gives a stored record, in place, the shape that `parse` would: no undeclared keys, no `null` for "no value", and
 * no absent lists. Other programs and earlier schemas leave all three.
 */
export function tidy(schema: Schema, record: DataRecord, inheritsKeep = false): void {
  const kind = schema.kindOf(record);
  if (kind.judge) return;
  const { keys, lists } = declaredIn(kind);
  const keeps = keepsUnknown(kind, inheritsKeep);
  for (const key in record) {
    const embedding = keys.get(key);
    if (embedding === undefined) {
      if (!keeps && !matchesPattern(kind, key)) delete record[key];
    } else if (record[key] === null) {
      if (!kind.getField(key)?.nullable) delete record[key];
    } else if (embedding !== null) {
      tidyValue(embedding, record[key], keeps);
    }
  }
  for (const name of lists) if (!Object.hasOwn(record, name)) setOwn(record, name, []);
}

/** A list that was replaced has no positions in common with the old one, so its rows are known by their content. */
function restoreMovedRows(field: Field, stored: unknown[], next: unknown[], keeps: boolean): void {
  const visible = copyOf(stored);
  tidyValue(field, visible, keeps);
  if (isDeepStrictEqual(stored, visible)) return;
  for (const [position, origin] of originsOf(field, visible, next).entries()) {
    const row = next[position];
    // The row stands for its own patch, so that the lists inside it count as replaced too.
    if (origin !== undefined) restoreValue(itemAt(field, position), stored[origin], row, row, keeps);
  }
}

function restoreValue(
  field: Field | undefined,
  stored: unknown,
  next: unknown,
  patch: unknown,
  keeps: boolean,
): void {
  if (field === undefined || field.judge) return;
  const restoreMember = (inner: Field | undefined, key: string): void =>
    restoreValue(
      inner,
      getOwn(stored as object, key),
      getOwn(next as object, key),
      partOf(patch, key),
      keeps,
    );

  if (Array.isArray(stored) && Array.isArray(next)) {
    if (Array.isArray(patch) || stored.length !== next.length) restoreMovedRows(field, stored, next, keeps);
    else for (const index of next.keys()) restoreMember(itemAt(field, index), String(index));
  } else if (isPlainObject(stored) && isPlainObject(next)) {
    if (field.kind === 'object') restoreUndeclared(field.schema, stored, next, patch, keeps);
    if (field.kind === 'map') for (const key of Object.keys(next)) restoreMember(field.item, key);
  }
}

function partOf(patch: unknown, key: string): unknown {
  return isPlainObject(patch) ? getOwn(patch, key) : undefined;
}

/** Puts the keys that `tidy` hides back into `next`, which is what `patch` made of `stored`. */
export function restoreUndeclared(
  schema: Schema,
  stored: DataRecord,
  next: DataRecord,
  patch: unknown,
  inheritsKeep = false,
): void {
  const kind = schema.kindOf(next);
  const { keys } = declaredIn(kind);
  const keeps = keepsUnknown(kind, inheritsKeep);
  for (const [key, value] of Object.entries(stored)) {
    const embedding = keys.get(key);
    if (embedding) restoreValue(embedding, value, getOwn(next, key), partOf(patch, key), keeps);
    else if (embedding === undefined && !keeps && !matchesPattern(kind, key)) setOwn(next, key, value);
  }
}
