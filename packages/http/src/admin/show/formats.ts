import type { ScalarField } from 'omnischema';

/** Spells values for reading. Each takes a value's JSON. */
export interface Formats {
  count(value: number): string;
  number(field: ScalarField, value: number): string;
  moment(field: ScalarField, value: string): string;
}

const MOST_DECIMALS = 20;

function numberOptions({ type, currency, validation: { scale } }: ScalarField): Intl.NumberFormatOptions {
  // Years and codes are integers too, and read badly in groups.
  if (type.isA('Integer')) return { useGrouping: false };
  return {
    ...(currency && { style: 'currency', currency }),
    minimumFractionDigits: Math.min(scale ?? 0, MOST_DECIMALS),
    maximumFractionDigits: MOST_DECIMALS,
  };
}

/** A locale or zone that does not exist throws here, at the start. */
export function createFormats(locale: string, timeZone: string): Formats {
  const counts = new Intl.NumberFormat(locale);
  const days = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeZone: 'UTC' });
  const moments = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeStyle: 'short', timeZone });
  const numbers = new WeakMap<ScalarField, Intl.NumberFormat>();
  return {
    count: (value) => counts.format(value),
    number(field, value) {
      const format = numbers.get(field) ?? new Intl.NumberFormat(locale, numberOptions(field));
      numbers.set(field, format);
      return format.format(value);
    },
    moment({ type }, value) {
      if (type.isA('Time')) return value.replace(/^(\d\d:\d\d):00$/, '$1');
      const time = Date.parse(value);
      return Number.isNaN(time) ? value : (type.isA('Date') ? days : moments).format(time);
    },
  };
}
