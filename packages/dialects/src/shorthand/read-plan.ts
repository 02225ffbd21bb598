import {
  type DataRecord,
  DataType,
  DefinitionError,
  type EnumValue,
  type FieldDefinition,
  getOwn,
  isPlainObject,
  Schema,
  Types,
  ValueSchema,
} from 'omnischema';
import { MAX_DEPTH, TOO_DEEP } from '../support/limits.js';
import { BigIntType } from '../support/native-types.js';
import {
  type Calculator,
  intersect,
  type PlanNode,
  type Predicate,
  type Structure,
  type Annotations,
} from './node.js';
import { looksLikePattern, readPattern } from './pattern.js';

/** A fault of a sample or of a plan. The path reads as in code: `root.rows[2].name`. */
export interface Report {
  path: string;
  message: string;
}

/** A plan that has been read. */
interface Reading {
  readonly node: PlanNode;
  readonly warnings: readonly Report[];
}

/** The reading behind each shorthand schema, so that one can stand in the plan of another. */
export const readings = new WeakMap<object, Reading>();

const TYPE_NAMES: Readonly<Record<string, FieldDefinition>> = {
  string: { type: 'String' },
  number: { type: 'Number' },
  boolean: { type: 'Boolean' },
  bigint: { type: BigIntType },
  null: { enum: [null] },
  any: { type: 'Any', nullable: true },
};
const COMMON_KEYS = ['$type', '$required', '$rules', '$id', '$meta', 'isPattern'];
const EXTRA_KEYS: Readonly<Record<string, string[]>> = {
  array: ['items'],
  set: ['items'],
  union: ['types', 'condition'],
};
/** Other notations name types with these. As calculations they would let any value pass. */
const CONSTRUCTORS = new Set<unknown>([String, Number, Boolean, BigInt, Date, Array, Set, Object]);
const PLAIN: Annotations = { required: true, rules: [] };

const withoutMark = (name: string): string => name.replace(/^\?/, '');

function typeNamed(name: string): FieldDefinition | undefined {
  const type = getOwn(Types, name);
  return (getOwn(TYPE_NAMES, name) as FieldDefinition) ?? (type instanceof DataType ? { type } : undefined);
}

const isTypeName = (name: unknown): boolean => typeof name === 'string' && !!typeNamed(withoutMark(name));

