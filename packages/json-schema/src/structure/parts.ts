import { createNode, type JsonType, type Keywords, type Node, type Notes } from '../read/node.js';

// "Parts" are schemas that all apply to one value, with every `allOf` and reference unfolded.

/** The values that the parts give for a keyword. */
export function given<Name extends keyof Keywords>(
  parts: readonly Node[],
  name: Name,
): NonNullable<Keywords[Name]>[] {
  return parts.map(({ keywords }) => keywords[name]).filter((value) => value !== undefined) as never;
}

export function usesAny(parts: readonly Node[], ...names: (keyof Keywords)[]): boolean {
  return parts.some(({ keywords }) => names.some((name) => keywords[name] !== undefined));
}

/** The tightest bounds among some. Bounds that no value can meet are left out, as the core would refuse them. */
export function tightest(
  lower: readonly number[],
  upper: readonly number[],
): { min?: number; max?: number; isExact: boolean } {
  const [min, max] = [Math.max(...lower), Math.min(...upper)];
  if (min > max) return { isExact: false };
  const isStated = (bound: number): boolean => Math.abs(bound) < Number.MAX_SAFE_INTEGER;
  const isImplied = (bound: number): boolean =>
    !Number.isFinite(bound) || Math.abs(bound) <= Number.MAX_SAFE_INTEGER;
  return {
    ...(isStated(min) && { min }),
    ...(isStated(max) && { max }),
    isExact: isImplied(min) && isImplied(max),
  };
}

/** The types that all parts allow; `undefined` if none names any. */
export function allowedTypes(parts: readonly Node[]): JsonType[] | undefined {
  const lists = given(parts, 'types');
  if (lists.length === 0) return undefined;
  const isAllowed = (type: JsonType): boolean =>
    lists.every((list) => list.includes(type) || (type === 'integer' && list.includes('number')));
  const types = [...new Set(lists.flat())].filter(isAllowed);
  return types.includes('number') ? types.filter((type) => type !== 'integer') : types;
}

const TELLING_KEYWORDS: readonly [JsonType, (keyof Keywords)[]][] = [
  ['object', ['properties', 'patternProperties', 'required', 'additionalProperties', 'propertyNames']],
  ['array', ['items', 'prefixItems', 'contains', 'minItems', 'maxItems']],
  ['string', ['pattern', 'format', 'minLength', 'maxLength']],
  ['number', ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf']],
];

/** The type that the keywords were written for, when none is named. */
export function guessType(parts: readonly Node[]): JsonType | undefined {
  return TELLING_KEYWORDS.find(([, keywords]) => usesAny(parts, ...keywords))?.[0];
}

const combinations = new WeakMap<Node, Map<string, Node>>();

/** The same node for the same members. Shapes are known by their nodes, so a cycle would otherwise never close. */
function combine(keyword: 'allOf' | 'anyOf', nodes: readonly Node[]): Node {
  const [first] = nodes;
  if (!first || nodes.length === 1) return first ?? createNode({});
  const known = combinations.get(first) ?? new Map<string, Node>();
  const key = [keyword, ...nodes.map(({ id }) => id)].join();
  const node = known.get(key) ?? createNode({ [keyword]: nodes }, first.location);
  node.moment = nodes.find(({ moment }) => moment)?.moment;
  combinations.set(first, known.set(key, node));
  return node;
}

export const allOf = (nodes: readonly Node[]): Node => combine('allOf', nodes);
export const anyOf = (nodes: readonly Node[]): Node => combine('anyOf', nodes);

const isOnlyNull = ({ keywords: { types } }: Node): boolean => types?.length === 1 && types[0] === 'null';

/** The parts of some schemas, and those of a choice whose only alternative is `null`. */
function describingParts(roots: readonly Node[]): Node[] {
  const parts = new Set(roots);
  for (const { keywords } of parts) {
    const members = (keywords.anyOf ?? keywords.oneOf ?? []).filter((member) => !isOnlyNull(member));
    for (const part of [...(keywords.allOf ?? []), ...(members.length === 1 ? members : [])]) parts.add(part);
  }
  return [...parts];
}

/** The nearest of each note. A shared definition does not lend its title, nor an object as a default. */
export function notesOf(roots: readonly Node[]): Notes {
  const parts = describingParts(roots);
  const find = <Name extends keyof Notes>(
    name: Name,
    counts: (node: Node) => boolean = () => true,
  ): Notes[Name] =>
    parts.find((node) => node.notes[name] !== undefined && (roots.includes(node) || counts(node)))?.notes[
      name
    ];
  return {
    title: find('title', ({ uses }) => uses <= 1),
    description: find('description'),
    default: find(
      'default',
      ({ notes }) => typeof notes.default !== 'object' || Array.isArray(notes.default),
    ),
    examples: find('examples'),
    readOnly: find('readOnly'),
    format: find('format'),
  };
}
