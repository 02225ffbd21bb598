import isEqual from 'lodash/isEqual.js';
import { type DataRecord, type Field, getOwn, isPlainObject, type Schema } from 'omnischema';
import { childField, isEmbedded, STORED_KEYS } from 'omnischema/fields';
import { withoutSecrets } from '../records/secrets.js';

/** One value that a write changed. A side with no value is left out, and so are both sides of a secret. */
export interface HistoryChange {
  /** It enters embedded records and maps. A list changes as a whole. */
  readonly path: readonly string[];
  readonly from?: unknown;
  readonly to?: unknown;
}

/** A change whose sides are mapped, and left out where there is no value. */
export function mapSides({ path, from, to }: HistoryChange, map: (value: unknown) => unknown): HistoryChange {
  const sides = Object.entries({ from, to })
    .map(([side, value]) => [side, value === undefined ? value : map(value)])
    .filter(([, value]) => value !== undefined);
  return { path, ...Object.fromEntries(sides) };
}

function hasSameFields(field: Field, one: DataRecord, other: DataRecord): boolean {
  return isEmbedded(field) ? field.schema.kindOf(one) === field.schema.kindOf(other) : field.kind === 'map';
}

function* differencesWithin(
  field: Field,
  path: string[],
  from: DataRecord,
  to: DataRecord,
): Generator<HistoryChange> {
  for (const key of new Set([...Object.keys(from), ...Object.keys(to)])) {
    const [before, after] = [getOwn(from, key), getOwn(to, key)];
    const inner = childField(field, key, after === undefined ? from : to);
    if (inner) yield* differences(inner, [...path, key], before, after);
    else if (!isEqual(before, after)) yield { path: [...path, key], from: before, to: after };
  }
}

function* differences(field: Field, path: string[], from: unknown, to: unknown): Generator<HistoryChange> {
  if (isEqual(from, to)) return;
  // Another subtype may have a secret under the same name, so a record that changes its subtype changes as a whole.
  if (isPlainObject(from) && isPlainObject(to) && hasSameFields(field, from, to)) {
    yield* differencesWithin(field, path, from, to);
  } else if (!isEqual(from ?? [], []) || !isEqual(to ?? [], []) || field.nullable) {
    yield mapSides({ path, from, to }, (value) => withoutSecrets(field, value));
  }
}

/** The entry itself says what these would. */
function isBookkeeping({ db }: Schema, name: string | undefined): boolean {
  if (name === 'createdAt' || name === 'updatedAt') return db.timestamps === true;
  return name === 'deletedAt' ? db.softDelete === true : STORED_KEYS.some((key) => key === name);
}

/** What differs between two records in their stored form. */
export function changesBetween(kind: Schema, before: DataRecord, after: DataRecord): HistoryChange[] {
  return [...differencesWithin(kind.root, [], before, after)].filter(
    ({ path }) => !isBookkeeping(kind, path[0]),
  );
}

/** JSON in which a date is "~" and its ISO text, and text that begins with "~" has another before it. */
export function encodeChanges(changes: readonly HistoryChange[]): string {
  return JSON.stringify(changes, function (this: DataRecord, key, value: unknown) {
    const isMarked = this[key] instanceof Date || (typeof value === 'string' && value.startsWith('~'));
    return isMarked ? `~${value as string}` : value;
  });
}

export function decodeChanges(text: string): HistoryChange[] {
  return JSON.parse(text, (_key, value: unknown) => {
    if (typeof value !== 'string' || !value.startsWith('~')) return value;
    return value.startsWith('~~') ? value.slice(1) : new Date(value.slice(1));
  }) as HistoryChange[];
}