function isOption(value: unknown): value is EnumValue {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

class PlanReader {
  readonly warnings: Report[] = [];
  readonly #known = new Map<unknown, PlanNode>();
  #depth = 0;

  value(plan: unknown, path: string): PlanNode {
    if (typeof plan === 'string') return this.#named(plan, path);
    if (this.#depth === MAX_DEPTH) throw new DefinitionError(`${path} ${TOO_DEEP}`);
    this.#depth++;
    const node = this.#known.get(plan) ?? this.#composite(plan, path);
    this.#depth--;
    if (node.kind !== 'fault') this.#known.set(plan, node);
    return node;
  }

  #named(text: string, path: string): PlanNode {
    const field = typeNamed(withoutMark(text));
    const node: PlanNode = field
      ? { ...PLAIN, kind: 'type', field }
      : this.#fault(path, `There is no type "${withoutMark(text)}".`);
    return { ...node, required: !text.startsWith('?') };
  }

  #composite(plan: unknown, path: string): PlanNode {
    const reading = readings.get(plan as object);
    if (reading) {
      for (const warning of reading.warnings)
        this.#warn(path + warning.path.slice('root'.length), warning.message);
      return reading.node;
    }
    if (plan instanceof DataType || plan instanceof Schema || plan instanceof ValueSchema) {
      return { ...PLAIN, kind: 'type', field: { type: plan } };
    }
    if (Array.isArray(plan)) return this.#brackets(plan, path);
    if (CONSTRUCTORS.has(plan)) return this.#fault(path, "Name the type as text, such as 'string'.");
    if (typeof plan === 'function') return this.#fault(path, 'Only a field of an object can be calculated.');
    if (!isPlainObject(plan)) return this.#fault(path, 'A plan is the name of a type, a list or an object.');
    const node = plan.$type === undefined ? this.#record(plan, path) : this.#longForm(plan, path);
    return this.#annotated(node, plan, path);
  }

  #brackets(list: unknown[], path: string): PlanNode {
    if (list.length === 0) return this.#fault(path, 'The list is empty. Give it type names or options.');
    if (list.every(isTypeName)) {
      return { ...PLAIN, kind: 'tuple', members: this.#each(list, path) };
    }
    if ([...list].every(isOption))
      return { ...PLAIN, kind: 'enum', values: [...new Set(list as EnumValue[])] };
    const fix = "For an array or a tuple of other plans, write { $type: 'array', items }.";
    return this.#fault(path, `The options of an enumeration are strings, numbers, booleans or null. ${fix}`);
  }

  #each(plans: unknown[], path: string): PlanNode[] {
    return Array.from(plans, (plan, index) => this.value(plan, `${path}[${index}]`));
  }

  #record(plan: DataRecord, path: string): PlanNode {
    const fields = new Map<string, PlanNode>();
    const patterns: { pattern: RegExp; node: PlanNode }[] = [];
    for (const [key, member] of Object.entries(plan)) {
      if (COMMON_KEYS.includes(key) && (key !== 'isPattern' || typeof member === 'boolean')) continue;
      const memberPath = `${path}.${key}`;
      const node: PlanNode =
        typeof member === 'function' && !CONSTRUCTORS.has(member)
          ? { kind: 'calculated', calculate: member as Calculator, required: false, rules: [] }
          : this.value(member, memberPath);
      const isMarked = isPlainObject(member) && member.isPattern === true;
      if (isMarked || (plan.isPattern === true && looksLikePattern(key))) {
        const pattern = readPattern(key, (message) => this.#warn(memberPath, message));
        if (pattern) patterns.push({ pattern, node });
      } else {
        if (looksLikePattern(key))
          this.#warn(memberPath, 'Without "isPattern: true", this is the name of one field.');
        fields.set(key, node);
      }
    }
    return { ...PLAIN, kind: 'record', fields, patterns };
  }

  #longForm(plan: DataRecord, path: string): PlanNode {
    const { $type } = plan;
    const name = typeof $type === 'string' ? withoutMark($type) : '';
    const extraKeys = getOwn(EXTRA_KEYS, name) as string[] | undefined;
    const keys = [...COMMON_KEYS, ...(extraKeys ?? [])];
    for (const key of Object.keys(plan)) {
      if (!keys.includes(key))
        this.#warn(path, `"${key}" is ignored. The keys here are: ${keys.join(', ')}.`);
    }
    if (!extraKeys) return this.value($type, path);
    const node = name === 'union' ? this.#union(plan, path) : this.#collection(name, plan.items, path);
    return name === $type ? node : { ...node, required: false };
  }

  #collection(name: string, items: unknown, path: string): PlanNode {
    if (items === undefined) return this.#fault(path, `The ${name} needs "items".`);
    const isEnumeration = (list: unknown[]): boolean =>
      list.length > 0 && list.every((item) => isOption(item) && !isTypeName(item));
    const structure: Structure =
      Array.isArray(items) && !isEnumeration(items)
        ? { kind: 'tuple', members: this.#each(items, path) }
        : { kind: 'list', item: this.value(items, `${path}[]`) };
    const contents = { ...PLAIN, ...structure };
    return name === 'set' ? { ...PLAIN, kind: 'set', contents } : contents;
  }

  #union({ types, condition = 'anyof' }: DataRecord, path: string): PlanNode {
    if (!Array.isArray(types) || types.length === 0)
      return this.#fault(path, 'The union needs a list of "types".');
    const members = this.#each(types, `${path}.types`);
    if (condition === 'allof') return intersect(members);
    if (condition !== 'anyof' && condition !== 'oneof') {
      return this.#fault(path, `"condition" must be 'anyof', 'oneof' or 'allof'.`);
    }
    return {
      kind: 'union',
      condition,
      members,
      required: members.every(({ required }) => required),
      rules: [],
    };
  }

  #annotated(node: PlanNode, plan: DataRecord, path: string): PlanNode {
    const { $required, $rules = [], $id, $meta = {} } = plan;
    const rules: unknown[] = [$rules].flat();
    if (rules.some((rule) => typeof rule !== 'function'))
      return this.#fault(path, '"$rules" must be functions.');
    if ($required !== undefined && typeof $required !== 'boolean') {
      this.#warn(path, '"$required" must be true or false.');
    }
    if (!isPlainObject($meta)) this.#warn(path, '"$meta" must be an object.');
    const meta = isPlainObject($meta) ? $meta : {};
    const text = (key: string, value: unknown): string | undefined => {
      if (value === undefined || (typeof value === 'string' && value !== '')) return value;
      this.#warn(path, `"${key}" must be text.`);
      return undefined;
    };
    return {
      ...node,
      plan,
      required: typeof $required === 'boolean' ? $required : node.required,
      rules: [...node.rules, ...(rules as Predicate[])],
      id: text('$id', $id) ?? node.id,
      name: text('@name', meta['@name']) ?? node.name,
      description: text('@description', meta['@description']) ?? node.description,
    };
  }

  #fault(path: string, fault: string): PlanNode {
    this.#warn(path, fault);
    return { ...PLAIN, kind: 'fault', fault };
  }

  #warn(path: string, message: string): void {
    this.warnings.push({ path, message });
  }
}

/** Reads a plan, listing its faults. Only one that is too deep to read throws. */
export function readPlan(plan: unknown): Reading {
  const reader = new PlanReader();
  return { node: reader.value(plan, 'root'), warnings: reader.warnings };
}
