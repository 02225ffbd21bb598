import type { Judge } from 'omnischema';
import { writeHints } from '../hints.js';
import { defined, type JsonSchema } from '../json.js';
import { isFalse, type Keywords, type Node, reachable, subschemasOf } from '../read/node.js';
import { sourceOf } from '../structure/judge.js';
import { accepts } from '../validate/validator.js';
import type { Context } from './context.js';
import { portablePattern } from '../patterns.js';
import { extend, type JsonSchemaTarget, type Target } from './target.js';

// An imported schema is written from the keywords that it was read from, as its fields do not show them all.

const NEWER_THAN_DRAFT_7: readonly (keyof Keywords)[] = ['unevaluatedItems', 'unevaluatedProperties'];
const MISSING_KEYWORDS: Readonly<Record<JsonSchemaTarget, readonly (keyof Keywords)[]>> = {
  'draft-2020-12': [],
  'draft-07': NEWER_THAN_DRAFT_7,
  'openapi-3.0': [
    ...NEWER_THAN_DRAFT_7,
    ...([
      'prefixItems',
      'contains',
      'patternProperties',
      'propertyNames',
      'dependents',
      'condition',
    ] as const),
  ],
};

function isExpressible({ keywords }: Node, { name, isOpenApi }: Target): boolean {
  const { types = [], contains, pattern, patternProperties = [], multipleOf = 1 } = keywords;
  const patterns = [...(pattern ? [pattern] : []), ...patternProperties.map(([key]) => key)];
  const countsMatches = contains && (contains.min !== 1 || contains.max !== Infinity);
  const isOneType = types.length === 0 || types.filter((type) => type !== 'null').length === 1;
  return (
    MISSING_KEYWORDS[name].every((keyword) => keywords[keyword] === undefined) &&
    (name === 'draft-2020-12' || !countsMatches) &&
    (!isOpenApi || isOneType) &&
    patterns.every((expression) => portablePattern(expression) !== undefined) &&
    // Other validators divide in binary, where 19.99 is no multiple of 0.01.
    Number.isInteger(multipleOf * 2 ** 20)
  );
}

/**
 * The schema that a judge rules by, if the target can say all of it. Leaving one keyword out could make it
 * stricter, under `not` or `oneOf`.
 */
export function importedNode(judge: Judge | undefined, target: Target): Node | undefined {
  const root = sourceOf(judge)?.node;
  return root && reachable([root], subschemasOf).every((node) => isExpressible(node, target))
    ? root
    : undefined;
}

function writeType(node: Node, { isOpenApi }: Target): JsonSchema {
  const { types } = node.keywords;
  if (!types) return {};
  if (!isOpenApi) return { type: types.length === 1 ? types[0] : [...new Set(types)] };
  return { type: types.find((type) => type !== 'null'), nullable: accepts(node, null) || undefined };
}

function writeBounds(
  { minimum, maximum, exclusiveMinimum, exclusiveMaximum }: Keywords,
  { isOpenApi }: Target,
): JsonSchema {
  if (!isOpenApi) return { minimum, maximum, exclusiveMinimum, exclusiveMaximum };
  const isAbove = exclusiveMinimum !== undefined && exclusiveMinimum >= (minimum ?? -Infinity);
  const isBelow = exclusiveMaximum !== undefined && exclusiveMaximum <= (maximum ?? Infinity);
  return {
    ...(isAbove ? { minimum: exclusiveMinimum, exclusiveMinimum: true } : { minimum }),
    ...(isBelow ? { maximum: exclusiveMaximum, exclusiveMaximum: true } : { maximum }),
  };
}

function writeSubschemas(keywords: Keywords, context: Context): JsonSchema {
  const { prefixItems, items, contains, properties, patternProperties, dependents, condition } = keywords;
  const isLatest = context.target.name === 'draft-2020-12';
  const one = (node: Node | undefined): unknown =>
    node && (isFalse(node) && !context.target.isOpenApi ? false : context.nested(node, context));
  const named = (entries: Iterable<readonly [string, Node]> | undefined): unknown =>
    entries && Object.fromEntries([...entries].map(([name, node]) => [name, one(node)]));
  const leading = prefixItems?.length ? prefixItems.map(one) : undefined;
  const demands = [...new Set(dependents?.map(([name]) => name))].map((name) => {
    const all = (dependents ?? []).filter(([key]) => key === name).map(([, node]) => one(node));
    return [name, all.length === 1 ? all[0] : { allOf: all }];
  });
  const { additionalProperties } = keywords;
  return {
    ...(leading && !isLatest
      ? { items: leading, additionalItems: one(items) }
      : { prefixItems: leading, items: one(items) }),
    contains: one(contains?.node),
    minContains: contains?.min === 1 ? undefined : contains?.min,
    maxContains: contains?.max === Infinity ? undefined : contains?.max,
    unevaluatedItems: one(keywords.unevaluatedItems),
    properties: named(properties),
    patternProperties: named(patternProperties?.map(([key, node]) => [portablePattern(key) as string, node])),
    additionalProperties:
      additionalProperties && isFalse(additionalProperties) ? false : one(additionalProperties),
    propertyNames: one(keywords.propertyNames),
    [isLatest ? 'dependentSchemas' : 'dependencies']: dependents && Object.fromEntries(demands),
    unevaluatedProperties: one(keywords.unevaluatedProperties),
    allOf: keywords.allOf?.map(one),
    anyOf: keywords.anyOf?.map(one),
    oneOf: keywords.oneOf?.map(one),
    not: one(keywords.not),
    if: one(condition?.test),
    // oxlint-disable-next-line unicorn/no-thenable -- `then` is the keyword's name.
    then: one(condition?.met),
    else: one(condition?.unmet),
  };
}

export function writeNode(node: Node, context: Context): JsonSchema {
  const { keywords, notes } = node;
  const { target, gap, path } = context;
  const { types, values, pattern, hints, allOf } = keywords;
  if (types?.length === 0 || values?.length === 0) return { not: {} };
  const { examples, format, ...others } = structuredClone(notes);
  const annotations = defined({ ...others, examples: target.isOpenApi ? undefined : examples });
  if (allOf?.length === 1 && Object.keys(keywords).length === 1)
    return extend(context.nested(allOf[0] as Node, context), annotations, target);

  if (hints?.types)
    gap(path, `The checks of the type ${String([hints.types].flat()[0])} that no keyword can spell.`);
  const { multipleOf, minLength, maxLength, minItems, maxItems, uniqueItems, minProperties, maxProperties } =
    keywords;
  return defined({
    ...annotations,
    ...writeType(node, target),
    enum: structuredClone(values),
    format: keywords.format ?? (format === 'password' ? format : undefined),
    pattern: pattern && portablePattern(pattern),
    ...writeBounds(keywords, target),
    multipleOf,
    minLength,
    maxLength,
    minItems,
    maxItems,
    uniqueItems,
    minProperties,
    maxProperties,
    required: keywords.required && [...new Set(keywords.required)],
    ...writeSubschemas(keywords, context),
    ...writeHints(hints ?? {}, !target.isOpenApi),
  });
}
