import { foreignKeyOf } from '../fields/storage.js';
import type { CheckedWhere, Queried } from '../inference/conditions.js';
import type { Inferring } from '../inference/literals.js';
import { parserOf } from '../schema/parser.js';
import type { Schema } from '../schema/schema.js';
import { createValueMapper, type Replacer } from '../seam/value-mapper.js';
import { getOwn, isPlainObject } from '../support/objects.js';
import { compileCondition, type Predicate, someValue } from './evaluate.js';
import { bareField } from './operands.js';
import { type ConditionOptions, parseConditionOn } from './parse.js';
import { idPathOf, isOfType, kindPath, type Path, resolvePath, versionPath } from './paths.js';
import { type Place, refuseArgument } from './refusal.js';
import type { RecordSet } from './routes.js';
import { toStoredForm } from './stored-form.js';
import type { ConditionTree, Link } from './tree.js';

/** The records of a schema and its subtypes. `targetOf` is given the path of each reference that is followed. */
function recordsOf<Target>(
  schema: Schema,
  targetOf: (reference: Path, place: Place) => Target,
  target?: Target,
): RecordSet<Target> {
  const isFamily = schema.db.inheritance === 'single';
  const inKinds = <Found>(find: (kind: Schema) => Found | undefined): Found | undefined =>
    find(schema) ?? (isFamily ? schema.kinds.map(find).find(Boolean) : undefined);
  return {
    schema,
    target: target as Target,
    conditions: [],
    pathOf(name) {
      if (name === 'id') return idPathOf(schema);
      if (name === '_version') return versionPath();
      return name === '_type' && isFamily ? kindPath() : inKinds((kind) => resolvePath(kind, name));
    },
    foreignKeyField(name) {
      const field = inKinds((kind) => kind.getField(name));
      return field && foreignKeyOf(field) !== undefined ? field : undefined;
    },
    follow: (path, place) => recordsOf(path.field.type as Schema, targetOf, targetOf(path, place)),
  };
}

/**
 * The tree of a condition on a schema's records. With `follow: false`, it has no step through a reference. It throws
 * `ValidationError` for a condition that the schema does not allow.
 *
 * @example
 * parseCondition(Person, { age: { gt: 17 } }); // { operator: 'gt', path: { keys: ['age'], … }, value: 17 }
 */
export function parseCondition(
  schema: Schema<unknown>,
  where: unknown,
  options: ConditionOptions & { readonly follow?: boolean | undefined } = {},
): ConditionTree<Path, Schema> {
  const targetOf = ({ field }: Path, place: Place): Schema =>
    options.follow === false
      ? refuseArgument(place, 'type', `This condition cannot follow the reference ${field.label}.`)
      : (field.type as Schema);
  return parseConditionOn(recordsOf(schema as Schema, targetOf), where, options);
}

const dates = /* @__PURE__ */ createValueMapper((field) => isOfType(field, 'DateTime'));

/** A record from JSON has its dates as text, which would equal no date. */
const readDate: Replacer = (value, field) =>
  typeof value === 'string' ? (parserOf(bareField(field)).safeParse(value).data ?? value) : value;

function testOf(schema: Schema, tree: ConditionTree<Path, Path>): Predicate {
  const test = compileCondition(tree, followPopulated);
  const isFamily = schema.db.inheritance === 'single';
  return (record) => {
    const stored = toStoredForm(schema.root, dates.map(schema.root, record as object, readDate));
    return test(isFamily ? { ...stored, _type: getOwn(stored, '_type') ?? schema.collectionName } : stored);
  };
}

function followPopulated({
  operator,
  target: { keys, field, steps },
  path,
  condition,
}: Link<Path, Path>): Predicate {
  const test = testOf(field.type as Schema, condition);
  const refuse = (): never => {
    throw new TypeError(
      `matches: the condition follows "${keys.join('.')}", so the record needs it populated.`,
    );
  };
  const meets = (linked: unknown): boolean => (isPlainObject(linked) ? test(linked) : refuse());
  if (operator === 'refersTo') return (record) => someValue(record, path.keys, meets);
  // Populating always gives a list, even an empty one.
  const isMissing = (record: unknown): boolean =>
    steps[0]?.kind === 'list' && getOwn(record as object, keys[0] as string) === undefined;
  return (record) => (isMissing(record) ? refuse() : someValue(record, keys, meets));
}

/**
 * True if a record meets a condition, exactly as a store's `where` would find it. A reference that the
 * condition follows must be populated. It throws `ValidationError` for a condition that the schema does not allow.
 *
 * @example
 * import { compile, matches } from 'omnischema';
 * matches(compile({ age: 'Integer' }), { age: { gte: 18 } }, { age: 36 }); // true
 */
export function matches<Data, const Given extends Readonly<Record<string, unknown>>, Spec = unknown>(
  schema: Schema<Data> & { readonly '~spec': Spec },
  where: Inferring<Given, CheckedWhere<Queried<Data, Spec>, Given>>,
  record: object,
  { timeZone }: Pick<ConditionOptions, 'timeZone'> = {},
): boolean {
  if (typeof record !== 'object' || record === null)
    throw new TypeError('matches: the third argument is a record.');
  const records = recordsOf(schema as Schema, (reference) => reference);
  return testOf(schema as Schema, parseConditionOn(records, where, { timeZone }))(record);
}
