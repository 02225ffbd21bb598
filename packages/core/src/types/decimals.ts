import { Problem, type Subject } from '../issues/problem.js';
import type { Cast } from '../runtime/scalar.js';
import { currencyDecimals, MOST_CURRENCY_DECIMALS, toCurrency } from './iso-codes.js';

// Float noise, in units of the last allowed decimal. Subtraction leaves far more than one rounding error.
const NOISE = 1e-8;
const ROUNDING_ERROR = 2 ** -51;
// What adding up a thousand amounts can leave, as a share of their sum.
const SUMMING_ERROR = 1e-13;

/** JSON and databases cannot keep -0. Adding zero would do too, but makes the engine box each number anew. */
export const withoutNegativeZero = (value: number): number => (value === 0 ? 0 : value);

export function scaleCast(field: Subject, scale: number, rounds: boolean): Cast {
  const factor = Number(`1e${scale}`);
  const tooPrecise = new Problem(field, 'scale', { scale });

  const mend = (value: number): number | Problem => {
    if (Number(value.toFixed(scale)) === value) return value;
    const units = Math.abs(value) * factor;
    const tolerance = Math.min(Math.max(NOISE, units * ROUNDING_ERROR), 0.1);
    const rounded = Math.floor(units + 0.5 + tolerance);
    const noise = Math.max(tolerance, Math.min(units * SUMMING_ERROR, 1e-3));
    if (!rounds && Math.abs(units - rounded) > noise) return tooPrecise;
    return (Math.sign(value) * rounded) / factor;
  };
  return (value: number) => (Math.round(value * factor) / factor === value ? value : mend(value));
}

/** The scale is that of the currency which an enclosing record names in `currencyField`. */
export function currencyCast(field: Subject, currencyField: string, rounds: boolean): Cast {
  const casts: Cast[] = [];
  return (value, run, depth) => {
    const currency = toCurrency(run.enclosing[currencyField]);
    const scale = currency ? currencyDecimals(currency) : MOST_CURRENCY_DECIMALS;
    return (casts[scale] ??= scaleCast(field, scale, rounds))(value, run, depth);
  };
}

/** With no scale to say which digits are noise, only a last-bit miss of a short decimal counts as such. */
export function withoutNoise(value: number): number {
  const short = Math.round(value * 1e6) / 1e6;
  const size = Math.abs(value);
  return size < 1e6 && Math.abs(short - value) <= size * ROUNDING_ERROR ? short : value;
}
