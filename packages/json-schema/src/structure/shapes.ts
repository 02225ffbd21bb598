import type { EnumOption } from 'omnischema';
import { asksAnything, createNode, flatten, type JsonType, type Node } from '../read/node.js';
import { type Choice, choicesOf, namesOf } from './branches.js';
import { arrayShape } from './lists.js';
import { allOf, allowedTypes, given, guessType, notesOf, usesAny } from './parts.js';
import { recordShape, simplified } from './records.js';
import { anyShape, enumShape, optionsShape, scalarShape } from './scalars.js';
import type { RecordShape, Shape, Slot, SlotOf } from './shape.js';

interface Reading {
  readonly shape: Shape;
  readonly isGuessed: boolean;
}

/** What is known of the choices among some parts. */
interface Choices {
  /** One member of each is among the parts already. */
  readonly settled: readonly Choice[];
  /** These may become a union. The others only lend their fields, or members would multiply. */
  readonly open: readonly Choice[];
}

const inexact = <Given extends Shape>(shape: Given): Given =>
  shape.isExact ? { ...shape, isExact: false } : shape;

function mergedOptions(members: readonly Slot[]): EnumOption[] | undefined {
  const merged = new Map<unknown, EnumOption>();
  for (const { shape, notes } of members) {
    if (shape.kind !== 'scalar' || !shape.options) return undefined;
    const label = shape.options.length === 1 ? notes.title : undefined;
    for (const option of shape.options)
      if (!merged.has(option.value)) merged.set(option.value, label ? { ...option, label } : option);
  }
  return [...merged.values()];
}

/** Works out the shapes of one import, each once. */
export class Shapes {
  readonly #readsDates: boolean;
  readonly #known = new Map<string, Reading>();
  readonly #typeNodes = new Map<JsonType, Node>();
  readonly #choiceIds = new Map<Choice, number>();

  constructor(readsDates: boolean) {
    this.#readsDates = readsDates;
  }

  readonly slotOf: SlotOf = (roots) =>
    this.#slot(roots, roots, () => ({ settled: [], open: choicesOf(flatten(roots)) }));

  /** A root as one record, whatever its branches, if it describes an object. */
  recordOf(root: Slot): RecordShape | undefined {
    if (root.shape.kind === 'record') return root.shape;
    const parts = flatten([root.node]);
    const types = allowedTypes(parts);
    if (types?.includes('object') === false || usesAny(parts, 'values')) return undefined;
    const record = this.#record(parts, choicesOf(parts));
    const isOnlyObject =
      types?.every((type) => type === 'object' || type === 'null') ?? root.shape.kind === 'map';
    return isOnlyObject || record.properties.size > 0 ? record : undefined;
  }

  #slot(roots: readonly Node[], described: readonly Node[], choices: () => Choices): Slot {
    let reading: Reading | undefined;
    const read = (): Reading => (reading ??= this.#recall(flatten(roots), choices()));
    return {
      node: allOf(roots),
      notes: notesOf(described),
      get shape() {
        return read().shape;
      },
      get isGuessed() {
        return read().isGuessed;
      },
    };
  }

