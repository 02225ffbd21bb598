import { type Field, getOwn, type Schema } from 'omnischema';
import {
  type Bound,
  type ConditionTree,
  compileCondition,
  type Membership,
  type Path,
} from 'omnischema/conditions';
import { isDataRule, itemOf, ruleConditions } from 'omnischema/fields';
import type { JsonSchema } from '../json.js';
import type { Context } from './context.js';
import { notNull } from './target.js';

const BOUNDS = { gt: 'exclusiveMinimum', gte: 'minimum', lt: 'exclusiveMaximum', lte: 'maximum' };
const JSON_TYPES = ['String', 'Number', 'Boolean'];
/** With any of these, what a rule sees is not what the input held. */
const CHANGES = ['when', 'calculate', 'transform', 'trim', 'lowercase', 'uppercase', 'round'];

const NOTHING: JsonSchema = { not: {} };
const negated = (schema: JsonSchema): JsonSchema =>
  'not' in schema && Object.keys(schema).length === 1 ? (schema.not as JsonSchema) : { not: schema };

function combined(keyword: 'allOf' | 'anyOf', parts: readonly JsonSchema[]): JsonSchema {
  const [neutral, decisive] = (keyword === 'allOf' ? [{}, NOTHING] : [NOTHING, {}]) as [
    JsonSchema,
    JsonSchema,
  ];
  const is = (part: JsonSchema, other: JsonSchema): boolean => JSON.stringify(part) === JSON.stringify(other);
  if (parts.some((part) => is(part, decisive))) return decisive;
  const [first = neutral, ...rest] = parts.filter((part) => !is(part, neutral));
  return rest.length === 0 ? first : { [keyword]: [first, ...rest] };
}

/** `contains` would say the same, but OpenAPI 3.0 lacks it. */
const someItem = (item: JsonSchema): JsonSchema => ({
  type: 'array',
  not: { type: 'array', items: negated(item) },
});

/** Some value at the path meets `value`, which must refuse `null`. */
function someValue({ keys, steps }: Path, value: JsonSchema): JsonSchema {
  return keys.reduceRight(
    (inner, key, index) => ({
      type: 'object',
      required: [key],
      properties: { [key]: steps[index]?.kind === 'list' ? someItem(inner) : inner },
    }),
    value,
  );
}

/** The one default that the keywords can stand in for: a fixed one, of a scalar of the record itself. */
const hasPlainDefault = (field: Field, { steps }: Path): boolean =>
  steps.length === 1 &&
  field.kind === 'scalar' &&
  typeof field.default !== 'function' &&
  !field.nullable &&
  !field.presence;

function isReadAsGiven(path: Path, { isInput }: Context): boolean {
  const isChanged = (field: Field): boolean =>
    CHANGES.some((change) => field[change]) || (field.default !== undefined && !hasPlainDefault(field, path));
  // A list that is left out is empty, and a list of lists has no `Path`.
  const fields = [...path.steps, ...path.steps.map(itemOf), path.field];
  return path.keys.every((key) => !(key in Object.prototype)) && !(isInput && fields.some(isChanged));
}

/** What one value must be for a leaf to hold, if JSON spells the values as the rule compares them. */
function valueKeywords(leaf: Membership | Bound, { target }: Context): JsonSchema | undefined {
  if (leaf.operator === 'in' && leaf.values.length === 0) return NOTHING;
  const { field, ignoresCase } = leaf.path;
  if (field.kind !== 'scalar' || !JSON_TYPES.includes(field.type.jsType) || field.codecs || ignoresCase)
    return undefined;
  if (leaf.operator === 'in') return { enum: leaf.values };
  const { operator, value } = leaf;
  if (typeof value !== 'number') return undefined;
  const keyword = BOUNDS[operator];
  return target.isOpenApi && keyword.startsWith('exclusive')
    ? { type: 'number', [BOUNDS[`${operator}e` as 'gte']]: value, [keyword]: true }
    : { type: 'number', [keyword]: value };
}

function writeComparison(leaf: Membership | Bound, context: Context): JsonSchema | undefined {
  const { path } = leaf;
  const value = valueKeywords(leaf, context);
  if (!value) return undefined;
  const fallback = context.isInput ? path.steps[0]?.default : undefined;
  const holdsWithoutValue = compileCondition(leaf)(
    fallback === undefined ? {} : { [path.keys[0] as string]: fallback },
  );
  return combined('anyOf', [
    value === NOTHING ? value : someValue(path, value),
    holdsWithoutValue ? negated(someValue(path, notNull(context.target))) : NOTHING,
  ]);
}

/** A leaf that cannot be written gets the answer that refuses no good record, and `onGap` is told. */
function writeTree(tree: ConditionTree, isWanted: boolean, context: Context, onGap: () => void): JsonSchema {
  const write = (part: ConditionTree): JsonSchema => writeTree(part, isWanted, context, onGap);
  if (tree.operator === 'not') return negated(writeTree(tree.condition, !isWanted, context, onGap));
  if ('conditions' in tree)
    return combined(tree.operator === 'and' ? 'allOf' : 'anyOf', tree.conditions.map(write));
  let written: JsonSchema | undefined;
  if (isReadAsGiven(tree.path, context)) {
    if (tree.operator === 'some')
      written = someValue(tree.path, combined('allOf', [notNull(context.target), write(tree.condition)]));
    else if (tree.operator === 'in' || getOwn(BOUNDS, tree.operator))
      written = writeComparison(tree as Membership | Bound, context);
  }
  if (!written) onGap();
  return written ?? (isWanted ? {} : NOTHING);
}

/** A record's rules as subschemas of its `allOf`. What they cannot say is listed as a gap. */
export function writeRules(schema: Schema, context: Context): JsonSchema[] {
  const { gap, path } = context;
  if (!schema.rules.every(isDataRule)) gap(path, 'Rules, which are functions.');
  return ruleConditions(schema, { embedded: false })
    .map(({ condition, path: blamed, message }) => {
      const name =
        message === undefined
          ? `A rule${blamed.length > 0 ? ` on "${blamed.join('.')}"` : ''}`
          : `The rule "${message}"`;
      return writeTree(condition, true, context, () =>
        gap(path, `${name}, which JSON Schema cannot say in full.`),
      );
    })
    .filter((written) => Object.keys(written).length > 0);
}
