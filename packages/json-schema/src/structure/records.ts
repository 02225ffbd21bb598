import { Types } from 'omnischema';
import { asksAnything, flatten, isFalse, isRecursive, type Node, schemasOfProperty } from '../read/node.js';
import { isObject } from '../values.js';
import { accepts } from '../validate/validator.js';
import { type Branch, branchesOf, type Choice, choicesOf, declarationsOf, namesOf } from './branches.js';
import { allOf, anyOf, given, notesOf, saysWriteOnly, tightest, usesAny } from './parts.js';
import type { Property, RecordStructure, Structure, SlotOf } from './structure.js';

const ANY_KEY = /(?:)/u;
/** The patterns by which an export passes the keys of a stored record, and spells names such as `constructor`. */
const STORED_KEY = /^\^(?:id|_id|_version|_type)\$$/;
const spelledName = ({ source }: RegExp): string[] =>
  /^\^\w+\$$/.test(source) && source.slice(1, -1) in Object.prototype ? [source.slice(1, -1)] : [];

const saysAnything = (nodes: readonly Node[]): boolean => flatten(nodes).some(asksAnything);
const isImpossible = (nodes: readonly Node[]): boolean =>
  flatten(nodes).some((node) => isFalse(node) || (node.keywords.not && !saysAnything([node.keywords.not])));

/** The condition that all the branches which declare a property share. */
function sharedCondition(branches: readonly Branch[], name: string): Property['when'] {
  const field = branches[0]?.when?.field;
  if (field === undefined || field === name || branches.some(({ when }) => when?.field !== field))
    return undefined;
  return { field, is: [...new Set(branches.flatMap(({ when }) => when?.is ?? []))] };
}

/** A record that is filled in for a recursive schema would take defaults of its own, without end. */
function isUsableDefault(value: unknown, node: Node): boolean {
  if (value === undefined || !accepts(node, value)) return false;
  const holdsRecord = [value].flat(Infinity).some(isObject);
  return !holdsRecord || !flatten([node]).some((part) => part.notes.default === value && isRecursive(part));
}

class RecordReader {
  readonly parts: readonly Node[];
  readonly #choices: readonly (readonly Node[])[][];
  readonly #declaring = new Map<string, Branch[]>();
  readonly #required: ReadonlySet<string>;
  readonly #slotOf: SlotOf;
  readonly branches: readonly Branch[];

  constructor(parts: readonly Node[], choices: readonly Choice[], slotOf: SlotOf) {
    this.parts = parts;
    this.#choices = choices.map((choice) => choice.map((member) => flatten([member])));
    this.#required = new Set(given(parts, 'required').flat());
    this.#slotOf = slotOf;
    this.branches = branchesOf(parts, choices);
    for (const branch of this.branches) {
      for (const name of new Set(namesOf(branch.parts))) {
        if (isImpossible(declarationsOf(branch.parts, name))) continue;
        this.#declaring.set(name, [...(this.#declaring.get(name) ?? []), branch]);
      }
    }
  }

