import type { ScalarField } from 'omnischema';
import { memoize } from 'omnischema/fields';

/** Spells values for reading. Each takes a value's JSON. */
export interface Formats {
  count(this: void, value: number): string;
  number(field: ScalarField, value: number): string;
  /** A number as a person would type it. */
  typed(value: number): string;
  dateTime(field: ScalarField, value: string): string;
  bytes(value: number): string;
  day(value: string): string;
  instant(value: Date): string;
  /** The month of a day at UTC midnight. */
  month(day: Date): string;
}

const MOST_DECIMALS = 20;

function numberOptions({ type, currency, currencyField, validation }: ScalarField): Intl.NumberFormatOptions {
  // Years and codes are integers too, and read badly in groups.
  if (type.isA('Integer')) return { useGrouping: false };
  // While an amount's currency is unknown, so are its decimals.
  const scale = currencyField && !currency ? 0 : validation.scale;
  return {
    ...(currency && { style: 'currency', currency }),
    minimumFractionDigits: Math.min(scale ?? 0, MOST_DECIMALS),
    maximumFractionDigits: MOST_DECIMALS,
  };
}

/** A locale or zone that does not exist throws here, at the start. */
export function createFormats(locale: string, timeZone: string): Formats {
  const counts = new Intl.NumberFormat(locale);
  const dates = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeZone: 'UTC' });
  const dateTimes = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short', timeZone });
  const months = new Intl.DateTimeFormat(locale, { month: 'short', year: 'numeric', timeZone: 'UTC' });
  const typed = new Intl.NumberFormat(locale, { useGrouping: false, maximumFractionDigits: MOST_DECIMALS });
  const numbersOf = memoize((field: ScalarField) => new Intl.NumberFormat(locale, numberOptions(field)));
  return {
    count: (value) => counts.format(value),
    number: (field, value) => numbersOf(field).format(value),
    typed: (value) => typed.format(value),
    bytes(value) {
      const [unit, size] = value < 1e6 ? ['kilobyte', value / 1e3] : ['megabyte', value / 1e6];
      return new Intl.NumberFormat(locale, { style: 'unit', unit }).format(Math.floor(size * 10) / 10);
    },
    day: (value) => dates.format(Date.parse(value)),
    instant: (value) => dateTimes.format(value),
    month: (day) => months.format(day),
    dateTime({ type }, value) {
      if (type.isA('Time')) return value.replace(/^(\d\d:\d\d):00$/, '$1');
      const time = Date.parse(value);
      return Number.isNaN(time) ? value : (type.isA('Date') ? dates : dateTimes).format(time);
    },
  };
}
