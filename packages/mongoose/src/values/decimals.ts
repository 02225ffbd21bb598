// Another program may have stored a Decimal128 in a number field. The server compares the two types exactly, so to it
// the decimal 19.99 is a little more than the double 19.99.
import type { mongo } from 'mongoose';
import type { Ordering } from 'omnischema/conditions';
import { mongoose } from '../peer.js';

const { Decimal128 } = mongoose.mongo;
/** More than a Decimal128 has. */
const DIGITS = 40;

export const isDecimal = (value: unknown): value is mongo.Decimal128 => value instanceof Decimal128;
export const toDecimal = (number: number): mongo.Decimal128 => Decimal128.fromString(String(number));
export const fromDecimal = (value: unknown): unknown => (isDecimal(value) ? Number(value.toString()) : value);

/** The forms that a number may be stored in and that differ to the server, the lesser first. */
export function numberForms(number: number): unknown[] {
  if (Number.isSafeInteger(number) || !Number.isFinite(number)) return [number];
  const [printed, exact] = [undefined, DIGITS].map((digits) => {
    const [mantissa = '', exponent] = Math.abs(number).toExponential(digits).split('e');
    return { digits: mantissa.replace('.', '').padEnd(DIGITS + 1, '0'), exponent };
  });
  if (!printed || !exact || printed.digits === exact.digits) return [number];
  // The exponents differ only if the number is printed as the power of ten just above it.
  const isPrintedLarger = printed.exponent !== exact.exponent || printed.digits > exact.digits;
  return isPrintedLarger === number > 0 ? [number, toDecimal(number)] : [toDecimal(number), number];
}

/** The form of a bound that puts both forms of an equal value on the same side. */
export function boundForm(operator: Ordering, bound: unknown): unknown {
  if (typeof bound !== 'number') return bound;
  return numberForms(bound).at(operator === 'gt' || operator === 'lte' ? -1 : 0);
}