  get names(): string[] {
    const spelled = given(this.parts, 'patternProperties')
      .flat()
      .flatMap(([pattern]) => spelledName(pattern));
    const declared = [...namesOf(this.parts), ...spelled, ...this.#declaring.keys()];
    // Without a field, no form or mock could give a key that a branch only requires.
    const demanded = this.branches.flatMap(({ parts }) => given(parts, 'required').flat());
    return [...new Set([...declared, ...this.#required, ...demanded])];
  }

  property(name: string): Property | undefined {
    const own = this.parts.flatMap((part) => schemasOfProperty(part, name));
    if (isImpossible(own)) return undefined;
    const declaring = this.#declaring.get(name) ?? [];
    const variants = declaring.map(({ parts }) => allOf(declarationsOf(parts, name)));
    const isInAll = (has: (parts: readonly Node[]) => boolean): boolean =>
      this.#choices.some((members) => members.every(has));
    const isEverywhere = isInAll((parts) => declarationsOf(parts, name).length > 0);
    const isBranchOnly =
      variants.length > 0 && !isEverywhere && !saysAnything(declarationsOf(this.parts, name));
    const takesVariants = variants.length > 0 && (isEverywhere || isBranchOnly);
    const slot = this.#slotOf(takesVariants ? [...own, anyOf([...new Set(variants)])] : own);

    const requires = (parts: readonly Node[]): boolean => given(parts, 'required').flat().includes(name);
    const isRequired = this.#required.has(name) || isInAll(requires);
    const when = isBranchOnly && !isRequired ? sharedCondition(declaring, name) : undefined;
    const fallback = isBranchOnly && !when ? undefined : slot.notes.default;
    return {
      slot,
      when,
      isWriteOnly: saysWriteOnly([...own, ...variants]),
      isRequired: when ? declaring.every(({ parts }) => requires(parts)) : isRequired,
      default: isUsableDefault(fallback, slot.node) ? fallback : undefined,
    };
  }
}

/** A condition stands only if it looks at a plain enumeration or text that can have its values. */
function withSoundConditions(properties: ReadonlyMap<string, Property>): Map<string, Property> {
  const sound = (property: Property): Property => {
    const sibling = property.when && properties.get(property.when.field);
    const { structure, node } = (sibling && !sibling.when ? sibling.slot : undefined) ?? {};
    const isTag = structure?.kind === 'scalar' && !structure.dateType && structure.isExact;
    const is = property.when?.is.filter((value) => isTag && node && accepts(node, value));
    if (!property.when || !is) return property;
    if (is.length > 0) return { ...property, when: { field: property.when.field, is } };
    return { ...property, isRequired: false, default: undefined, when: undefined };
  };
  return new Map([...properties].map(([name, property]) => [name, sound(property)]));
}

/** An object as a record, whose fields are those of its parts and of all their branches. */
export function readRecord(parts: readonly Node[], slotOf: SlotOf): RecordStructure {
  const reader = new RecordReader(parts, choicesOf(parts), slotOf);
  const properties = new Map<string, Property>();
  let forbidsKey = false;
  for (const name of reader.names) {
    const property = reader.property(name);
    if (property) properties.set(name, property);
    else forbidsKey = true;
  }

  const everyPart = [...new Set([...parts, ...reader.branches.flatMap((branch) => branch.parts)])];
  const stated = given(everyPart, 'patternProperties')
    .flat()
    .filter(([pattern]) => spelledName(pattern).length === 0);
  const additional = given(parts, 'additionalProperties');
  const rest = additional.length > 0 ? additional : given(parts, 'unevaluatedProperties');
  const [keyPattern] = given(flatten(given(parts, 'propertyNames')), 'pattern');
  const patterns = stated
    .filter(([pattern, node]) => !STORED_KEY.test(pattern.source) && !isImpossible([node]))
    .map(([pattern, node]) => [pattern, slotOf([node])] as const);
  const isPlainPattern = patterns.length === stated.length && patterns.length <= 1;
  if (!isImpossible(rest) && (keyPattern || saysAnything(rest) || saysWriteOnly(rest)))
    patterns.push([keyPattern ?? ANY_KEY, slotOf(rest)]);

  const describing = parts.filter((part) =>
    usesAny([part], 'properties', 'patternProperties', 'additionalProperties'),
  );
  const spansKeys = usesAny(
    parts,
    'minProperties',
    'maxProperties',
    'dependents',
    'propertyNames',
    'unevaluatedProperties',
  );
  const isOneVoice = describing.length <= 1 || !usesAny(parts, 'patternProperties', 'additionalProperties');
  const own = parts.find(({ notes }) => notes.title ?? notes.description);
  return {
    kind: 'record',
    node: allOf(parts.filter(asksAnything)),
    notes: own ? notesOf([own]) : {},
    properties: withSoundConditions(properties),
    patterns,
    isClosed: isImpossible(rest) || keyPattern !== undefined,
    isExact: !forbidsKey && isPlainPattern && isOneVoice && !spansKeys,
  };
}

/** The plainest structure for a record that declares no names: a map, or any object at all. */
export function simplified(record: RecordStructure, parts: readonly Node[]): Structure {
  const [[pattern, item] = [], ...others] = record.patterns;
  if (record.properties.size > 0 || record.isClosed || others.length > 0) return record;
  if (!item)
    return {
      kind: 'scalar',
      definition: { type: Types.Object },
      isExact: record.isExact,
      refusesEmpty: true,
    };
  if (pattern !== ANY_KEY) return record;
  const { min, max, isExact } = tightest(given(parts, 'minProperties'), given(parts, 'maxProperties'));
  return {
    kind: 'map',
    item,
    validation: { ...(min !== undefined && { minItems: min }), ...(max !== undefined && { maxItems: max }) },
    isExact:
      isExact && !usesAny(parts, 'dependents', 'propertyNames', 'unevaluatedProperties', 'patternProperties'),
  };
}
