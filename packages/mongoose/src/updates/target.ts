import { type DataRecord, type Field, getOwn, type PathKey, type Schema } from 'omnischema';
import { isEmbedded, isUnresolved } from '../values/fields.js';
import { inside, type Surroundings } from '../values/parsing.js';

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

function memberOf(field: Field, key: string): Field | undefined {
  if (field.judge) return undefined;
  if (field.kind === 'list') return INDEX.test(key) || POSITIONAL.test(key) ? field.item : undefined;
  if (field.kind === 'tuple') return INDEX.test(key) ? field.members[Number(key)] : undefined;
  return field.kind === 'map' ? field.item : undefined;
}

export function locate(schema: Schema, key: string): Target {
  const keys = key.split('.');
  const steps: Step[] = [];
  let around = inside(schema);
  let record: Schema | undefined = schema;
  for (const [depth, name] of keys.entries()) {
    const outer = steps.at(-1)?.field;
    const field: Field | undefined = record
      ? (record.getField(depth === 0 && name === '_id' ? 'id' : name) ??
        record.patternFields.find(({ pattern }) => pattern.test(name))?.field)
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
  const inside = (held: unknown, key: string): unknown =>
    typeof held === 'object' && held !== null ? getOwn(held, key) : undefined;
  return path.split('.').reduce(inside, record);
}

export function isWithin(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`);
}
