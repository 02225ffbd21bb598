import type { Hints } from '../hints.js';

export type JsonType = 'null' | 'boolean' | 'integer' | 'number' | 'string' | 'array' | 'object';

/** The core's types whose values are `Date`s, and which JSON holds as text. */
export type DateType = 'DateTime' | 'Date' | 'Time';

/** What a schema says to people. None of it bears on the verdict. */
export interface Notes {
  readonly title?: string | undefined;
  readonly description?: string | undefined;
  readonly default?: unknown;
  readonly examples?: readonly unknown[] | undefined;
  readonly readOnly?: boolean | undefined;
  readonly writeOnly?: boolean | undefined;
  readonly format?: string | undefined;
}

/** What a schema asks of a value, in one spelling for all drafts. Every reference is already followed. */
export interface Keywords {
  /** Empty for the schema `false`. */
  types?: readonly JsonType[];
  /** From `enum` and `const`. */
  values?: readonly unknown[];
  /** Present only if the format is known and asserted. */
  format?: string;
  hints?: Hints;

  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;

  minLength?: number;
  maxLength?: number;
  pattern?: RegExp;

  prefixItems?: readonly Node[];
  items?: Node;
  contains?: { readonly node: Node; readonly min: number; readonly max: number; readonly evaluates: boolean };
  minItems?: number;
  maxItems?: number;
  uniqueItems?: true;
  unevaluatedItems?: Node;

  properties?: ReadonlyMap<string, Node>;
  patternProperties?: readonly (readonly [RegExp, Node])[];
  additionalProperties?: Node;
  propertyNames?: Node;
  required?: readonly string[];
  minProperties?: number;
  maxProperties?: number;
  /** From `dependencies`, `dependentSchemas` and `dependentRequired`. */
  dependents?: readonly (readonly [string, Node])[];
  unevaluatedProperties?: Node;

  /** Holds the targets of references too. */
  allOf?: readonly Node[];
  anyOf?: readonly Node[];
  oneOf?: readonly Node[];
  not?: Node;
  condition?: { readonly test: Node; readonly met: Node | undefined; readonly unmet: Node | undefined };
}

/** One schema in the graph that a document and its references make. */
export interface Node {
  readonly id: number;
  /** Where it stands, for error messages. */
  readonly location: string;
  keywords: Keywords;
  notes: Notes;
  /** How many places apply it. */
  uses: number;
  /** Set if it takes a `Date` in place of text. */
  dateType?: DateType | undefined;
}

let lastId = 0;

export function createNode(keywords: Keywords, location = ''): Node {
  return { id: ++lastId, location, keywords, notes: {}, uses: 0, dateType: undefined };
}

const present = (nodes: readonly (Node | undefined)[]): Node[] => nodes.filter((node) => node !== undefined);

/** The schemas that apply to the same value only in some cases. */
export function conditionalParts({ keywords }: Node): Node[] {
  const { anyOf = [], oneOf = [], condition, dependents = [] } = keywords;
  return present([
    ...anyOf,
    ...oneOf,
    condition?.met,
    condition?.unmet,
    ...dependents.map(([, node]) => node),
  ]);
}

/** All the schemas that look at the same value. */
export function inPlaceParts(node: Node): Node[] {
  const { allOf = [], not, condition } = node.keywords;
  return present([...allOf, ...conditionalParts(node), not, condition?.test]);
}

/** The schemas that look at the value's items, keys and properties. */
export function innerParts({ keywords }: Node): Node[] {
  const { prefixItems = [], properties = [], patternProperties = [] } = keywords;
  return present([
    ...prefixItems,
    ...[...properties, ...patternProperties].map(([, node]) => node),
    keywords.items,
    keywords.contains?.node,
    keywords.unevaluatedItems,
    keywords.additionalProperties,
    keywords.propertyNames,
    keywords.unevaluatedProperties,
  ]);
}

export const subschemasOf = (node: Node): Node[] => [...inPlaceParts(node), ...innerParts(node)];

/** Some schemas and all that `next` leads to from them, each once, nearest first. */
export function reachable(roots: readonly Node[], next: (node: Node) => readonly Node[] | undefined): Node[] {
  const found = new Set(roots);
  for (const node of found) for (const part of next(node) ?? []) found.add(part);
  return [...found];
}

/** Some schemas and all that they always apply through `allOf` and references, outermost first. */
export const flatten = (roots: readonly Node[]): Node[] => reachable(roots, ({ keywords }) => keywords.allOf);

/** Whether a schema applies itself again, further inside the value. */
export const isRecursive = (node: Node): boolean =>
  reachable(subschemasOf(node), subschemasOf).includes(node);

/** Whether a schema asks anything itself, apart from applying others to the same value. */
export function asksAnything({ keywords }: Node): boolean {
  return Object.keys(keywords).some((keyword) => keyword !== 'allOf');
}

export function isFalse(node: Node): boolean {
  return node.keywords.types?.length === 0;
}

/** The schemas that one schema applies to the property `name`. */
export function schemasOfProperty({ keywords }: Node, name: string): Node[] {
  const { properties, patternProperties = [], additionalProperties } = keywords;
  const matched = patternProperties.filter(([pattern]) => pattern.test(name)).map(([, node]) => node);
  const declared = present([properties?.get(name), ...matched]);
  return declared.length > 0 ? declared : present([additionalProperties]);
}
