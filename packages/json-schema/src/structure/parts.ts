import { cached, memoize } from 'omnischema/fields';
import {
  conditionalParts,
  createNode,
  type JsonType,
  type Keywords,
  type Node,
  type Notes,
  reachable,
} from '../read/node.js';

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

const combinations = memoize<Node, Map<string, Node>>(() => new Map());

/** The same node for the same members. Structures are known by their nodes, so a cycle would otherwise never close. */
function combine(keyword: 'allOf' | 'anyOf', nodes: readonly Node[]): Node {
  const [first] = nodes;
  if (!first || nodes.length === 1) return first ?? createNode({});
  return cached(combinations(first), [keyword, ...nodes.map(({ id }) => id)].join(), () => ({
    ...createNode({ [keyword]: nodes }, first.location),
    dateType: nodes.find(({ dateType }) => dateType)?.dateType,
  }));
}

export const allOf = (nodes: readonly Node[]): Node => combine('allOf', nodes);
export const anyOf = (nodes: readonly Node[]): Node => combine('anyOf', nodes);

const isOnlyNull = ({ keywords: { types } }: Node): boolean => types?.length === 1 && types[0] === 'null';

/** The parts of some schemas, and those of a choice whose only alternative is `null`. */
function describingParts(roots: readonly Node[]): Node[] {
  return reachable(roots, ({ keywords }) => {
    const members = (keywords.anyOf ?? keywords.oneOf ?? []).filter((member) => !isOnlyNull(member));
    return [...(keywords.allOf ?? []), ...(members.length === 1 ? members : [])];
  });
}

/** A value that is write-only in one case is hidden in all, as a field cannot be shown now and then. */
export function saysWriteOnly(roots: readonly Node[]): boolean {
  const applied = reachable(roots, (node) => [...(node.keywords.allOf ?? []), ...conditionalParts(node)]);
  return applied.some(({ notes }) => notes.writeOnly);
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
    writeOnly: saysWriteOnly(roots) || undefined,
    format: find('format'),
  };
}
