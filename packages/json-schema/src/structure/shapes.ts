import { asksAnything, createNode, flatten, type JsonType, type Node } from '../read/node.js';
import { type Choice, choicesOf } from './branches.js';
import { arrayShape } from './lists.js';
import { allOf, allowedTypes, given, guessType, notesOf, usesAny } from './parts.js';
import { recordShape, simplified } from './records.js';
import { anyShape, enumShape, scalarShape } from './scalars.js';
import { inexact, type Reading, type RecordShape, type Shape, type Slot, type SlotOf } from './shape.js';
import { commonParts, makesUnion, unionOf } from './unions.js';

/** Works out the shapes of one import, each once. */
export class Shapes {
  readonly #readsDates: boolean;
  readonly #known = new Map<string, Reading>();
  readonly #typeNodes = new Map<JsonType, Node>();

  constructor(readsDates: boolean) {
    this.#readsDates = readsDates;
  }

  readonly slotOf: SlotOf = (roots) => this.#slot(roots, []);

  /** A root as one record, whatever its branches, if it describes an object. */
  recordOf(root: Slot): RecordShape | undefined {
    if (root.shape.kind === 'record') return root.shape;
    const parts = flatten([root.node]);
    const types = allowedTypes(parts);
    if (types?.includes('object') === false || usesAny(parts, 'values')) return undefined;
    const record = this.#record(parts);
    const isOnlyObject =
      types?.every((type) => type === 'object' || type === 'null') ?? root.shape.kind === 'map';
    return isOnlyObject || record.properties.size > 0 ? record : undefined;
  }

  /** Only the choices of `own` may become a union. Those of `common` lend their fields, or members would multiply. */
  #slot(own: readonly Node[], common: readonly Node[]): Slot {
    let reading: Reading | undefined;
    const read = (): Reading => (reading ??= this.#recall(flatten(own), common));
    return {
      node: allOf([...own, ...common]),
      notes: notesOf(own),
      get shape() {
        return read().shape;
      },
      get isGuessed() {
        return read().isGuessed;
      },
    };
  }

  #recall(own: readonly Node[], common: readonly Node[]): Reading {
    const telling = own.filter((part) => asksAnything(part) || part.notes.format === 'password');
    const key = [telling, common].map((parts) => parts.map(({ id }) => id).sort((a, b) => a - b)).join(';');
    const reading =
      this.#known.get(key) ?? this.#read([...new Set([...common, ...telling])], choicesOf(telling));
    this.#known.set(key, reading);
    return reading;
  }

  #read(parts: readonly Node[], openChoices: readonly Choice[]): Reading {
    const [values] = given(parts, 'values');
    if (values) return { shape: enumShape(parts, values), isGuessed: false };
    const allowed = allowedTypes(parts);
    if (allowed?.length === 0) return { shape: anyShape(false), isGuessed: false };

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
    const shape = this.#shapeOfType(type, parts);
    const asksMore = usesAny(parts, 'not', 'condition') || (!isHinted && usesAny(parts, 'anyOf', 'oneOf'));
    return { shape: asksMore ? inexact(shape) : shape, isGuessed: !types && type !== undefined };
  }

  #choice(choice: Choice, parts: readonly Node[]): Reading | undefined {
    const common = commonParts(parts, choice);
    const possible = choice.filter((member) => allowedTypes([...common, ...flatten([member])])?.length !== 0);
    if (possible.length === 0) return undefined;
    const mode = given(parts, 'oneOf').includes(choice) ? 'oneOf' : 'anyOf';
    const { shape, isGuessed } = unionOf(
      mode,
      possible.map((member) => this.#slot([member], common)),
    );
    return {
      shape: usesAny(parts, 'unevaluatedItems', 'unevaluatedProperties') ? inexact(shape) : shape,
      isGuessed,
    };
  }

  #shapeOfType(type: JsonType | undefined, parts: readonly Node[]): Shape {
    if (type === 'array') return arrayShape(parts, this.slotOf);
    if (type !== undefined && type !== 'object') return scalarShape(type, parts, this.#readsDates);
    const record =
      type === 'object' || usesAny(parts, 'condition', 'dependents') ? this.#record(parts) : undefined;
    if (record && (type === 'object' || record.properties.size > 0)) return simplified(record, parts);
    return anyShape(!parts.some(asksAnything));
  }

  #record(parts: readonly Node[]): RecordShape {
    const record = recordShape(parts, this.slotOf);
    return usesAny(parts, 'anyOf', 'oneOf', 'not', 'condition') ? inexact(record) : record;
  }

  #typeNode(type: JsonType): Node {
    const node = this.#typeNodes.get(type) ?? createNode({ types: [type] });
    this.#typeNodes.set(type, node);
    return node;
  }
}
