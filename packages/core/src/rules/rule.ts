import { parseCondition } from '../conditions/matches.js';
import { QUANTIFIERS } from '../conditions/parse.js';
import { plainPath } from '../conditions/serialize.js';
import {
  allOf,
  anyOf,
  type ConditionTree,
  not,
  type PlainCondition,
  type PlainPath,
} from '../conditions/tree.js';
import type { RecordRule } from '../fields/spec.js';
import { isSecret } from '../fields/traits.js';
import { fieldAt } from '../fields/tree.js';
import type { RulePaths } from '../inference/rules.js';
import { refuseDefinition, ValidationError } from '../issues/errors.js';
import type { Schema } from '../schema/schema.js';
import { type DataRecord, isPlainObject, snapshot } from '../support/objects.js';
import { suggest } from '../support/words.js';
import { DataRule } from './data-rule.js';
import { asksForPresence, fieldAtEnd, leavesOf, mapLeaves, pathsOf } from './paths.js';
import { skippingMissingValues } from './skipping.js';

export interface RuleDefinition {
  /** The records to which it applies. The default is all. */
  readonly when?: Readonly<DataRecord> | undefined;
  /** The condition that they must meet. */
  readonly must: Readonly<DataRecord>;
  /** The dotted path of the field that gets the issue. The default is that of `must`, if it has just one. */
  readonly path?: string | undefined;
  readonly message?: string | undefined;
}

const KEYS = ['when', 'must', 'path', 'message'];

/** The fields of the record itself that a condition names. Parsing needs a schema, which may not be whole yet. */
function namesIn(where: unknown): string[] {
  if (Array.isArray(where)) return where.flatMap(namesIn);
  return Object.entries(isPlainObject(where) ? where : {}).flatMap(([key, given]) => {
    if (key.startsWith('$')) return namesIn(given);
    const operands = Object.entries(isPlainObject(given) ? given : {}).filter(
      ([name]) => !QUANTIFIERS.includes(name),
    );
    const others = [given, ...operands.map(([, operand]) => operand)].map(
      (operand) => isPlainObject(operand) && operand.field,
    );
    return [key, ...others].flatMap((path) => (typeof path === 'string' ? path.split('.', 1) : []));
  });
}

/** Unlike `toPlainCondition` it keeps dates, which a database must be given as such. */
function withPlainPaths(tree: ConditionTree<PlainPath, unknown>): PlainCondition {
  return mapLeaves<PlainPath, PlainPath>(tree, (leaf) => ({
    ...leaf,
    path: plainPath(leaf.path),
    ...(leaf.operator === 'compare' && { other: plainPath(leaf.other) }),
    ...(leaf.operator === 'some' && { condition: withPlainPaths(leaf.condition) }),
  }));
}

function readRule({ when, must, path }: RuleDefinition, schema: Schema): PlainCondition {
  const refuse = (fault: string): never => refuseDefinition(schema.collectionName ?? 'Unnamed schema', fault);
  const parse = (where: unknown, key: string): PlainCondition => {
    try {
      return withPlainPaths(parseCondition(schema, where, { place: [key], follow: false }));
    } catch (error) {
      const [issue] = error instanceof ValidationError ? error.issues : [];
      if (!issue) throw error;
      return refuse(`a rule's "${issue.path.join('.')}" is refused. ${issue.message}`);
    }
  };
  if (path && !fieldAt(schema.root, path.split('.')))
    refuse(`a rule's "path" names "${path}", which is not a field.${suggest(path, schema.getFieldList())}`);
  const condition = anyOf<PlainPath, never>([
    not(when === undefined ? allOf([]) : parse(when, 'when')),
    parse(must, 'must'),
  ]);
  for (const [leaf, start] of leavesOf(condition)) {
    const fields = pathsOf(leaf).map(({ keys }) => fieldAtEnd(schema.root, { keys: [...start, ...keys] }));
    const secret = asksForPresence(leaf) ? undefined : fields.find(isSecret);
    if (secret) refuse(`${secret.label} is stored as a hash, so a rule can only ask whether it has a value.`);
    if (leaf.operator === 'compare' && leaf.dayIn)
      refuse(
        `a rule cannot compare ${fields.map(({ label }) => label).join(' with ')}, because the day of a DateTime depends on the time zone. Write it as a function.`,
      );
  }
  return skippingMissingValues(condition);
}

/**
 * A rule across fields, written as a condition. Unlike a function it travels: into `serialize`, the database,
 * generated validators and JSON Schema. A comparison with a field that has no value is skipped; `ne: null` demands one.
 *
 * @example
 * import { compile, rule } from 'omnischema';
 * const rules = [rule({ must: { end: { gte: { field: 'start' } } }, message: 'End must not be before start.' })];
 * compile({ start: 'Date', end: 'Date' }, { rules }).is({ start: '2031-05-02', end: '2031-05-01' }); // false
 */
export function rule<const Given extends RuleDefinition>(
  given: Given & Record<Exclude<keyof Given, keyof RuleDefinition>, never>,
): RecordRule<object> & {
  /** Only a type. With `string` in it, any rule can stand for another. */
  readonly '~paths': RulePaths<Given> | (string & {});
};
export function rule(given: RuleDefinition): RecordRule<object> {
  if (!isPlainObject(given) || !isPlainObject(given.must))
    refuseDefinition('rule', 'it needs a condition as "must", as in rule({ must: { total: { gt: 0 } } }).');
  for (const key of Object.keys(given)) {
    if (!KEYS.includes(key)) refuseDefinition('rule', `"${key}" is not one of ${KEYS.join(', ')}.`);
    if ((key === 'path' || key === 'message') && !['string', 'undefined'].includes(typeof given[key]))
      refuseDefinition('rule', `"${key}" must be text.`);
  }
  const definition: RuleDefinition = snapshot(given);
  const { when, must, message } = definition;
  const [only = '', ...others] = Object.keys(must);
  const { path = others.length > 0 || only.startsWith('$') ? '' : only } = definition;
  return new DataRule({
    names: namesIn([when, must]),
    path: path ? path.split('.') : [],
    message,
    read: (schema) => readRule(definition, schema),
  });
}
