import { compileValue, type DataRecord, type ParseOptions, type Parser, setOwn } from 'omnischema';
import { cached, memoize } from 'omnischema/fields';
import { evaluate } from '../validate/evaluate.js';
import type { Fault } from '../validate/report.js';
import { descend, isObject, keysOf, valueAt } from '../values.js';
import { exists } from './finish.js';
import {
  type RecordStructure,
  type ScalarStructure,
  type Structure,
  type Slot,
  slotOfKey,
  type UnionStructure,
} from './structure.js';

/** The core's parser for a structure's type, without the bounds, which are the judge's to report. */
const readerOf = memoize(({ definition }: ScalarStructure): Parser => {
  const { scale, protocols } = definition.validation ?? {};
  return compileValue({ ...definition, validation: { scale, protocols } } as never);
});

/** Does to an input what the options `convert` and `unknown: 'strip'` ask for, and refuses nothing. */
export class Preparer {
  readonly #options: ParseOptions;
  /** What each union made of each object, without which nested unions would take exponential time. */
  readonly #outcomes = new Map<UnionStructure, Map<unknown, unknown>>();
  /** The scalar that each list is making its one item. */
  readonly #wrapping = new Map<Structure, unknown>();
  /** Why each text that could be read in two ways was left as it is. */
  readonly #ambiguities = new Map<unknown, unknown>();

  constructor(options: ParseOptions) {
    this.#options = { ...options, jit: false };
  }

  prepare({ structure, node }: Pick<Slot, 'structure' | 'node'>, value: unknown, levels: number): unknown {
    const { convert } = this.#options;
    if (value === undefined || value === null) return value;
    if (structure.kind === 'scalar') return convert ? this.#read(structure, value) : value;
    if (convert && typeof value === 'string' && value.trim() === '') return undefined;
    if (structure.kind === 'union') return this.#choose(structure, value, levels);
    const inner = (slot: Slot | undefined, member: unknown): unknown =>
      slot ? this.prepare(slot, member, descend(levels)) : member;

    if (structure.kind === 'record') return isObject(value) ? this.#record(structure, value, levels) : value;
    if (structure.kind === 'tuple')
      return Array.isArray(value) ? value.map((item, index) => inner(structure.members[index], item)) : value;
    if (structure.kind === 'map')
      return isObject(value)
        ? Object.fromEntries(keysOf(value).map((key) => [key, inner(structure.item, value[key])]))
        : value;
    if (Array.isArray(value)) return value.map((item) => inner(structure.item, item));
    // A schema that names no type takes a scalar as it is, and a list of itself would wrap one for ever.
    if (!convert || this.#wrapping.get(structure) === value || evaluate(node, value, levels)) return value;
    this.#wrapping.set(structure, value);
    const item = inner(structure.item, value);
    this.#wrapping.delete(structure);
    return [item];
  }

  /** The fault of a prepared value, with its true cause if that is ambiguous text. */
  explain(fault: Fault, prepared: unknown): Fault {
    const cause = this.#ambiguities.get(valueAt(prepared, fault.path));
    const isUnread = cause !== undefined && (fault.code === 'type' || fault.code === 'format');
    return isUnread ? { path: fault.path, code: 'ambiguous', params: { cause } } : fault;
  }

  #read(structure: ScalarStructure, value: unknown): unknown {
    if (typeof value === 'object' && !(value instanceof Date) && !structure.dateType) return value;
    const result = readerOf(structure).safeParse(value, this.#options);
    if (result.success) return result.data;
    // The standard may take what the core's type refuses, such as a "urn:" for a URI.
    const kept = typeof value === 'string' ? value.trim() : value;
    const ambiguity = result.issues.find(({ code }) => code === 'ambiguous');
    if (ambiguity) this.#ambiguities.set(kept, ambiguity.params.cause);
    return kept;
  }

  #record(structure: RecordStructure, record: DataRecord, levels: number): DataRecord {
    const { convert, unknown } = this.#options;
    const prepared: DataRecord = {};
    for (const key of keysOf(record)) {
      const slot = slotOfKey(structure, key);
      if (!slot && unknown === 'strip') continue;
      const value = slot ? this.prepare(slot, record[key], descend(levels)) : record[key];
      if (value !== undefined) setOwn(prepared, key, value);
    }
    const stale: string[] = [];
    for (const [name, property] of convert ? structure.properties : []) {
      const isGiven = Object.hasOwn(prepared, name);
      // A form shows a default in the blank control, so blank stands for it even where the key is required.
      if (!isGiven && property.isRequired && property.default !== undefined && exists(property, prepared))
        setOwn(prepared, name, property.default);
      if (isGiven && !exists(property, prepared)) stale.push(name);
    }
    if (stale.length > 0 && !evaluate(structure.node, prepared, levels))
      for (const name of stale) delete prepared[name];
    return prepared;
  }

  /** A member that takes the value as it is goes before one that has to change it. */
  #choose(structure: UnionStructure, value: unknown, levels: number): unknown {
    const outcomes = cached(this.#outcomes, structure, () => new Map<unknown, unknown>());
    if (outcomes.has(value)) return outcomes.get(value);
    // A list that holds itself would otherwise wrap a scalar for ever.
    outcomes.set(value, value);
    const exact = structure.members.find(({ node }) => evaluate(node, value, levels));
    for (const member of exact ? [exact] : structure.members) {
      const prepared = this.prepare(member, value, levels);
      if (!evaluate(member.node, prepared, levels)) continue;
      outcomes.set(value, prepared);
      break;
    }
    return outcomes.get(value);
  }
}
