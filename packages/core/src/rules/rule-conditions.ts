import { extendPath, type Path } from '../conditions/paths.js';
import { anyOf, type ConditionTree, not, type PlainCondition, type PlainPath } from '../conditions/tree.js';
import type { Field } from '../fields/field.js';
import { isStored } from '../fields/storage.js';
import { fieldsWithin, isEmbedded, isReference, itemOf } from '../fields/tree.js';
import type { Schema } from '../schema/schema.js';
import { DataRule, isDataRule, type RuleData } from './data-rule.js';
import { fieldAtEnd, fieldsAlong, hasNoValue, mapLeaves } from './paths.js';

/** A rule that was made with `rule`, for a plugin to translate. */
export interface RuleCondition {
  /** Every valid record meets it. It has `when` and the skipping of missing values in it, and follows no reference. */
  readonly condition: ConditionTree;
  /** The field that gets the issue, without the positions of rows. */
  readonly path: string[];
  readonly message: string | undefined;
}

/** A rule of the record in `field`, or of each row there, as a rule of the record that holds it. */
function lifted({ name, kind }: Field, { condition, path, message }: RuleData): RuleData {
  const inside = (at: PlainPath): PlainPath => ({ ...at, keys: [name, ...at.keys] });
  const moved = (): PlainCondition =>
    mapLeaves<PlainPath, PlainPath>(condition, (leaf) => ({
      ...leaf,
      path: inside(leaf.path),
      ...(leaf.operator === 'compare' && { other: inside(leaf.other) }),
    }));
  return {
    condition:
      kind === 'list'
        ? not({ operator: 'some', path: { keys: [name] }, condition: not(condition) })
        : anyOf([hasNoValue([name]), moved()]),
    path: [name, ...path],
    message,
  };
}

/** A judge takes the place of a schema's rules. */
const ownRules = ({ rules, judge }: Schema): RuleData[] =>
  judge ? [] : rules.flatMap((rule) => (rule instanceof DataRule ? [rule.data()] : []));

const isTrue = (tree: PlainCondition): boolean => tree.operator === 'and' && tree.conditions.length === 0;

function rulesWithin(schema: Schema, outer: readonly Schema[]): RuleData[] {
  if (outer.some(({ fields }) => fields === schema.fields) || !holdsRules(schema)) return [];
  const embedded = schema.fields.filter(isStored).flatMap((field) => {
    const record = field.kind === 'list' ? field.item : field;
    const rules = isEmbedded(record) ? rulesWithin(record.schema, [...outer, schema]) : [];
    return rules.map((rule) => lifted(field, rule));
  });
  return [...ownRules(schema).filter(({ condition }) => !isTrue(condition)), ...embedded];
}

/** Schemas that all embed each other have more paths than could be walked, so those without rules are not entered. */
const holdsRules = (schema: Schema): boolean =>
  fieldsWithin(schema.root, (field) => !isReference(field)).some(
    (field) => isEmbedded(field) && field.schema.rules.some(isDataRule),
  );

function fullPath(holder: Field, { keys, ignoresCase = false }: PlainPath): Path {
  const start: Path = { keys: [], steps: [], field: itemOf(holder), isMany: false, ignoresCase };
  return fieldsAlong(holder, keys).reduce(
    (path, step, index) => extendPath(path, keys[index] as string, step),
    start,
  );
}

function withFullPaths(tree: PlainCondition, holder: Field): ConditionTree {
  return mapLeaves<PlainPath, Path>(
    tree,
    (leaf) =>
      ({
        ...leaf,
        path: fullPath(holder, leaf.path),
        ...(leaf.operator === 'compare' && { other: fullPath(holder, leaf.other) }),
        ...(leaf.operator === 'some' && {
          condition: withFullPaths(leaf.condition, fieldAtEnd(holder, leaf.path)),
        }),
      }) as ConditionTree,
  );
}

/**
 * The rules of a schema that were made with `rule`, inherited ones first, as condition trees. Those of embedded
 * records and of lists of them follow, unless `embedded` is false. Maps, tuples, unions and recursion are not entered.
 *
 * @example
 * ruleConditions(Booking).map(({ condition }) => toPlainCondition(condition));
 */
export function ruleConditions(
  given: Schema<unknown>,
  { embedded = true }: { readonly embedded?: boolean } = {},
): RuleCondition[] {
  const schema = given as Schema;
  return (embedded ? rulesWithin(schema, []) : ownRules(schema))
    .filter(({ condition }) => !isTrue(condition))
    .map(({ condition, path, message }) => ({
      condition: withFullPaths(condition, schema.root),
      path: [...path],
      message,
    }));
}
