import type { Schema as MongooseSchema } from 'mongoose';
import { createIssue, type DataRecord, getOwn, isPlainObject, type Schema } from 'omnischema';
import { foreignKeyOf, isSecret } from 'omnischema/fields';
import { placed } from '../issues.js';
import { hasTransform, isFreeForm } from '../values/fields.js';
import { storedValue } from '../values/stored.js';
import { guardAncestors } from './groups.js';
import { planAddition, planRemoval } from './lists.js';
import { planArithmetic } from './numbers.js';
import { changesIn, type Operators, type Selection, UpdatePlan } from './plan.js';
import { locate, type Step, type Target, toPath } from './target.js';

export interface UpdateRequest extends Selection {
  readonly update: DataRecord;
  /** The update as it was before the user's hooks, which may have hashed a password. */
  readonly beforeHooks?: DataRecord | undefined;
  /** It may have paths of the user's own, which the core knows nothing of. */
  readonly mongooseSchema: MongooseSchema;
  readonly options: { readonly strict?: unknown; readonly overwriteDiscriminatorKey?: unknown };
}

function planAssignment(plan: UpdatePlan, step: Step, given: unknown, operator: string): void {
  const isClearing = operator === '$unset';
  // Mongoose leaves `undefined` out of an update.
  if (given === undefined && !isClearing) return;
  const value = isClearing ? undefined : given;
  // Whether a conditional field needs a value depends on the rest of the record.
  const isExcused = step.field.when && (value === undefined || (value === null && !step.field.nullable));
  const result = isExcused ? { data: undefined } : plan.parse(step, value);
  if (!result) return;
  if (result.data !== undefined) plan.write(isClearing ? '$set' : operator, step.path, result.data);
  else if (isClearing || operator === '$set') plan.write('$unset', step.path, 1);
}

type Planner = (plan: UpdatePlan, step: Step, given: unknown, operator: never) => void;

const PLANNERS: Readonly<Record<string, Planner>> = {
  $set: planAssignment,
  $setOnInsert: planAssignment,
  $unset: planAssignment,
  $min: planAssignment,
  $max: planAssignment,
  $currentDate(plan, step, given, operator) {
    if (plan.parse(step, new Date())) plan.write(operator, step.path, given);
  },
  $inc: planArithmetic,
  $mul: planArithmetic,
  $push: planAddition,
  $addToSet: planAddition,
  $pop: planRemoval,
  $pull: planRemoval,
  $pullAll: planRemoval,
};

const PARTIAL_OPERATORS = /^\$(?:inc|mul|currentDate|push|addToSet|pop|pull|pullAll)$/;

/** Keys outside any operator belong to `$set`, as in Mongoose. */
function toOperators(update: DataRecord): Operators {
  const entries = Object.entries(update);
  const operators = Object.fromEntries(
    entries.filter(([key]) => key.startsWith('$')).map(([key, values]) => [key, changesIn(values) ?? values]),
  ) as Operators;
  const loose = entries.filter(([key]) => !key.startsWith('$'));
  return loose.length > 0
    ? { ...operators, $set: { ...operators.$set, ...Object.fromEntries(loose) } }
    : operators;
}

/** Writes a value that no field describes. */
function writeFreely(plan: UpdatePlan, { key }: Target, given: unknown, operator: string): void {
  const { issues } = storedValue(undefined, given, {});
  if (issues) plan.issues.push(...placed(toPath(key), issues));
  else plan.write(operator, key, given);
}

/** Only Any and Object values have keys that may change freely. */
function planWithinValue(plan: UpdatePlan, target: Target, given: unknown, operator: string): void {
  const step = target.steps.at(-1) as Step;
  const { field } = step;
  if (isFreeForm(field)) writeFreely(plan, target, given, operator);
  else plan.refuse(step, 'rule', { message: `${field.label} can only be changed as a whole.` });
}

/** The path is one of the Mongoose schema's own, rather than a key within a Mixed value. */
function hasPath(mongooseSchema: MongooseSchema, { key, steps }: Target): boolean {
  const positioned = (path: string): string => path.replace(/\$(?:\[\w*\])?/g, '0');
  const isMixed = ({ path }: Step): boolean =>
    path !== key && mongooseSchema.path(positioned(path))?.instance === 'Mixed';
  return mongooseSchema.pathType(positioned(key)) !== 'adhocOrUndefined' && !steps.some(isMixed);
}

