import { once } from '../support/objects.js';

/**
 * A currency's code is its country's and one more letter, so one table holds both. It has a word for each first letter,
 * from A to Z. A small letter ends a country's code, unless a dash goes before it. Each capital after it ends a
 * currency's, with its decimals unless they are 2. So "jDkPm" among the Fs is FJ, FJD, FK, FKP and FM.
 */
const PACKED =
  'deDfNgilLmD-nGoAqrSstuDwGxzN aMbDdTefgNhD3iF0jlmDnDoBVqrLsDtNvwPyNzD aDcdFfghEFWiklF4P0mnYoPUrCuCPvEwxyzK ejF0kKmoPzD cegPhrNstB-uR ijDkPmor abPdeLfghSiPlmDnF0pqrstQuwyD kDmnLrKtGuF dRelSmnRoqD3rRsK0t emDoD3pY0 eSgShRimF0npWrW0wD3yDzT aKbPcikRrDsLtuvyD3 aDcdLefgAhkDlmKnToPpqrUstuRvRwKxNVyRzN aDcefgNiOloKpRruzD mR3 aBeNfgKhPkRlNmnrstwyG0 aR eoNsDuBwF0 aRbDcRdGeKgDhPijklELmnoSrDsPtNvCxyPzL cdfghBjSklmTnD3oPrYtDvwDzS aHgX0msDNyI0UW4zS aceDSginD0uV0 fsT -aDF0GU-bABCD-cDG-dRk-oF0-pDF0T-sU-tS-uA-xX eRt aRmWwGL';

const tables = /* @__PURE__ */ once(() => {
  const countries: string[] = [];
  const decimals = new Map<string, number>();
  for (const [index, word] of PACKED.split(' ').entries()) {
    for (const [, dash, letter = '', ends = ''] of word.matchAll(/(-?)([a-z])([A-Z\d]*)/g)) {
      const start = String.fromCodePoint(65 + index) + letter.toUpperCase();
      if (!dash) countries.push(start);
      for (const [, end, digit = 2] of ends.matchAll(/(\D)(\d)?/g)) decimals.set(start + end, Number(digit));
    }
  }
  return { countries: Object.freeze(countries), decimals };
});

/**
 * The values of the type CurrencyCode, from ISO 4217. A withdrawn code is never removed, since records hold it.
 *
 * @example
 * currencyCodes().includes('EUR'); // true
 */
export function currencyCodes(): readonly string[] {
  return Object.freeze([...tables().decimals.keys()]);
}

/**
 * The values of the type Country: ISO 3166-1 alpha-2, and XK, which is in common use for Kosovo.
 *
 * @example
 * countryCodes().includes('DE'); // true
 */
export function countryCodes(): readonly string[] {
  return tables().countries;
}

/**
 * How many decimals ISO 4217 gives a currency, or 2 if it says nothing. `Intl` is not asked, because its answers
 * differ from the standard and between runtimes.
 *
 * @example
 * currencyDecimals('KWD'); // 3
 */
export function currencyDecimals(code: string): number {
  return tables().decimals.get(code.toUpperCase()) ?? 2;
}

export const MOST_CURRENCY_DECIMALS = 4;

/** The currency that another field's value names, if it has the form of a code. */
export function toCurrency(value: unknown): string | undefined {
  return typeof value === 'string' && /^[a-z]{3}$/i.test(value) ? value.toUpperCase() : undefined;
}

export const isCurrencyCode = (code: string): boolean => tables().decimals.has(code);
export const isCountryCode = (code: string): boolean => tables().countries.includes(code);
