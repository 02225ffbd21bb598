import {
  compileValue,
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  type PathKey,
  type Schema,
  setOwn,
  type UnionField,
} from 'omnischema';
import { cached } from '../cached.js';
import { isReference, isStored } from '../tables/paths.js';
import { fieldsWithin } from '../tables/reach.js';

/**
 * Returns what takes the value's place. `fields` holds its field, or within a union each member that takes it.
 * `path` changes as the walk goes on.
 */
export type Visit = (
  value: unknown,
  fields: readonly [Field, ...Field[]],
  path: readonly PathKey[],
) => unknown;

/** The members of a union, and of the unions among them. */
function choicesOf(union: UnionField): Field[] {
  const found = new Set<Field>(union.members);
  for (const member of found)
    if (member.kind === 'union') for (const inner of member.members) found.add(inner);
  return [...found].filter(({ kind }) => kind !== 'union');
}

export function patternFieldFor(schema: Schema, key: string): Field | undefined {
  return schema.patternFields.find(({ pattern }) => pattern.test(key))?.field;
}

/** Visits the values of certain fields wherever they lie in a record, entering only what can hold some. */
export class Walker {
  readonly #isTarget: (field: Field) => boolean;
  readonly #reaches = new WeakMap<Field, boolean>();
  readonly #relevant = new WeakMap<Schema, readonly Field[]>();

  constructor(isTarget: (field: Field) => boolean) {
    this.#isTarget = isTarget;
  }

  /** Changes the record in place. */
  walk(schema: Schema, record: DataRecord, visit: Visit): void {
    this.#record(schema, record, visit, []);
  }

  /** False if no record of the schema has anything to visit. */
  concerns(schema: Schema): boolean {
    return this.#leadsToTarget(schema.root);
  }

  #leadsToTarget(field: Field): boolean {
    // The descendants of a family may add any field.
    const mayHold = (inner: Field): boolean =>
      this.#isTarget(inner) ||
      (inner.kind === 'object' && !inner.isReference && inner.schema.db.inheritance === 'single');
    return cached(this.#reaches, field, () => fieldsWithin(field).some(mayHold));
  }

  #record(schema: Schema, record: DataRecord, visit: Visit, path: PathKey[]): void {
    const kind = schema.kindOf(record);
    const fields = cached(this.#relevant, kind, () =>
      kind.fields.filter((field) => isStored(field) && this.#leadsToTarget(field)),
    );
    for (const field of fields) this.#member(field, record, field.name, visit, path);
    if (kind.patternFields.length === 0) return;
    for (const key of Object.keys(record)) {
      const field = kind.getField(key) ? undefined : patternFieldFor(kind, key);
      if (field) this.#member(field, record, key, visit, path);
    }
  }

  #member(field: Field, holder: object, key: PathKey, visit: Visit, path: PathKey[]): void {
    const value = getOwn(holder, key as string);
    if (value === undefined || value === null) return;
    path.push(key);
    const replacement = this.#value(field, value, visit, path);
    path.pop();
    if (replacement !== value) setOwn(holder, key as string, replacement);
  }

  #value(field: Field, value: unknown, visit: Visit, path: PathKey[]): unknown {
    if (this.#isTarget(field)) return visit(value, [field], path);
    if (!this.#leadsToTarget(field)) return value;
    if (field.kind === 'union') return this.#choice(field, value, visit, path);
    if (Array.isArray(value)) {
      for (const index of value.keys()) {
        const item = field.kind === 'tuple' ? field.members[index] : field.kind === 'list' && field.item;
        if (item) this.#member(item, value, index, visit, path);
      }
    } else if (isPlainObject(value)) {
      if (field.kind === 'object') this.#record(field.schema, value, visit, path);
      if (field.kind === 'map')
        for (const key of Object.keys(value)) this.#member(field.item, value, key, visit, path);
    }
    return value;
  }

  #choice(union: UnionField, value: unknown, visit: Visit, path: PathKey[]): unknown {
    const choices = choicesOf(union);
    const takers = choices.filter((member) => compileValue(member).is(value));
    const [first, ...others] = takers;
    if (first && this.#isTarget(first)) return visit(value, [first, ...others], path);
    // No member takes a stored value that holds a hash or an undeclared key, so then each one is tried.
    const entered =
      !first || union.mode === 'allOf' ? choices.filter((member) => !isReference(member)) : [first];
    return entered.reduce((current, member) => this.#value(member, current, visit, path), value);
  }
}
