import type { PathKey, Schema } from 'omnischema';
import { cached, createValueMapper, isReference } from 'omnischema/fields';
import { type Row, tableSchemaOf } from 'omnischema/store';
import type { Batches } from './migrator.js';
import { Hashes } from './hashes.js';

export interface Reference {
  readonly path: PathKey[];
  /** The name of a table. */
  readonly target: string;
  readonly id: string;
}

/** Unions are selected so that the walk stops there: a value in one need not be meant as an id. */
const references = createValueMapper((field) => field.kind === 'union' || isReference(field));

export function referencesIn({ root }: Schema, row: Row): Reference[] {
  const found: Reference[] = [];
  references.map(root, row, (value, field, path) => {
    if (isReference(field) && typeof value !== 'object')
      found.push({
        path: [...path],
        target: tableSchemaOf(field.schema).collectionName as string,
        id: `${value as string}`,
      });
    return value;
  });
  return found;
}

/** The ids of each table, read when they are first needed. */
export class Targets {
  readonly #read: (table: string) => Batches;
  readonly #ids = new Map<string, Promise<Hashes>>();

  constructor(read: (table: string) => Batches) {
    this.#read = read;
  }

  async missingAmong(candidates: readonly Reference[]): Promise<Reference[]> {
    const missing: Reference[] = [];
    for (const reference of candidates) {
      const ids = await cached(this.#ids, reference.target, () => this.#load(reference.target));
      if (ids.occurrences(reference.id) === 0) missing.push(reference);
    }
    return missing;
  }

  async #load(table: string): Promise<Hashes> {
    const ids = new Hashes();
    for await (const rows of this.#read(table)) for (const { id } of rows) ids.add(String(id));
    return ids;
  }
}
