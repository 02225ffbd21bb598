import { DefinitionError, type Field, type Schema } from 'omnischema';
import { columnNameOf } from 'omnischema/store';
import type { SqlDialect } from '../sql-text.js';
import { isStorableText } from '../values/unstorable.js';

/** PostgreSQL cuts a longer name, in bytes, without an error. */
export const LONGEST_NAME = 63;
const SYSTEM_COLUMNS = ['tableoid', 'xmin', 'cmin', 'xmax', 'cmax', 'ctid'];
const RESERVED_TABLE = /^(?:omnischema|sqlite|pg)_/i;

const byteLength = (text: string): number => new TextEncoder().encode(text).length;

/** FNV-1a. It only has to be the same in every release. */
export function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/**
 * A name for a join table, constraint or index, in PostgreSQL's own style: `Contacts_email_key`. Where that could
 * be too long, or stand for other parts too, a hash of the parts goes into it.
 */
export function derivedName(parts: readonly string[], suffix = ''): string {
  const plain = parts.join('_');
  const ending = suffix && `_${suffix}`;
  const isAmbiguous = parts.slice(1).some((part) => part.includes('_', 1));
  if (!isAmbiguous && byteLength(plain + ending) <= LONGEST_NAME) return plain + ending;
  const hashed = `_${shortHash(JSON.stringify(parts))}${ending}`;
  const kept = Array.from(plain);
  while (byteLength(kept.join('') + hashed) > LONGEST_NAME) kept.pop();
  return kept.join('') + hashed;
}

/** The keys of a `Column` that say which it is. */
export function columnNaming(field: Field): { name: string; field?: string } {
  const name = columnNameOf(field);
  return name === field.name ? { name } : { name, field: field.name };
}

/** True if the schema's table is another program's, which is used as it is. */
export function isExternal(schema: Schema): boolean {
  return schema.db.external === true;
}

export function refuse(place: string, fault: string): never {
  throw new DefinitionError(`${place}: ${fault}`);
}

/** The names of one table's columns, or of a database's tables and indexes. */
export class Namespace {
  readonly #dialect: SqlDialect;
  readonly #places = new Map<string, string>();

  constructor(dialect: SqlDialect) {
    this.#dialect = dialect;
  }

  /** Takes a name for `place`, or throws a `DefinitionError` that says why the database cannot have it. */
  claim(name: string, place: string): void {
    if (name === '' || !isStorableText(name, 'postgres'))
      refuse(place, 'SQL cannot carry this name. Rename it.');
    if (this.#dialect === 'postgres' && byteLength(name) > LONGEST_NAME)
      refuse(place, `a PostgreSQL name has at most ${LONGEST_NAME} bytes. Shorten it.`);
    const key = this.#dialect === 'sqlite' ? name.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : name;
    const other = this.#places.get(key);
    if (other !== undefined)
      refuse(place, `to the database, "${name}" is also the name of ${other}. Rename one.`);
    this.#places.set(key, place);
  }

  claimTable(name: string, place: string): void {
    if (RESERVED_TABLE.test(name))
      refuse(place, 'names that begin so are kept for system tables. Rename it.');
    this.claim(name, place);
  }

  claimColumn(name: string, place: string): void {
    const isSystem = this.#dialect === 'postgres' && SYSTEM_COLUMNS.includes(name);
    if (isSystem || name === '__proto__')
      refuse(place, `"${name}" cannot be the name of a field's column. Rename it.`);
    this.claim(name, place);
  }
}