  #recall(parts: readonly Node[], choices: Choices): Reading {
    const idOf = (choice: Choice): number =>
      this.#choiceIds.get(choice) ?? this.#choiceIds.set(choice, this.#choiceIds.size).size - 1;
    const telling = parts.filter((part) => asksAnything(part) || part.notes.format === 'password');
    const key = [
      telling.map(({ id }) => id).sort((a, b) => a - b),
      choices.settled.map(idOf),
      choices.open.map(idOf),
    ].join(';');
    const reading = this.#known.get(key) ?? this.#read(parts, choices);
    this.#known.set(key, reading);
    return reading;
  }

  #read(parts: readonly Node[], { settled, open }: Choices): Reading {
    const [values] = given(parts, 'values');
    if (values) return { shape: enumShape(parts, values), isGuessed: false };
    const allowed = allowedTypes(parts);
    if (allowed?.length === 0) return { shape: anyShape(false), isGuessed: false };
    const types = allowed?.filter((type) => type !== 'null' || allowed.length === 1);
    const pending = choicesOf(parts).filter((choice) => !settled.includes(choice));

    const choice = usesAny(parts, 'hints')
      ? undefined
      : open.find((members) => this.#makesUnion(members, parts));
    if (choice) {
      const mode = given(parts, 'oneOf').includes(choice) ? 'oneOf' : 'anyOf';
      const members = choice
        .filter(
          (member) => allowedTypes([...parts, ...flatten([member])])?.some((type) => type !== 'null') ?? true,
        )
        .map((member) =>
          this.#slot([member, ...parts], [member], () => ({
            settled: [...settled, choice],
            open: choicesOf(flatten([member])).filter((inner) => !settled.includes(inner)),
          })),
        );
      if (members.length > 0) return this.#union(mode, members);
    }
    if (types && types.length > 1) {
      const members = types.map((type) =>
        this.#slot([this.#typeNode(type), ...parts], [], () => ({ settled, open: [] })),
      );
      return this.#union('anyOf', members);
    }

    const type = types?.[0] ?? guessType(parts);
    const shape = this.#shapeOfType(type, parts, pending);
    // The choices of an exported type only spell out what its hints say.
    const hasMore = usesAny(parts, 'not', 'condition') || (pending.length > 0 && !usesAny(parts, 'hints'));
    return { shape: hasMore ? inexact(shape) : shape, isGuessed: !types && type !== undefined };
  }

  /** Beside declared properties, a choice whose members only restrict them is no reason to offer several forms. */
  #makesUnion(choice: Choice, parts: readonly Node[]): boolean {
    const declared = new Set(namesOf(parts));
    const addsNames = (member: Node): boolean =>
      namesOf(flatten([member])).some((name) => !declared.has(name));
    return declared.size === 0 || choice.some(addsNames);
  }

  #union(mode: 'anyOf' | 'oneOf', slots: readonly Slot[]): Reading {
    const isNullOnly = ({ shape }: Slot): boolean =>
      shape.kind === 'scalar' && shape.options?.[0]?.value === null;
    const unfolded = slots.flatMap((slot) => (slot.shape.kind === 'union' ? slot.shape.members : [slot]));
    const distinct = [...new Map(unfolded.map((slot) => [slot.shape, slot])).values()];
    const members = distinct.every(isNullOnly) ? distinct : distinct.filter((slot) => !isNullOnly(slot));
    const [only] = members;
    if (only && slots.length === 1 && only === slots[0]) return only;
    const isExact = mode === 'anyOf' && slots.every(({ shape }) => shape.kind !== 'union' || shape.isExact);
    const options = mergedOptions(members);
    const shape: Shape = options
      ? optionsShape(options)
      : members.length === 1 && only
        ? only.shape
        : { kind: 'union', mode, members, isExact };
    const overlaps = options
      ? options.length < members.flatMap((member) => mergedOptions([member]) ?? []).length
      : true;
    return {
      shape: isExact || !overlaps ? shape : inexact(shape),
      isGuessed: members.length === 1 && !!only?.isGuessed,
    };
  }

  #shapeOfType(type: JsonType | undefined, parts: readonly Node[], choices: readonly Choice[]): Shape {
    if (type === 'array') return arrayShape(parts, this.slotOf);
    if (type !== undefined && type !== 'object') return scalarShape(type, parts, this.#readsDates);
    const record =
      type === undefined && !usesAny(parts, 'condition', 'dependents')
        ? undefined
        : this.#record(parts, choices);
    if (record && (type !== undefined || record.properties.size > 0)) return simplified(record, parts);
    return anyShape(!parts.some(asksAnything));
  }

  #record(parts: readonly Node[], choices: readonly Choice[]): RecordShape {
    const record = recordShape(parts, choices, this.slotOf);
    return choices.length > 0 || usesAny(parts, 'not', 'condition') ? inexact(record) : record;
  }

  #typeNode(type: JsonType): Node {
    const node = this.#typeNodes.get(type) ?? createNode({ types: [type] });
    this.#typeNodes.set(type, node);
    return node;
  }
}
