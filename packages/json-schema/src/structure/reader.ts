import { cached } from 'omnischema/fields';
import { asksAnything, createNode, flatten, type JsonType, type Node } from '../read/node.js';
import { type Choice, choicesOf } from './branches.js';
import { readArray } from './lists.js';
import { allOf, allowedTypes, given, guessType, notesOf, usesAny } from './parts.js';
import { readRecord, simplified } from './records.js';
import { anyValue, readEnum, readScalar } from './scalars.js';
import {
  inexact,
  type Reading,
  type RecordStructure,
  type Structure,
  type Slot,
  type SlotOf,
} from './structure.js';
import { commonParts, makesUnion, unionOf } from './unions.js';

/** Works out the structures of one import, each once. */
export class StructureReader {
  readonly #readsDates: boolean;
  readonly #known = new Map<string, Reading>();
  readonly #typeNodes = new Map<JsonType, Node>();

  constructor(readsDates: boolean) {
    this.#readsDates = readsDates;
  }

  readonly slotOf: SlotOf = (roots) => this.#slot(roots, []);

  /** A root as one record, whatever its branches, if it describes an object. */
  recordOf(root: Slot): RecordStructure | undefined {
    if (root.structure.kind === 'record') return root.structure;
    const parts = flatten([root.node]);
    const types = allowedTypes(parts);
    if (types?.includes('object') === false || usesAny(parts, 'values')) return undefined;
    const record = this.#record(parts);
    const isOnlyObject =
      types?.every((type) => type === 'object' || type === 'null') ?? root.structure.kind === 'map';
    return isOnlyObject || record.properties.size > 0 ? record : undefined;
  }

  /** Only the choices of `own` may become a union. Those of `common` lend their fields, or members would multiply. */
  #slot(own: readonly Node[], common: readonly Node[]): Slot {
    let reading: Reading | undefined;
    const read = (): Reading => (reading ??= this.#recall(flatten(own), common));
    return {
      node: allOf([...own, ...common]),
      notes: notesOf(own),
      get structure() {
        return read().structure;
      },
      get isGuessed() {
        return read().isGuessed;
      },
    };
  }

  #recall(own: readonly Node[], common: readonly Node[]): Reading {
    const telling = own.filter((part) => asksAnything(part) || part.notes.format === 'password');
    const key = [telling, common].map((parts) => parts.map(({ id }) => id).sort((a, b) => a - b)).join(';');
    return cached(this.#known, key, () =>
      this.#read([...new Set([...common, ...telling])], choicesOf(telling)),
    );
  }

  #read(parts: readonly Node[], openChoices: readonly Choice[]): Reading {
    const [values] = given(parts, 'values');
    if (values) return { structure: readEnum(parts, values), isGuessed: false };
    const allowed = allowedTypes(parts);
    if (allowed?.length === 0) return { structure: anyValue(false), isGuessed: false };

    // The choices of an exported type only spell out what its hints say.
    const isHinted = usesAny(parts, 'hints');
    const choice = isHinted ? undefined : openChoices.find((members) => makesUnion(members, parts));
    const chosen = choice && this.#choice(choice, parts);
    if (chosen) return chosen;
    const types = allowed?.filter((type) => type !== 'null' || allowed.length === 1);
    if (types && types.length > 1)
      return unionOf(
        'anyOf',
        types.map((type) => this.#slot([this.#typeNode(type)], parts)),
      );

    const type = types?.[0] ?? guessType(parts);
    const structure = this.#readType(type, parts);
    const asksMore = usesAny(parts, 'not', 'condition') || (!isHinted && usesAny(parts, 'anyOf', 'oneOf'));
    return { structure: asksMore ? inexact(structure) : structure, isGuessed: !types && type !== undefined };
  }

  #choice(choice: Choice, parts: readonly Node[]): Reading | undefined {
    const common = commonParts(parts, choice);
    const possible = choice.filter((member) => allowedTypes([...common, ...flatten([member])])?.length !== 0);
    if (possible.length === 0) return undefined;
    const mode = given(parts, 'oneOf').includes(choice) ? 'oneOf' : 'anyOf';
    const { structure, isGuessed } = unionOf(
      mode,
      possible.map((member) => this.#slot([member], common)),
    );
    return {
      structure: usesAny(parts, 'unevaluatedItems', 'unevaluatedProperties') ? inexact(structure) : structure,
      isGuessed,
    };
  }

  #readType(type: JsonType | undefined, parts: readonly Node[]): Structure {
    if (type === 'array') return readArray(parts, this.slotOf);
    if (type !== undefined && type !== 'object') return readScalar(type, parts, this.#readsDates);
    const record =
      type === 'object' || usesAny(parts, 'condition', 'dependents') ? this.#record(parts) : undefined;
    if (record && (type === 'object' || record.properties.size > 0)) return simplified(record, parts);
    return anyValue(!parts.some(asksAnything));
  }

  #record(parts: readonly Node[]): RecordStructure {
    const record = readRecord(parts, this.slotOf);
    return usesAny(parts, 'anyOf', 'oneOf', 'not', 'condition') ? inexact(record) : record;
  }

  #typeNode(type: JsonType): Node {
    return cached(this.#typeNodes, type, () => createNode({ types: [type] }));
  }
}
