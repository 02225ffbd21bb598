import type { FieldProps } from '../fields/spec.js';
import { type DataRecord, isPlainObject, setOwn, snapshot, toList } from './objects.js';

/** The keys that say what a field holds. They are no props, and are never inherited. */
export const STRUCTURE_KEYS = ['type', 'schema', 'enum', 'anyOf', 'oneOf', 'allOf', 'tuple', 'map'] as const;

const toNumber = (bound: unknown): number =>
  typeof bound === 'string'
    ? Date.parse(/^\d\d:/.test(bound) ? `1970-01-01T${bound}Z` : bound)
    : Number(bound);

function accumulate(key: string, inherited: unknown, own: unknown): unknown {
  if (key === 'pattern' || key === 'rules')
    return Object.freeze([...new Set([...toList(inherited), ...toList(own)])]);
  if (key === 'message' && isPlainObject(inherited) && isPlainObject(own))
    return Object.freeze({ ...inherited, ...own });
  if (key === 'min' || key === 'minItems') return toNumber(inherited) > toNumber(own) ? inherited : own;
  if (key === 'max' || key === 'maxItems') return toNumber(inherited) < toNumber(own) ? inherited : own;
  return own;
}

function mergeNamespace(inherited: DataRecord, own: DataRecord, accumulates: boolean): DataRecord {
  const merged = { ...inherited };
  for (const [key, value] of Object.entries(own)) {
    if (value === undefined) continue;
    setOwn(merged, key, accumulates && key in inherited ? accumulate(key, inherited[key], value) : value);
  }
  return Object.freeze(merged);
}

/** Checks accumulate; for everything else, within namespaces too, the nearer layer wins. */
export function mergeProps(inherited: FieldProps, own: FieldProps): FieldProps {
  const merged: DataRecord = { ...inherited };
  for (const key of Object.keys(own)) {
    if (own[key] === undefined || (STRUCTURE_KEYS as readonly string[]).includes(key)) continue;
    const [before, value] = [merged[key], snapshot(own[key])];
    const isNamespace =
      key !== 'default' && key !== 'currency' && isPlainObject(before) && isPlainObject(value);
    merged[key] = isNamespace ? mergeNamespace(before, value, key === 'validation') : value;
  }
  const required = own.required ?? own.validation?.required;
  if (required !== undefined) merged.required = required;
  return Object.freeze(merged);
}
