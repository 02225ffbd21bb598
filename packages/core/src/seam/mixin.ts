import { type Field, internalsOf } from '../fields/field.js';
import { refuseDefinition } from '../issues/errors.js';
import { Catalogue } from '../compile/catalogue.js';
import { compileSchema } from '../compile/compile-schema.js';
import type { Schema } from '../schema/schema.js';
import { cached, type DataRecord, isPlainObject, toList } from '../support/objects.js';
import type { DataType } from '../types/data-type.js';

/** A property path that must be truthy, a partial object, a predicate, a list that must all hold, or logic. */
export type Matcher<Target> =
  | string
  | ((target: Target) => unknown)
  | readonly Matcher<Target>[]
  | { readonly $and: readonly Matcher<Target>[] }
  | { readonly $or: readonly Matcher<Target>[] }
  | { readonly $not: Matcher<Target> }
  | { readonly [property: string]: unknown };

/** One member to add. It takes its function's name. */
export interface Mixin<Target> {
  readonly func?: (this: Target, ...parameters: never[]) => unknown;
  readonly get?: (this: Target) => unknown;
  readonly set?: (this: Target, value: never) => void;
  readonly matches?: Matcher<Target>;
}

export interface Mixins {
  readonly onSchema?: Mixin<Schema> | readonly Mixin<Schema>[];
  readonly onField?: Mixin<Field> | readonly Mixin<Field>[];
  readonly onType?: Mixin<DataType> | readonly Mixin<DataType>[];
}

function valueAt(target: unknown, path: string): unknown {
  return path.split('.').reduce((value, key) => (value as DataRecord | undefined)?.[key], target);
}

function resembles(actual: unknown, expected: unknown): boolean {
  if (!isPlainObject(expected) && !Array.isArray(expected)) return actual === expected;
  return Object.entries(expected).every(([path, part]) => resembles(valueAt(actual, path), part));
}

function matches(matcher: unknown, target: unknown): boolean {
  const holds = (part: unknown): boolean => matches(part, target);
  if (matcher === undefined) return true;
  if (typeof matcher === 'string') return !!valueAt(target, matcher);
  if (typeof matcher === 'function') return !!matcher(target);
  if (Array.isArray(matcher)) return matcher.every(holds);
  const { $and, $or, $not, ...partial } = matcher as DataRecord;
  return (
    holds($and) &&
    ($or === undefined || toList($or).some(holds)) &&
    ($not === undefined || !holds($not)) &&
    resembles(target, partial)
  );
}

interface Candidate extends Mixin<unknown> {
  readonly applies: (target: never) => boolean;
}

/** For each prototype and name, the members that were offered, the latest first. */
const offered = new Map<object, Map<string, Candidate[]>>();

/** One accessor picks the member when it is used, so it reaches frozen fields, and whatever is defined later. */
function candidatesFor(sample: object, name: string): Candidate[] {
  const prototype = Object.getPrototypeOf(sample) as object;
  return cached(
    cached(offered, prototype, () => new Map<string, Candidate[]>()),
    name,
    () => {
      if (name in sample)
        refuseDefinition('mixin', `"${name}" is a built-in member. Give the function another name.`);
      const candidates: Candidate[] = [];
      Object.defineProperty(prototype, name, {
        get(this: never) {
          const found = candidates.find(({ func, get, applies }) => (func ?? get) && applies(this));
          return found?.func ?? found?.get?.call(this);
        },
        set(this: never, value: never) {
          const found = candidates.find(({ set, applies }) => set && applies(this));
          if (found) found.set?.call(this, value);
          else
            Object.defineProperty(this, name, {
              value,
              writable: true,
              enumerable: true,
              configurable: true,
            });
        },
      });
      return candidates;
    },
  );
}

function addTo<Target extends object>(
  sample: Target,
  given: Mixin<Target> | readonly Mixin<Target>[] | undefined,
  belongs: (target: Target) => boolean,
): void {
  for (const member of toList(given)) {
    const name = (member.func ?? member.get ?? member.set)?.name;
    if (!name || ['func', 'get', 'set'].includes(name)) {
      refuseDefinition(
        'mixin',
        'each member needs a named function, as in { func: function describe() { … } }.',
      );
    }
    const applies = (target: Target): boolean => belongs(target) && matches(member.matches, target);
    candidatesFor(sample, name).unshift({ ...member, applies } as Candidate);
  }
}

/** Adds members to the schemas, fields and types of one catalogue, or of all. */
export function addMixins({ onSchema, onField, onType }: Mixins, only?: Catalogue): void {
  // Samples show the members that each instance holds itself, which would hide a mixed-in one.
  const sample = compileSchema({ field: 'Any' }, {}, new Catalogue());
  addTo(sample, onSchema, (schema) => !only || schema.parts.catalogue === only);
  addTo(sample.fields[0] as Field, onField, (field) => !only || internalsOf(field).catalogue === only);
  addTo(sample.parts.catalogue.types.Any as DataType, onType, (type) => !only || type.catalogue === only);
}

/**
 * Adds members to the schemas, fields and types of every registry, whenever they were or will be defined.
 *
 * @example
 * mixin({ onSchema: { func: function countFields() { return this.fields.length; } } });
 */
export function mixin(mixins: Mixins): void {
  addMixins(mixins);
}
