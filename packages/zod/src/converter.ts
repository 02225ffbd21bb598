// A field is the core's alone where that gives Zod's verdict. Elsewhere it only describes, and Zod is its judge.
import {
  compile,
  compileValue,
  DefinitionError,
  type Field,
  type FieldDefinition,
  type Schema,
} from 'omnischema';
import { cached, fieldsWithin } from 'omnischema/fields';
import {
  checksOf,
  coreOf,
  defOf,
  layersOf,
  metadataOf,
  nodesWithin,
  refuseAsync,
  type ZodNode,
} from './internals.js';
import { createJudge, isSettled, refinementRules, refuseUnsettled } from './judge.js';
import { presenceOf } from './presence.js';
import {
  type Description,
  describeOptions,
  finalChecks,
  hasOnly,
  hasOnlyLengths,
  lengthBounds,
  SCALARS,
} from './scalars.js';

/** A way in which the converted schema differs from Zod's, or that limits where it can be used. */
export interface ZodGap {
  /** Dotted, without list positions; empty for the whole value. */
  readonly path: string;
  readonly reason: string;
}

type Place = readonly string[];

const ANYTHING: Description = { definition: { type: 'Any' }, isExact: false };
const OPAQUE_TYPES = new Set(['bigint', 'symbol', 'map', 'set', 'file', 'function', 'custom', 'nan']);
const EMPTY_TYPES = new Set(['null', 'undefined', 'void', 'never']);
const UNKNOWN_KEYS = { never: 'reject', any: 'keep', unknown: 'keep' } as const;
const ANY_KEY = /(?:)/;

const isAsync = (given: unknown): boolean =>
  typeof given === 'function' && given.constructor.name === 'AsyncFunction';
const functionsOf = (node: ZodNode): unknown[] => [
  defOf(node).transform,
  ...checksOf(node).map(({ _zod }) => _zod.def.fn),
];
const changesValue = (node: ZodNode): boolean =>
  checksOf(node).some(({ _zod }) => _zod.def.check === 'overwrite');

/** An object that the core can parse key by key. */
export const isRecord = (node: ZodNode): boolean => defOf(node).type === 'object' && !changesValue(node);

export class Converter {
  readonly gaps: ZodGap[] = [];
  readonly #name: string | undefined;
  readonly #schemas = new Map<ZodNode, { schema?: Schema }>();
  readonly #open = new Set<ZodNode>();
  readonly #roots: Field[] = [];

  constructor(name: string | undefined) {
    this.#name = name;
  }

  record(node: ZodNode, place: Place = []): Schema {
    const { shape, catchall, error } = defOf(node);
    const entry = cached(this.#schemas, node, () => ({}) as { schema?: Schema });
    const [policy] = Object.entries(UNKNOWN_KEYS).flatMap(([type, name]) =>
      catchall && defOf(catchall).type === type && checksOf(catchall).length === 0 ? [name] : [],
    );
    this.#refuseAsync([node], place);
    if (error) this.#note(place, 'its own message is used only when it is missing');
    const fields = Object.entries(shape).map(([key, inner]) => [
      key,
      this.field(inner, [...place, key], node),
    ]);
    const { title, description } = metadataOf(node) ?? {};
    entry.schema = compile(Object.fromEntries(fields), {
      name: place.length === 0 ? this.#name : undefined,
      label: title,
      description,
      anyNames: true,
      unknown: policy ?? 'strip',
      patternFields: catchall && !policy ? [{ pattern: ANY_KEY, field: this.field(catchall, place) }] : [],
      rules: refinementRules(node, this.#describePlace(place)),
    }) as Schema;
    this.#roots.push(entry.schema.root);
    return entry.schema;
  }

  value(node: ZodNode): ReturnType<typeof compileValue> {
    const parser = compileValue(this.field(node, []) as never);
    this.#roots.push(parser.root);
    return parser;
  }

  field(node: ZodNode, place: Place, owner?: ZodNode): FieldDefinition {
    const where = this.#describePlace(place);
    const layers = layersOf(node);
    this.#refuseAsync(layers, place);
    const { definition, isExact } = this.#describe(coreOf(node), place);
    const { isRequired, isNullable, fill, missingMessage } = presenceOf(node, owner, where);
    const hasOddDefault = fill !== undefined && !isSettled(node, fill(), where);
    if (hasOddDefault) this.#noteUnsettled(place, 'it changes or refuses its own default');
    const metadata = layers.map(metadataOf);
    const { min, minItems } = definition.validation ?? {};
    const refusesEmpty = !!minItems || (!!min && definition.type === 'String');
    const field: FieldDefinition = {
      ...definition,
      label: metadata.find((each) => each?.title)?.title,
      description: metadata.find((each) => each?.description)?.description,
      required: isRequired && (refusesEmpty || 'present'),
      nullable: isNullable,
      presence: 'exact',
      default: fill,
      validation: { ...definition.validation, message: missingMessage && { required: missingMessage } },
    };
    const hasPlainWrappers = layers
      .slice(0, -1)
      .every((layer) => defOf(layer).type !== 'catch' && hasOnly(layer, () => false));
    return isExact && hasPlainWrappers && !hasOddDefault ? field : this.#judged(node, field, where);
  }

  #judged(node: ZodNode, definition: FieldDefinition, place: string): FieldDefinition {
    const fill = definition.default as (() => unknown) | undefined;
    let filled: [unknown] | undefined;
    let field: Field | undefined;
    const judge = createJudge(node, {
      place,
      field: () =>
        (field ??= this.#roots
          .flatMap((root) => fieldsWithin(root))
          .find((each) => each.judge === judge) as Field),
      isDefault(value) {
        const isFresh = filled !== undefined && filled[0] === value;
        filled = undefined;
        return isFresh;
      },
      mustSettle: this.#name !== undefined,
    });
    return { ...definition, judge, default: fill && (() => (filled = [fill()])[0]) };
  }

