import {
  createIssue,
  type DataRecord,
  type Field,
  type Issue,
  isPlainObject,
  type PathKey,
} from 'omnischema';
import { storageOf, type Table, valuesAt } from 'omnischema/store';
import type { SqlDialect } from '../sql-text.js';

const LONE_SURROGATE = /\p{Surrogate}/u;

/** UTF-8 has no half of a surrogate pair, and PostgreSQL has no NUL. */
export function isStorableText(text: string, dialect: SqlDialect): boolean {
  return !LONE_SURROGATE.test(text) && (dialect === 'sqlite' || !text.includes('\0'));
}

/** The path to the first thing in a value that the database would refuse or change, if there is one. */
export function findUnstorable(value: unknown, dialect: SqlDialect): PathKey[] | undefined {
  if (typeof value === 'string') return isStorableText(value, dialect) ? undefined : [];
  if (value === undefined || value === null || typeof value === 'boolean') return undefined;
  if (Number.isFinite(value instanceof Date ? value.getTime() : value)) return undefined;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const path = value[index] === undefined ? [] : findUnstorable(value[index], dialect);
      if (path) return [index, ...path];
    }
    return undefined;
  }
  if (!isPlainObject(value)) return [];
  for (const key of Object.keys(value)) {
    const path = isStorableText(key, dialect) ? findUnstorable((value as DataRecord)[key], dialect) : [];
    if (path) return [key, ...path];
  }
  return undefined;
}

/** A B-tree entry of PostgreSQL has at most 2,704 bytes, some of which are its own. */
const LONGEST_INDEX_ENTRY = 2600;

function refusal(source: Table, record: DataRecord, path: PathKey[], fault: string): Issue {
  const field = source.schema.kindOf(record).getField(String(path[0])) ?? source.schema.root;
  return createIssue(field, 'rule', path, { message: `${field.label} ${fault}.` });
}

function byteLength(value: unknown): number {
  if (typeof value === 'string') return Buffer.byteLength(value);
  // Binary JSON takes up to about eight bytes for what text writes in two.
  return typeof value === 'object' && value !== null && !(value instanceof Date)
    ? 4 * Buffer.byteLength(JSON.stringify(value))
    : 8;
}

function findOverlongKey({ idPath, indexes }: Table, record: DataRecord): readonly string[] | undefined {
  if (byteLength(record.id) > LONGEST_INDEX_ENTRY) return idPath.keys;
  for (const { paths } of indexes) {
    let size = 0;
    for (const path of paths) {
      size += path.isMany ? 0 : byteLength(valuesAt(record, path)[0]);
      if (size > LONGEST_INDEX_ENTRY) return path.keys;
    }
  }
  return undefined;
}

/** An imported schema may take any whole number for an integer, and the column has 64 bits. */
function findHugeInteger({ idPath, fields }: Table, record: DataRecord): PathKey[] | undefined {
  const isHuge = (field: Field, value: unknown): boolean =>
    typeof value === 'number' && Math.abs(value) >= 2 ** 63 && storageOf(field) === 'integer';
  if (isHuge(idPath.field, record.id)) return ['id'];
  const field = fields.find((candidate) => isHuge(candidate, record[candidate.name]));
  return field && [field.name];
}

/** What the database cannot hold in a valid record. */
export function unstorableIssues(source: Table, record: DataRecord, dialect: SqlDialect): Issue[] {
  const path = findUnstorable(record, dialect) ?? findHugeInteger(source, record);
  if (path)
    return [refusal(source, record, path, 'holds a character or value that the database cannot store')];
  const overlong = dialect === 'postgres' ? findOverlongKey(source, record) : undefined;
  return overlong ? [refusal(source, record, [...overlong], "is too long for the database's index")] : [];
}
