import { createHash } from 'node:crypto';
import { comparedType, isOfType } from 'omnischema/conditions';
import { encodedField, isReference } from 'omnischema/fields';
import type { SortKey } from '../driver.js';
import { refuse } from '../support/refusals.js';
import type { Table } from '../tables/tables.js';

const SIGNATURE_LENGTH = 8;
const LAST_YEAR = 9999;
const DAY = 86_400_000;

/** Tells the cursors of one order from those of another. It keeps no secret: a cursor grants nothing. */
function signatureOf({ name }: Table, sort: readonly SortKey[]): string {
  const keys = sort.map(({ via = [], path, descending, collate }) => [
    via.map((join) => join.path.keys),
    path.keys,
    descending,
    collate === true,
  ]);
  return createHash('sha256')
    .update(JSON.stringify([name, keys]))
    .digest('base64url')
    .slice(0, SIGNATURE_LENGTH);
}

export function writeCursor(table: Table, sort: readonly SortKey[], values: readonly unknown[]): string {
  const plain = values.map((value) => (value instanceof Date ? value.getTime() : value));
  return Buffer.from(JSON.stringify([signatureOf(table, sort), ...plain])).toString('base64url');
}

/** The stored value that a part of a cursor stands for, or `undefined` if the key cannot have it. */
function readValue({ path: { field } }: SortKey, value: unknown): unknown {
  if (value === null) return value;
  const type = comparedType(field);
  if (type === 'String' || type === 'Boolean') return typeof value === type.toLowerCase() ? value : undefined;
  if (type === 'Number') {
    const isWhole = isReference(field) || isOfType(encodedField(field, 'stored'), 'Integer');
    return (isWhole ? Number.isSafeInteger(value) : Number.isFinite(value)) ? value : undefined;
  }
  const time = Number.isSafeInteger(value) ? (value as number) : NaN;
  if (type === 'Time' && !(time >= 0 && time < DAY)) return undefined;
  const date = new Date(time);
  return date.getUTCFullYear() >= 1 && date.getUTCFullYear() <= LAST_YEAR ? date : undefined;
}

function decode(cursor: unknown): unknown[] {
  try {
    const parts: unknown = JSON.parse(
      Buffer.from(typeof cursor === 'string' ? cursor : '', 'base64url').toString(),
    );
    return Array.isArray(parts) ? parts : [];
  } catch {
    return [];
  }
}

/** The values for `Query.after`. */
export function readCursor(table: Table, sort: readonly SortKey[], cursor: unknown): unknown[] {
  const [signature, ...parts] = decode(cursor);
  const values = sort.map((key, index) => readValue(key, parts[index]));
  const isWhole = parts.length === sort.length && !values.includes(undefined) && values.at(-1) !== null;
  if (isWhole && signature === signatureOf(table, sort)) return values;
  return refuse(['after'], 'format', '"after" is the "next" of a page with the same "sort" and "collate".');
}
