import { memoiseByText } from '../support/objects.js';

const LONGEST_TEXT = 400;
const CURRENCY_SIGN = /^([+-]?)\s?[A-Z]{0,2}\p{Sc}\s?|\s?\p{Sc}[A-Z]{0,2}$/u;
const FULL_WIDTH_SHIFT = 0xfee0;
// The zeros of the Arabic, Persian, Devanagari, Bengali and Thai digits.
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

/** Rewrites other scripts' digits, minus signs and full-width forms in ASCII, and drops direction marks. */
export function westernDigits(text: string): string {
  return text.replace(/[^ -~]/g, (character) => {
    const code = character.charCodeAt(0);
    if (code > 0xff00 && code < 0xff5f) return String.fromCharCode(code - FULL_WIDTH_SHIFT);
    const zero = ZEROS.find((start) => code >= start && code < start + 10);
    if (zero !== undefined) return String(code - zero);
    return character === '\u2212' ? '-' : character.replace(/[\u200e\u200f\u061c]/, '');
  });
}

const spellingOf = memoiseByText((locale) => {
  const parts = new Intl.NumberFormat(locale).formatToParts(1_234_567.5);
  const sign = (type: string): string => parts.find((part) => part.type === type)?.value ?? '';
  // Keyboards lack the narrow space and the curly apostrophe that some locales group with.
  const group = `[\\s${sign('group').replace(/['’]/, "'’")}]`;
  const innerGroup = parts.some(({ type, value }) => type === 'integer' && value.length === 2)
    ? '{2,3}'
    : '{3}';
  const whole = `[1-9]\\d{0,2}(?:${group}\\d${innerGroup})*${group}\\d{3}|\\d*`;
  return new RegExp(`^([+-]?)(${whole})(?:[${sign('decimal')}](\\d*))?(e[+-]?\\d+)?$`, 'i');
});

const currencyNames = memoiseByText((key) => {
  const [locale, currency] = key.split(' ') as [string, string];
  const parts = new Intl.NumberFormat(locale, { style: 'currency', currency }).formatToParts(1);
  return [currency, parts.find(({ type }) => type === 'currency')?.value ?? currency];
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

/** A number as people write it in a locale, or NaN. Separators must stand where they belong: "1,5" is not English. */
export function readTypedNumber(text: string, locale = 'en', currency?: string): number {
  const plain = readPlainNumber(text, locale === 'en');
  if (!Number.isNaN(plain)) return plain;
  if (text.length > LONGEST_TEXT) return NaN;
  const spelling = spellingOf(locale);
  const [, sign, whole = '', fraction = '', exponent = ''] =
    spelling.exec(text) ?? spelling.exec(withoutCurrency(westernDigits(text), locale, currency)) ?? [];
  return whole || fraction ? Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}${exponent}`) : NaN;
}

function withoutCurrency(text: string, locale: string, currency?: string): string {
  const name =
    currency && currencyNames(`${locale} ${currency}`).find((candidate) => text.includes(candidate));
  return (name ? text.replace(name, '¤') : text).replace(CURRENCY_SIGN, '$1');
}