function planUndeclared(plan: UpdatePlan, target: Target, given: unknown, operator: string): void {
  const { key, rest, owner } = target;
  if (!owner) return;
  const [name = ''] = rest;
  const { options, unknown } = owner.around;
  const result = owner.schema
    .pick([])
    .safeParse({ [name]: given ?? null }, { ...options, unknown, jit: false });
  const place = toPath(key).slice(0, -rest.length);
  if (!result.success) plan.issues.push(...placed(place, result.issues));
  else if (Object.hasOwn(result.data, name)) writeFreely(plan, target, given, operator);
}

/** A confirmation is compared with the value in the same update, and is not stored. */
function checkConfirmation(plan: UpdatePlan, kind: Schema, { path, field }: Step, values: DataRecord): void {
  const prefix = path.slice(0, -field.name.length);
  const owner = (locate(kind, path).steps.at(-2)?.field.type ?? kind) as Schema;
  const names = [field.name, field.confirms as string];
  const pair = Object.fromEntries(names.map((name) => [name, getOwn(values, prefix + name)]));
  const issues = owner.pick(names).safeParse(pair, { convert: true, jit: false }).issues ?? [];
  plan.issues.push(...placed(toPath(path).slice(0, -1), issues));
}

/** The checks of a secret apply to what was typed, and not to the hash that a hook made of it. */
function planHash(plan: UpdatePlan, step: Step, typed: unknown, hash: string, operator: string): void {
  if (!plan.parse(step, typed)) return;
  plan.write(operator, step.path, hash);
  plan.hashes.push(hash);
}

/** Checks each change of an update by itself, for the records of one kind. */
export function checkUpdate(kind: Schema, request: UpdateRequest): UpdatePlan {
  const { mongooseSchema, options } = request;
  const plan = new UpdatePlan(request);
  const operators = toOperators(request.update);
  const beforeHooks = toOperators(request.beforeHooks ?? {});

  function planChange(operator: string, key: string, given: unknown): void {
    const target = locate(kind, key === 'id' && kind.collectionName !== undefined ? '_id' : key);
    const step = target.steps.at(-1);
    const planner = Object.hasOwn(PLANNERS, operator) ? PLANNERS[operator] : undefined;
    // A transform needs the whole new value, which only the server would have after a change to a part.
    const whole = target.steps.find(
      ({ field, path }) => hasTransform(field) && (path !== target.key || PARTIAL_OPERATORS.test(operator)),
    );
    const isKnownToMongoose = hasPath(mongooseSchema, target);
    plan.needsLaxCasting ||= !isKnownToMongoose;

    if (key === '_type' && given !== kind.collectionName && !options.overwriteDiscriminatorKey) {
      plan.issues.push(
        createIssue(kind.root, 'rule', [key], { message: 'A record cannot change its kind.' }),
      );
    } else if (!planner) plan.write(operator, key, given);
    else if (whole)
      plan.refuse(whole, 'rule', { message: `${whole.field.label} can only be changed as a whole.` });
    else if (target.owner) {
      if (isKnownToMongoose || options.strict === false || operator === '$unset')
        plan.write(operator, target.key, given);
      else planUndeclared(plan, target, given, operator);
    } else if (target.rest.length > 0) planWithinValue(plan, target, given, operator);
    else if (step?.field.confirms !== undefined)
      checkConfirmation(plan, kind, step, { ...operators[operator], ...beforeHooks[operator] });
    else if (step && foreignKeyOf(step.field) === undefined) {
      const typed = isSecret(step.field) && getOwn(beforeHooks[operator] ?? {}, key);
      if (typed && typed !== given && typeof given === 'string') planHash(plan, step, typed, given, operator);
      else planner(plan, step, given, operator as never);
    }
  }

  for (const [operator, values] of Object.entries(operators)) {
    // Mongoose has the right words for an operator that holds no changes.
    if (!isPlainObject(values)) plan.operators[operator] = values;
    else for (const [key, given] of Object.entries(values)) planChange(operator, key, given);
  }
  guardAncestors(kind, plan);
  return plan;
}
