import fc from 'fast-check';
import { compile, compileValue, createRegistry } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { faults, outcome, refused } from '../../../../test/support/verdicts.js';
import { resolveCurrency } from '../fields/currency.js';
import { countryCodes, currencyCodes, currencyDecimals } from './iso-codes.js';

const amountIn = (currency, more?) => ({ type: 'Currency', label: 'Price', currency, ...more });

test.each([
  [0, 'JPY KRW ISK CLP VND XAF XOF XPF jpy'],
  [2, 'EUR USD HUF IDR COP PKR AFN ALL IRR KPW LAK LBP MGA MMK RSD SOS SYP YER XAU BTC'],
  [3, 'KWD BHD IQD JOD LYD OMR TND'],
  [4, 'CLF UYW'],
])('%d decimals: %s', (decimals, codes) => {
  for (const code of codes.split(' ')) {
    expect(currencyDecimals(code), code).toBe(decimals);
    expect(compile({ price: amountIn(code) }).getField('price').validation.scale, code).toBe(decimals);
  }
});

test('forints keep their decimals, whatever the runtime says of them', () => {
  expect(outcome(amountIn('HUF', { round: true }), 1234.5)).toBe(1234.5);
});

test.each([
  ['USD', undefined, '$20.00', 20],
  ['USD', undefined, 'US$ 20', 20],
  ['USD', undefined, '20 usd', 20],
  ['USD', undefined, '$20.00 USD', 20],
  ['USD', undefined, 'USD -20', -20],
  ['USD', undefined, '-$.50', -0.5],
  ['USD', undefined, '($1,234.50)', -1234.5],
  ['USD', undefined, '$ (1,234.50)', -1234.5],
  ['USD', 'fr', '20,00 $ US', 20],
  ['CAD', undefined, '$20', 20],
  ['CAD', undefined, 'C$20', 20],
  ['EUR', 'de', '12,-', 12],
  ['EUR', 'de', '1.299,– €', 1299],
  ['EUR', 'de', '€ 12,--', 12],
  ['EUR', 'de', '1.299', 1299],
  ['EUR', 'de', '12 Euro', 12],
  ['CHF', 'de-CH', 'Fr. 1’200.–', 1200],
  ['CHF', 'de-CH', 'Fr.5', 5],
  ['PLN', undefined, '20 zł', 20],
  ['SEK', 'sv', '20 kr.', 20],
  ['JPY', undefined, '￥１，２００', 1200],
  ['JPY', undefined, '1,200円', 1200],
  ['INR', 'en-IN', 'Rs. 1,20,000', 120_000],
  ['PEN', undefined, 'S/ 20', 20],
  ...['900-', '(-5)', '--5', '-$-5', '5k', '5%', '50¢', '(5', '5 to 6'].flatMap((text) => [
    ['USD', undefined, text, refused('type')],
    [undefined, undefined, text, refused('type')],
  ]),
  ['EUR', 'de', '12.-', refused('type')],
])('in %s and the locale %s, %j is %j', (currency, locale, text, expected) => {
  expect(outcome(amountIn(currency), text, { convert: true, locale })).toEqual(expected);
});

test.each([
  ['USD', '£20.00'],
  ['EUR', '$5.00'],
  ['USD', 'CA$5'],
  ['USD', 'R$ 5'],
  ['USD', '$5 CAD'],
  ['CAD', 'US$5'],
  ['ARS', 'A$5'],
  ['EUR', '5 CHF'],
  ['EUR', '20 zł'],
  ['JPY', 'CN¥5'],
])('a field in %s refuses %j, and names its currency', (currency, text) => {
  const { issues } = compileValue(amountIn(currency)).safeParse(text, { convert: true });
  expect(issues).toMatchObject([
    { code: 'type', params: { currency }, message: `Price must be an amount in ${currency}.` },
  ]);
});

test.each([
  ['en', '12,50', '1234.56'],
  ['de', '12.50', '1234,56'],
  ['de', '1,234.50 €', '1234,56'],
])('in %s, the issue for %j shows how to write a number', (locale, text, example) => {
  const { issues } = compileValue(amountIn('EUR')).safeParse(text, { convert: true, locale });
  expect(issues[0].message).toBe(`Price must be a number, written like ${example}.`);
});

