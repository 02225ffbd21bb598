import type { ScalarField } from '../fields/field.js';
import { isWriteOnly } from '../fields/traits.js';
import { Problem } from '../issues/problem.js';
import {
  atLeast,
  atMost,
  type Check,
  isNotEmptyText,
  matches,
  maxLength,
  minLength,
  oneOf,
} from '../runtime/checks.js';
import type { Step } from '../runtime/run.js';
import { scalarStep } from '../runtime/scalar.js';
import { type Call, call, type Planned } from '../support/call.js';
import type { Mode } from './mode.js';

function planBound(field: ScalarField, side: 'min' | 'max'): Planned<Check>[] {
  const bound = field.validation[side];
  if (bound === undefined) return [];
  const { measure, write } = field.definition.behaviour;
  const tests = measure === 'length' ? { min: minLength, max: maxLength } : { min: atLeast, max: atMost };
  const details =
    measure === 'time'
      ? { [side]: write(bound as never), unit: 'time' }
      : { [side]: bound, ...(measure === 'length' && { unit: 'characters' }) };
  return [{ passes: call(tests[side], Number(bound)), problem: new Problem(field, side, details) }];
}

function planLimits(field: ScalarField): Planned<Check>[] {
  const { patterns, equals } = field.validation;
  const limits = patterns.map((pattern) => ({
    passes: call(matches, pattern),
    problem: new Problem(field, 'pattern', { pattern: pattern.source }),
  }));
  if (equals !== undefined) {
    // What a secret must equal is itself a secret.
    const problem = new Problem(field, 'rule', isWriteOnly(field) ? undefined : { equals });
    limits.push({ passes: call(oneOf, [equals]), problem });
  }
  return limits;
}

export function planScalar(field: ScalarField, mode: Mode): Call<Step> {
  const { enumValues, validation } = field;
  const { behaviour } = field.definition;
  const gates: Planned<Check>[] = behaviour.gates.map((gate) => gate(field));
  if (field.required === true)
    gates.unshift({ passes: isNotEmptyText, problem: new Problem(field, 'required') });
  if (enumValues) {
    const options = Object.freeze(enumValues.map(({ label }) => label));
    gates.push({
      passes: call(
        oneOf,
        enumValues.map(({ value }) => value),
      ),
      problem: new Problem(field, 'enum', { options }),
    });
  }
  const [low, high] = [validation.min, validation.max].map((bound) => bound && Number(bound));
  return call(scalarStep, {
    gates,
    cast: behaviour.cast?.(field),
    // A code point takes one or two units.
    low: low && behaviour.measure === 'length' ? 2 * low - 1 : low,
    high,
    bounds: [...planBound(field, 'min'), ...planBound(field, 'max')],
    limits: planLimits(field),
    finish: mode.builds ? behaviour.finish : undefined,
  });
}
