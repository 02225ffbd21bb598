import { compileValue, type DataRecord, type Field, resolveCurrency, type ScalarField } from 'omnischema';
import { codecOf } from 'omnischema/fields';
import { nativeTypeOf } from '../values/types.js';
import { issueAt, type UpdatePlan } from './plan.js';
import { type Step, valueAt } from './target.js';

type Operator = '$inc' | '$mul';

/** The field without its limits. Only a whole factor is sure to keep a number's decimals. */
export function operandField(field: ScalarField, operator: Operator): Field {
  const { type, label, calculate, round = calculate !== undefined, validation } = field;
  const { scale, message } = validation;
  const isWhole = type.isA('Integer') || (operator === '$mul' && scale !== undefined);
  const precision = isWhole || scale === undefined ? {} : { round, validation: { scale, message } };
  const definition = { label, required: true, validation: { message }, ...precision };
  return compileValue({ type: isWhole ? 'Integer' : 'Number', ...definition } as never).root;
}

function guardBounds(plan: UpdatePlan, step: Step, undo: (result: number) => number, flips: boolean): void {
  const { min, max, scale } = resolveCurrency(step.field, []).validation;
  // Sums of decimals carry float noise, which must not decide whether a bound is met.
  const slack = scale === undefined ? 0 : 0.5 / 10 ** scale;
  if (typeof min === 'number') {
    const condition = { [flips ? '$gt' : '$lt']: undo(min - slack) };
    plan.guard(step, issueAt(step, 'min', { min }), (path) => ({ [path]: condition }));
  }
  if (typeof max === 'number') {
    const condition = { [flips ? '$lt' : '$gt']: undo(max + slack) };
    plan.guard(step, issueAt(step, 'max', { max }), (path) => ({ [path]: condition }));
  }
}

/** `$inc` and `$mul`, whose result depends on what is stored. */
export function planArithmetic(plan: UpdatePlan, step: Step, given: unknown, operator: Operator): void {
  const { field } = step;
  if (field.kind !== 'scalar' || !field.type.isA('Number')) {
    if (field.kind === 'scalar' && field.type.jsType === 'Any') return plan.write(operator, step.path, given);
    return plan.refuse(step, 'rule', {
      message: `${field.label} is not a number, so ${operator} cannot change it.`,
    });
  }
  if (codecOf(field, 'stored'))
    return plan.refuse(step, 'rule', {
      message: `${field.label} is stored in another form, so ${operator} cannot change it.`,
    });
  const inAnyCurrency = resolveCurrency(field, []);
  const operand = plan.parse({ ...step, field: operandField(inAnyCurrency, operator) }, given)?.data;
  if (typeof operand !== 'number') return undefined;
  if (operator === '$mul' && operand === 0) {
    if (plan.parse(step, 0)) plan.write(operator, step.path, 0);
    return undefined;
  }
  plan.write(operator, step.path, operand);
  if (inAnyCurrency.validation.scale !== undefined && nativeTypeOf(field))
    plan.decimals.push({ step, operator });

  const undo = (result: number): number => (operator === '$inc' ? result - operand : result / operand);
  guardBounds(plan, step, undo, operator === '$mul' && operand < 0);
  const { equals } = field.validation;
  const allowed = equals === undefined ? field.enumValues?.map(({ value }) => value) : [equals];
  if (allowed) {
    const options = field.enumValues?.map(({ label }) => label) ?? allowed;
    const condition = { $exists: true, $nin: allowed.map((value) => undo(Number(value))) };
    plan.guard(step, issueAt(step, 'enum', { options }), (path) => ({ [path]: condition }));
  }
  // The server counts a missing number as 0.
  const [issue] = compileValue(field).safeParse(operator === '$inc' ? operand : 0).issues ?? [];
  if (issue)
    plan.guard(step, issueAt(step, issue.code, issue.params), (path) => ({ [path]: { $exists: false } }));
  return undefined;
}

/**
 * The server adds in binary, and its noise would grow until the field refused its own value. Where there would be
 * any, the rounded result is written instead, provided that the number is still the same.
 */
export function roundResults(plan: UpdatePlan, stored: DataRecord): void {
  for (const { step, operator } of plan.decimals) {
    const held = valueAt(stored, step.path);
    const operand = plan.operators[operator]?.[step.path];
    if (typeof held !== 'number' || typeof operand !== 'number') continue;
    const noisy = operator === '$inc' ? held + operand : held * operand;
    const rounded = compileValue(step.field).safeParse(noisy).data;
    if (rounded === undefined || rounded === noisy) continue;
    delete plan.operators[operator]?.[step.path];
    plan.write('$set', step.path, rounded);
    Object.assign(plan.expected, { _id: stored._id, [step.path]: held });
  }
}