  #describe(node: ZodNode, place: Place): Description {
    const { type } = defOf(node);
    if (type === 'promise') refuseAsync(this.#describePlace(place));
    if (type === 'date')
      this.#note(place, 'a date is also read from ISO text, and lies in the years 1 to 9999');
    if (OPAQUE_TYPES.has(type))
      this.#note(place, `only parsing knows a ${type}: forms, mocks and stores see Any`);
    if (type in SCALARS) return SCALARS[type]?.(node) ?? ANYTHING;
    if (isRecord(node)) {
      const entry = this.#schemas.get(node);
      const schema = entry ? (entry.schema ?? (() => entry.schema as Schema)) : this.record(node, place);
      return { definition: { schema, db: { persistence: 'embed' } }, isExact: true };
    }
    if (this.#open.has(node)) return ANYTHING;
    this.#open.add(node);
    const description = this.#describeContainer(node, place);
    this.#open.delete(node);
    return description;
  }

  #describeContainer(node: ZodNode, place: Place): Description {
    const def = defOf(node);
    const described = (definition: FieldDefinition): Description => ({ definition, isExact: false });
    const members = (nodes: readonly ZodNode[]): FieldDefinition[] =>
      nodes.map((inner) => this.field(inner, place));
    switch (def.type) {
      case 'array': {
        const item = this.field(def.element, place);
        const { min: minItems, max: maxItems } = lengthBounds(finalChecks(node));
        return {
          definition: { type: [item], validation: { minItems, maxItems } },
          isExact: hasOnlyLengths(node) && item.required !== false,
        };
      }
      case 'record':
        return described({ map: this.field(def.valueType, place) });
      case 'tuple': {
        const tuple = members(def.items);
        const isFixed = !def.rest && tuple.every(({ required }) => required);
        return described(isFixed ? { tuple } : { type: [{ type: 'Any', nullable: true }] });
      }
      case 'union': {
        const options = def.options.filter((option) => !EMPTY_TYPES.has(defOf(option).type));
        const [only] = options;
        if (options.length < 2)
          return only ? described(this.#describe(coreOf(only), place).definition) : ANYTHING;
        const areLiterals = options.every((option) => ['literal', 'enum'].includes(defOf(option).type));
        return (areLiterals && describeOptions(node)) || described({ anyOf: members(options) });
      }
      case 'intersection':
        this.#refuseAsync(nodesWithin(node), place);
        this.#note(
          place,
          'only parsing knows an intersection: forms, mocks and stores see Any. Use extend()',
        );
        return ANYTHING;
      case 'pipe':
        return described(this.#describePipe(node, place));
      default:
        return ANYTHING;
    }
  }

  /** Nothing says what a transform gives, so it is taken to give the type that it gets, without the checks. */
  #describePipe(node: ZodNode, place: Place): FieldDefinition {
    const { in: from, out: to } = defOf(node);
    const parts = nodesWithin(node);
    this.#refuseAsync(parts, place);
    if (parts.some((part) => defOf(part).transform))
      this.#note(place, 'a store can hold it only if its transform leaves its own result as it is');
    if (defOf(to).type !== 'transform') return this.#describe(coreOf(to), place).definition;
    const { type } = this.#describe(coreOf(from), place).definition;
    const base = defOf(coreOf(from)).type;
    return {
      type: { string: 'String', number: 'Number' }[base] ?? (typeof type === 'string' ? type : 'Any'),
    };
  }

  #refuseAsync(nodes: readonly ZodNode[], place: Place): void {
    if (nodes.flatMap(functionsOf).some(isAsync)) refuseAsync(this.#describePlace(place));
  }

  #noteUnsettled(place: Place, what: string): void {
    if (this.#name !== undefined) refuseUnsettled(this.#describePlace(place), what);
    this.#note(place, `a store cannot hold it, as ${what}`);
  }

  #note(place: Place, reason: string): void {
    const path = place.join('.');
    if (!this.gaps.some((gap) => gap.path === path && gap.reason === reason))
      this.gaps.push({ path, reason });
  }

  #describePlace(place: Place): string {
    return [this.#name ?? 'Zod schema', ...place].join('.');
  }
}

export function readZod(given: unknown): ZodNode {
  if ((given as Partial<ZodNode> | null | undefined)?._zod?.version?.major === 4) return given as ZodNode;
  throw new DefinitionError("fromZod takes a schema of Zod 4. With zod 3.25, import it from 'zod/v4'.");
}
