import { type DataRecord, type Field, getOwn, type PathKey, type Schema } from 'omnischema';
import { childField, isEmbedded } from 'omnischema/fields';
import { isUnresolved } from '../values/fields.js';
import { columnOf, documentPath } from '../values/names.js';
import { inside, type Surroundings } from '../documents/parsing.js';

/** One key of a dotted path, and the field that it names. */
export interface Step {
  readonly path: string;
  readonly field: Field;
  readonly around: Surroundings;
  /** The key is a position in a list or tuple. */
  readonly isPosition: boolean;
}

/** Where a dotted path leads. */
export interface Target {
  readonly key: string;
  /** As far as the path is declared. */
  readonly steps: readonly Step[];
  /** The keys that remain after that. */
  readonly rest: readonly string[];
  /** The record in which the first of the remaining keys is not declared. */
  readonly owner: { readonly schema: Schema; readonly around: Surroundings } | undefined;
}

/** `$`, `$[]` or `$[name]`, which stand for the rows that something else selects. */
export const POSITIONAL = /^\$(?:\[\w*\])?$/;
const INDEX = /^\d+$/;

export function toPath(key: string): PathKey[] {
  return key.split('.').map((part) => (INDEX.test(part) ? Number(part) : part));
}

/** What a judge rules on, or a union holds, can only be checked whole. */
function memberOf(field: Field, key: string): Field | undefined {
  if (field.judge || field.kind === 'union' || field.kind === 'object') return undefined;
  return childField(field, field.kind === 'list' && POSITIONAL.test(key) ? 0 : key);
}

/** The path may begin with a field's name or its column. The target's paths begin with the column. */
export function locate(schema: Schema, given: string): Target {
  const key = documentPath(schema, given);
  const keys = key.split('.');
  const steps: Step[] = [];
  let around = inside(schema);
  let record: Schema | undefined = schema;
  for (const [depth, name] of keys.entries()) {
    const outer = steps.at(-1)?.field;
    const field: Field | undefined = record
      ? childField(
          record.root,
          (depth === 0 && record.fields.find((each) => columnOf(each, true) === name)?.name) || name,
        )
      : outer && memberOf(outer, name);
    if (!field) break;
    const isPosition = outer?.kind === 'list' || outer?.kind === 'tuple';
    steps.push({ path: keys.slice(0, depth + 1).join('.'), field, around, isPosition });
    record = !isUnresolved(field) && isEmbedded(field) ? field.schema : undefined;
    if (record) around = inside(record, around);
  }
  const rest = keys.slice(steps.length);
  return { key, steps, rest, owner: record && rest.length > 0 ? { schema: record, around } : undefined };
}

export function valueAt(record: DataRecord, path: string): unknown {
  return path.split('.').reduce<unknown>((held, key) => getOwn(Object(held), key), record);
}

export function isWithin(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`);
}
