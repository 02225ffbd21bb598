import { Problem, type Subject } from '../issues/problem.js';
import type { Reader } from '../runtime/conversion.js';
import { fold } from '../support/fold.js';
import { memoiseByText } from '../support/objects.js';
import { toCurrency } from './iso-codes.js';
import { LONGEST_NUMBER_TEXT } from '../support/limits.js';

// A sign, a currency's mark before or after the digits, and the dash of "12,-". A point may end a mark ("Fr. 5").
const AMOUNT =
  /^([+-]?) ?([^\d.,٫+-](?:[^\d.,٫+-]|(?<=\p{L})\.)*)?([+-]?)([.,٫]?\d(?:.*\d)?)(?:([.,])-{0,2})?(\D*)$/u;
const ANY_CURRENCY = /^[A-Z]{0,2}\p{Sc}[A-Z]{0,2}$/u;
/** Marks in daily use that `Intl` does not know. */
const OTHER_MARKS: Partial<Record<string, string>> = {
  CAD: 'c$',
  CHF: 'fr sfr',
  CNY: '元 rmb',
  INR: 'rs',
  SGD: 's$',
};

const spellingOf = /* @__PURE__ */ memoiseByText((locale) => {
  const format = new Intl.NumberFormat(locale, { numberingSystem: 'latn' });
  const parts = format.formatToParts(1_234_567.5);
  const sign = (type: string): string => parts.find((part) => part.type === type)?.value ?? '';
  const group = `[\\s٬${sign('group').replace('’', "'")}]`;
  const innerGroup = parts.some(({ type, value }) => type === 'integer' && value.length === 2)
    ? '{2,3}'
    : '{3}';
  const whole = `[1-9]\\d{0,2}(?:${group}\\d${innerGroup})*${group}\\d{3}|\\d*`;
  return {
    pattern: new RegExp(`^([+-]?)(${whole})(?:[٫${sign('decimal')}](\\d*))?(e[+-]?\\d+)?$`, 'i'),
    example: `1234${sign('decimal')}56`,
  };
});

const markKey = (mark: string): string => fold(mark).replace(/[\s.\p{Cf}]/gu, '');

/** What a currency is called in a locale, in English and in its own country, whose code begins the currency's. */
const marksOf = /* @__PURE__ */ memoiseByText((key) => {
  const [locale, currency] = key.split(' ') as [string, string];
  const country = currency.slice(0, 2);
  const marks = [currency, ...(OTHER_MARKS[currency]?.split(' ') ?? [])];
  for (const language of [
    locale,
    'en',
    `${new Intl.Locale(`und-${country}`).maximize().language}-${country}`,
  ]) {
    for (const currencyDisplay of ['symbol', 'narrowSymbol', 'name'] as const) {
      const format = new Intl.NumberFormat([language, 'en'], {
        style: 'currency',
        currency,
        currencyDisplay,
      });
      const mark = format.formatToParts(1).find(({ type }) => type === 'currency')?.value ?? currency;
      marks.push(mark, country + mark, mark + country, currency + mark, mark + currency);
    }
  }
  return new Set(marks.map(markKey));
});

/** Digits, and perhaps a point. Up to 15 digits both sides of the division are exact, so it rounds as `Number` does. */
function readPlainNumber(text: string, mayHavePoint: boolean): number {
  let digits = 0;
  let divisor = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      divisor *= 10;
    } else if (text[index] === '.' && mayHavePoint && divisor === 0 && index > 0) divisor = 1;
    else return NaN;
  }
  return text.length > 15 ? Number(text) : text === '' ? NaN : digits / (divisor || 1);
}

/** Separators must stand where they belong: "1,5" is not English. */
function readSpelt(text: string, locale: string): number {
  const [, sign, whole = '', fraction = '', exponent = ''] = spellingOf(locale).pattern.exec(text) ?? [];
  return whole || fraction ? Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}${exponent}`) : NaN;
}

interface NumberKind {
  readonly expected: 'Integer' | 'Number';
  readonly isMoney: boolean;
  readonly currency?: string | undefined;
  readonly currencyField?: string | undefined;
}

/** Reads a number as people write it in a locale, with the mark of the field's own currency if it has one. */
export function numberReader(field: Subject, kind: NumberKind): Reader {
  const { expected, isMoney, currencyField } = kind;

  function readAmount(text: string, locale: string, currency: string | undefined): number | Problem {
    // Accountants put a negative amount in brackets.
    const signed = isMoney ? text.replace(/^([^\d(]*)\((.+)\)(\D*)$/, '-$1$2$3') : text;
    const [, outerSign, before = '', innerSign, digits, point = '', after = ''] = AMOUNT.exec(signed) ?? [];
    if (digits === undefined) return NaN;
    const number = readSpelt(`${outerSign}${innerSign}${digits}${point}`, locale);
    const mark = (before + after).trim();
    if (Number.isNaN(number)) {
      const isMisspelt = expected === 'Number' && /^[\d ]*[.,][\d.,]+$/.test(digits);
      return isMisspelt ? new Problem(field, 'type', { expected, example: spellingOf(locale).example }) : NaN;
    }
    if (mark === '') return number;
    // While a record's currency is not known, no mark can be checked against it.
    if (!currency)
      return !currencyField && ANY_CURRENCY.test(mark) && !(isMoney && mark === '¢') ? number : NaN;
    return marksOf(`${locale} ${currency}`).has(markKey(mark))
      ? number
      : new Problem(field, 'type', { expected, currency });
  }

  return (text, { locale = 'en' }, run) => {
    const plain = readPlainNumber(text, locale === 'en');
    if (!Number.isNaN(plain) || text.length > LONGEST_NUMBER_TEXT) return plain;
    const spelt = readSpelt(text, locale);
    if (!Number.isNaN(spelt)) return spelt;
    return readAmount(
      text,
      locale,
      toCurrency(currencyField ? run?.enclosing[currencyField] : kind.currency),
    );
  };
}
