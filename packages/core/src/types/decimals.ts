import type { ScalarField } from '../fields/field.js';
import { Problem } from '../issues/problem.js';
import { memoiseByText } from '../support/objects.js';
import type { Cast } from './behaviour.js';

// Float noise, in units of the last allowed decimal. Subtraction leaves far more than one rounding error.
const NOISE = 1e-8;
const ROUNDING_ERROR = 2 * Number.EPSILON;

export const currencyScale = memoiseByText(
  (currency) =>
    new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits,
);

/** JSON and databases cannot keep -0. Adding zero would do too, but makes the engine box each number anew. */
export const withoutNegativeZero = (value: number): number => (value === 0 ? 0 : value);

export function castNumber(field: ScalarField): Cast | undefined {
  const { scale } = field.validation;
  if (scale === undefined) return undefined;
  const factor = Number(`1e${scale}`);
  const tooPrecise = new Problem(field, 'scale', { scale });

  const mend = (value: number): number | Problem => {
    if (Number(value.toFixed(scale)) === value) return value;
    const units = Math.abs(value) * factor;
    const tolerance = Math.min(Math.max(NOISE, units * ROUNDING_ERROR), 0.1);
    const rounded = Math.floor(units + 0.5 + tolerance);
    if (!field.round && Math.abs(units - rounded) > tolerance) return tooPrecise;
    return (Math.sign(value) * rounded) / factor;
  };
  return (value: number) => (Math.round(value * factor) / factor === value ? value : mend(value));
}

/** With no scale to say which digits are noise, only a last-bit miss of a short decimal counts as such. */
function withoutNoise(value: number): number {
  const short = Math.round(value * 1e6) / 1e6;
  const size = Math.abs(value);
  return size < 1e6 && Math.abs(short - value) <= size * ROUNDING_ERROR ? short : value;
}

export function castDecimal(field: ScalarField): Cast {
  return castNumber(field) ?? withoutNoise;
}