test('every currency is read as a locale writes it', () => {
  const locales = fc.constantFrom(...'en de fr es pt-BR ru de-CH hi ja nl sv ar-EG he fa th da'.split(' '));
  const currencies = fc.constantFrom(...currencyCodes());
  const property = fc.property(locales, currencies, fc.integer(), (locale, currency, amount) => {
    const text = amount.toLocaleString(locale, { style: 'currency', currency });
    expect(outcome(amountIn(currency), text, { convert: true, locale }), text).toBe(amount);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe.each([true, false])('a currency from a field, with jit %s', (jit) => {
  const amount = amountIn({ field: 'currency' });
  const Line = compile({ price: amount });
  const Payment = compile({ paid: amount, currency: 'CurrencyCode' });
  const Invoice = compile({
    lines: [Line],
    tips: [amount],
    payment: Payment,
    tax: { ...amount, calculate: ({ lines }) => (lines[0]?.price ?? 0) * 0.19 },
    currency: { type: 'CurrencyCode', default: 'EUR' },
  }).with({ jit });

  test('sets the decimals at every depth', () => {
    const faultsIn = (currency, price) =>
      faults(Invoice.safeParse({ currency, lines: [{ price }], tips: [price] }));
    const both = ['lines.0.price scale', 'tips.0 scale'];
    expect([faultsIn('JPY', 5), faultsIn('KWD', 5.125), faultsIn(undefined, 5.25)]).toEqual([[], [], []]);
    expect([faultsIn('JPY', 5.5), faultsIn('KWD', 5.1255), faultsIn(undefined, 5.125)]).toEqual([
      both,
      both,
      both,
    ]);
    expect(faultsIn('EUO', 5.125)).toEqual(['currency format']);
  });

  test('reaches an amount that only a subtype has', () => {
    const { compile } = createRegistry();
    const Entry = compile({ note: 'String' }, { name: 'Entry', db: { inheritance: 'single' } });
    compile({ price: amount }, 'Charge', Entry);
    const Bill = compile({ entry: { type: Entry, db: { persistence: 'embed' } }, currency: 'CurrencyCode' });
    const takes = (currency) => Bill.with({ jit }).is({ currency, entry: { _type: 'Charge', price: 1.5 } });
    expect(['EUR', 'JPY'].map(takes)).toEqual([true, false]);
  });

  test('is that of the nearest record', () => {
    expect(Invoice.is({ currency: 'JPY', payment: { paid: 1.125, currency: 'KWD' } })).toBe(true);
    expect(Invoice.is({ currency: 'KWD', payment: { paid: 1.125, currency: 'JPY' } })).toBe(false);
  });

  test('rounds what is calculated', () => {
    const taxIn = (currency) => Invoice.parse({ currency, lines: [{ price: 1999 }] }).tax;
    expect([taxIn('JPY'), taxIn('EUR')]).toEqual([380, 379.81]);
  });

  test('decides which mark typed text may have', () => {
    const typed = (currency, price) => Invoice.safeParse({ currency, lines: [{ price }] }, { convert: true });
    expect(typed('gbp', '£20').data.lines).toEqual([{ price: 20 }]);
    expect(typed('usd', '£20').issues).toMatchObject([{ params: { currency: 'USD' } }]);
    expect(faults(Line.safeParse({ price: '£20' }, { convert: true }))).toEqual(['price type']);
  });
});

test('resolveCurrency gives a field as it is in its records', () => {
  const Line = compile({
    price: amountIn({ field: 'code' }),
    rate: amountIn({ field: 'code' }, { validation: { scale: 6 } }),
    fee: amountIn('EUR'),
  });
  const [price, rate, fee] = Line.fields;
  const inYen = resolveCurrency(price, [{}, undefined, { code: 'JPY' }, { code: 'KWD' }]);
  expect(inYen).toMatchObject({ currency: 'JPY', validation: { scale: 0 } });
  expect(outcome(inYen, '¥1.5', { convert: true })).toEqual(refused('scale'));
  expect(resolveCurrency(price, [{ code: 'jpy' }])).toBe(inYen);
  expect(resolveCurrency(price, [])).toMatchObject({ currency: undefined, validation: { scale: 4 } });
  expect(resolveCurrency(rate, [{ code: 'JPY' }]).validation.scale).toBe(6);
  expect(resolveCurrency(fee, [{ code: 'JPY' }])).toBe(fee);
});

const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);

test('a sum of amounts is exact, whether it is calculated or given', () => {
  const Invoice = compile({
    lines: ['Currency'],
    total: { type: 'Currency', calculate: ({ lines }) => sum(lines) },
  });
  expect(Invoice.parse({ lines: Array.from({ length: 56 }, () => 1985.99) }).total).toBe(111_215.44);
  const invoices = fc.array(fc.integer({ min: 0, max: 1e7 }), { minLength: 100, maxLength: 300 });
  const property = fc.property(invoices, (cents) => {
    const lines = cents.map((amount) => amount / 100);
    expect(Invoice.parse({ lines }).total).toBe(sum(cents) / 100);
    expect(outcome('Currency', sum(lines))).toBe(sum(cents) / 100);
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});

test('a calculated value is rounded to its scale, unless its field says not to', () => {
  const taxOf = (props) => compile({ tax: { ...props, calculate: () => 19.99 * 0.19 } }).safeParse({});
  expect(taxOf({ type: 'Currency' }).data).toEqual({ tax: 3.8 });
  expect(taxOf(amountIn('JPY')).data).toEqual({ tax: 4 });
  expect(taxOf({ type: 'Decimal', validation: { scale: 3 } }).data).toEqual({ tax: 3.798 });
  expect(taxOf({ type: 'Currency', round: false }).issues).toMatchObject([{ code: 'scale' }]);
});

test.each([
  ['CurrencyCode', 'EUR', {}, 'EUR'],
  ['CurrencyCode', 'eur', {}, refused('format')],
  ['CurrencyCode', ' eur ', { convert: true }, 'EUR'],
  ['CurrencyCode', 'EUO', {}, refused('format')],
  ['Country', 'DE', {}, 'DE'],
  ['Country', 'ｊｐ', { convert: true }, 'JP'],
  ['Country', 'UK', {}, refused('format')],
  ['Country', 'ß', { convert: true }, refused('format')],
  ['Country', 49, {}, refused('type')],
])('%s makes of %j with %j: %j', (type, value, options, expected) => {
  expect(outcome(type, value, options)).toEqual(expected);
});

test('the lists of codes unpack whole and in order', () => {
  expect([currencyCodes().length, countryCodes().length]).toEqual([184, 250]);
  for (const codes of [currencyCodes(), countryCodes()]) expect(codes).toEqual([...new Set(codes)].sort());
  const regions = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });
  expect(countryCodes().filter((code) => regions.of(code) === undefined)).toEqual([]);
});
