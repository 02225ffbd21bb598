import type { Field, UnionField } from '../fields/field.js';
import { isStored, storedFieldsWithin } from '../fields/storage.js';
import { alternativesOf, childField, isEmbedded, isReference } from '../fields/tree.js';
import { ValidationError } from '../issues/errors.js';
import type { PathKey } from '../issues/issue.js';
import { createIssue } from '../issues/problem.js';
import { parserOf } from '../schema/parser.js';
import type { Schema } from '../schema/schema.js';
import { DEPTH_CEILING } from '../support/limits.js';
import { type DataRecord, getOwn, isPlainObject, memoize, setOwn } from '../support/objects.js';

/**
 * Returns what takes a value's place; `undefined` removes its key. `path` changes as the walk goes on, so copy it
 * to keep it. Within a union, `rivals` are the later members that would take the value too.
 */
export type Replacer = (
  value: unknown,
  field: Field,
  path: readonly PathKey[],
  rivals: readonly Field[],
) => unknown;

export interface ValueMapper {
  /** False if no value of the field can hold anything to replace. */
  readonly reaches: (field: Field) => boolean;
  /** The value with its selected parts replaced. Only what changes is copied, and `value` is left as it is. */
  readonly map: <Value>(field: Field, value: Value, replace: Replacer) => Value;
}

interface Walk {
  readonly replace: Replacer;
  readonly path: PathKey[];
}

/**
 * Maps the values of the selected fields wherever a record stores them: in embedded records and their subtypes,
 * pattern fields, lists, maps, tuples and unions. It skips `null` and `undefined`, and does not enter references.
 * Make a mapper once, as it remembers which fields lead anywhere.
 *
 * @example
 * const secrets = createValueMapper(isSecret);
 * secrets.map(User.root, { name: 'Ada', password: 'x' }, () => '***'); // { name: 'Ada', password: '***' }
 */
export function createValueMapper(selects: (field: Field) => boolean): ValueMapper {
  // A subtype that is compiled later may add any field.
  const mayHold = (field: Field): boolean =>
    selects(field) || (isEmbedded(field) && field.schema.db.inheritance === 'single');
  const reaches = memoize((field: Field) => storedFieldsWithin(field).some(mayHold));
  const relevantNames = memoize((schema: Schema) =>
    schema.fields.filter((field) => isStored(field) && reaches(field)).map(({ name }) => name),
  );

  function keysToEnter(field: Field, value: unknown): Iterable<PathKey> {
    if (field.kind === 'list' || field.kind === 'tuple') return Array.isArray(value) ? value.keys() : [];
    if (!isPlainObject(value)) return [];
    if (field.kind !== 'object') return Object.keys(value);
    const schema = field.schema.kindOf(value);
    if (schema.patternFields.length === 0) return relevantNames(schema);
    return [...relevantNames(schema), ...Object.keys(value).filter((key) => !schema.getField(key))];
  }

  function mapChildren(field: Field, value: object, walk: Walk): unknown {
    if (walk.path.length > DEPTH_CEILING)
      throw new ValidationError([createIssue(field, 'limit', [...walk.path], { maxDepth: DEPTH_CEILING })]);
    let result = value;
    for (const key of keysToEnter(field, value)) {
      const [child, given] = [childField(field, key, value), getOwn(value, key as string)];
      walk.path.push(key);
      const mapped = child ? mapValue(child, given, walk) : given;
      walk.path.pop();
      if (Object.is(mapped, given)) continue;
      if (result === value) result = Array.isArray(value) ? [...value] : { ...value };
      if (mapped === undefined && !Array.isArray(result)) delete (result as DataRecord)[key];
      else setOwn(result, key as string, mapped);
    }
    return result;
  }

  function mapUnion(union: UnionField, value: unknown, walk: Walk): unknown {
    const members = alternativesOf(union);
    const [taker, ...rivals] = members.filter((member) => parserOf(member).is(value));
    if (taker && selects(taker)) return walk.replace(value, taker, walk.path, rivals);
    // No member takes a stored value that holds a custom hash or an undeclared key, so then each one is tried.
    const entered = !taker || union.mode === 'allOf' ? members.filter((next) => !isReference(next)) : [taker];
    return entered.reduce((current, member) => mapValue(member, current, walk), value);
  }

  function mapValue(field: Field, value: unknown, walk: Walk): unknown {
    if (value === undefined || value === null || !reaches(field)) return value;
    if (selects(field)) return walk.replace(value, field, walk.path, []);
    if (field.kind === 'union') return mapUnion(field, value, walk);
    return typeof value === 'object' ? mapChildren(field, value, walk) : value;
  }

  return {
    reaches,
    map: (field, value, replace) => mapValue(field, value, { replace, path: [] }) as typeof value,
  };
}
