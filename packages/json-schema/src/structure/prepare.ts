import { compileValue, type DataRecord, type ParseOptions, type Parser, setOwn } from 'omnischema';
import { evaluate } from '../verdict/evaluate.js';
import type { Fault } from '../verdict/report.js';
import { descend, isObject, keysOf, valueAt } from '../verdict/values.js';
import { exists } from './finish.js';
import {
  type RecordShape,
  type ScalarShape,
  type Shape,
  type Slot,
  slotOfKey,
  type UnionShape,
} from './shape.js';

const readers = new WeakMap<ScalarShape, Parser>();

/** The core's parser for a shape's type, without the bounds, which are the judge's to report. */
function readerOf(shape: ScalarShape): Parser {
  const { validation, ...definition } = shape.definition;
  const reader =
    readers.get(shape) ??
    compileValue({
      ...definition,
      validation: { scale: validation?.scale, protocols: validation?.protocols },
    } as never);
  readers.set(shape, reader);
  return reader;
}

/** Does to an input what the options `convert` and `unknown: 'strip'` ask for, and refuses nothing. */
export class Preparer {
  readonly #options: ParseOptions;
  /** What each union made of each object, without which nested unions would take exponential time. */
  readonly #outcomes = new Map<UnionShape, Map<unknown, unknown>>();
  /** The lone value that each list is making its one item. */
  readonly #wrapping = new Map<Shape, unknown>();
  /** Why each text that could be read in two ways was left as it is. */
  readonly #ambiguities = new Map<unknown, unknown>();

  constructor(options: ParseOptions) {
    this.#options = { ...options, jit: false };
  }

  prepare({ shape, node }: Pick<Slot, 'shape' | 'node'>, value: unknown, levels: number): unknown {
    const { convert } = this.#options;
    if (value === undefined || value === null) return value;
    if (shape.kind === 'scalar') return convert ? this.#read(shape, value) : value;
    if (convert && typeof value === 'string' && value.trim() === '') return undefined;
    if (shape.kind === 'union') return this.#choose(shape, value, levels);
    const inner = (slot: Slot | undefined, member: unknown): unknown =>
      slot ? this.prepare(slot, member, descend(levels)) : member;

    if (shape.kind === 'record') return isObject(value) ? this.#record(shape, value, levels) : value;
    if (shape.kind === 'tuple')
      return Array.isArray(value) ? value.map((item, index) => inner(shape.members[index], item)) : value;
    if (shape.kind === 'map')
      return isObject(value)
        ? Object.fromEntries(keysOf(value).map((key) => [key, inner(shape.item, value[key])]))
        : value;
    if (Array.isArray(value)) return value.map((item) => inner(shape.item, item));
    // A schema that names no type takes a lone value as it is, and a list of itself would wrap one for ever.
    if (!convert || this.#wrapping.get(shape) === value || evaluate(node, value, levels)) return value;
    this.#wrapping.set(shape, value);
    const item = inner(shape.item, value);
    this.#wrapping.delete(shape);
    return [item];
  }

  /** The fault of a prepared value, with its true cause if that is ambiguous text. */
  explain(fault: Fault, prepared: unknown): Fault {
    const cause = this.#ambiguities.get(valueAt(prepared, fault.path));
    const isUnread = cause !== undefined && (fault.code === 'type' || fault.code === 'format');
    return isUnread ? { path: fault.path, code: 'ambiguous', params: { cause } } : fault;
  }

  #read(shape: ScalarShape, value: unknown): unknown {
    if (typeof value === 'object' && !(value instanceof Date)) return value;
    const result = readerOf(shape).safeParse(value, this.#options);
    if (result.success) return result.data;
    // The standard may take what the core's type refuses, such as a "urn:" for a URI.
    const kept = typeof value === 'string' ? value.trim() : value;
    const ambiguity = result.issues.find(({ code }) => code === 'ambiguous');
    if (ambiguity) this.#ambiguities.set(kept, ambiguity.params.cause);
    return kept;
  }

  #record(shape: RecordShape, record: DataRecord, levels: number): DataRecord {
    const { convert, unknown } = this.#options;
    const prepared: DataRecord = {};
    for (const key of keysOf(record)) {
      const slot = slotOfKey(shape, key);
      if (!slot && unknown === 'strip') continue;
      const value = slot ? this.prepare(slot, record[key], descend(levels)) : record[key];
      if (value !== undefined) setOwn(prepared, key, value);
    }
    const stale: string[] = [];
    for (const [name, property] of convert ? shape.properties : []) {
      const isGiven = Object.hasOwn(prepared, name);
      // A form shows a default in the blank control, so blank stands for it even where the key is required.
      if (!isGiven && property.isRequired && property.default !== undefined && exists(property, prepared))
        setOwn(prepared, name, property.default);
      if (isGiven && !exists(property, prepared)) stale.push(name);
    }
    if (stale.length > 0 && !evaluate(shape.node, prepared, levels))
      for (const name of stale) delete prepared[name];
    return prepared;
  }

  /** A member that takes the value as it is goes before one that has to change it. */
  #choose(shape: UnionShape, value: unknown, levels: number): unknown {
    const outcomes = this.#outcomes.get(shape) ?? new Map<unknown, unknown>();
    this.#outcomes.set(shape, outcomes);
    if (outcomes.has(value)) return outcomes.get(value);
    // A list that holds itself would otherwise wrap a lone value for ever.
    outcomes.set(value, value);
    const exact = shape.members.find(({ node }) => evaluate(node, value, levels));
    for (const member of exact ? [exact] : shape.members) {
      const prepared = this.prepare(member, value, levels);
      if (!evaluate(member.node, prepared, levels)) continue;
      outcomes.set(value, prepared);
      break;
    }
    return outcomes.get(value);
  }
}
