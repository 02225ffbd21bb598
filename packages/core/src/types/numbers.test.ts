import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outcome, refused } from '../../../../test/support/verdicts.js';

const rounding = { type: 'Currency', round: true };

test.each([
  ['Number', NaN, refused('type')],
  ['Number', Infinity, refused('type')],
  ['Number', '1', refused('type')],
  ['Number', -0, 0],
  ['Integer', -0, 0],
  ['Decimal', -0, 0],
  ['Currency', -0, 0],
  ['Number', 0.1 + 0.2, 0.1 + 0.2],
  ['Integer', 1.5, refused('type')],
  ['Integer', 2 ** 53, refused('type')],
  ['Currency', 19.99, 19.99],
  ['Currency', 0.07, 0.07],
  ['Currency', 1.005, refused('scale')],
  ['Currency', 12.345, refused('scale')],
  ['Currency', 1e-7, refused('scale')],
  ['Currency', 1e12 + 0.005, refused('scale')],
  ['Currency', 0.1 + 0.2, 0.3],
  ['Currency', 100.1 - 100, 0.1],
  ['Currency', 0.3 - 0.1 - 0.2, 0],
  ['Currency', 1e300, 1e300],
  [{ type: 'Currency', currency: 'JPY' }, 1.5, refused('scale')],
  [{ type: 'Currency', currency: 'KWD' }, 1.234, 1.234],
  [{ type: 'Currency', validation: { scale: 4 } }, 1.2345, 1.2345],
  [rounding, 1.005, 1.01],
  [rounding, -1.005, -1.01],
  [rounding, 2.675, 2.68],
  [rounding, -0.001, 0],
  [{ ...rounding, validation: { max: 1 } }, 1.004, 1],
  ['Decimal', 0.1 + 0.2, 0.3],
  ['Decimal', 1 / 3, 1 / 3],
])('%j makes of %d: %j', (field, value, expected) => expect(outcome(field, value)).toEqual(expected));

test('every amount of cents passes unchanged, and half a cent more rounds away from zero', () => {
  const property = fc.property(fc.integer({ min: -1e13, max: 1e13 }), (cents) => {
    const text = (cents / 100).toFixed(2);
    expect(outcome('Currency', Number(text))).toBe(Number(text));
    expect(outcome('Currency', Number(`${text}5`))).toEqual(refused('scale'));
    expect(outcome(rounding, Number(`${text}5`))).toBe((cents + (cents < 0 ? -1 : 1)) / 100);
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([
  [undefined, ' 1,234.50 ', 1234.5],
  [undefined, '$1,234.50', 1234.5],
  [undefined, '-$5', -5],
  [undefined, '.5', 0.5],
  [undefined, '1e3', 1000],
  [undefined, '+7', 7],
  [undefined, '', undefined],
  [undefined, '   ', undefined],
  [undefined, '0x10', refused('type')],
  [undefined, '1,5', refused('type')],
  [undefined, '0,123', refused('type')],
  [undefined, '1.234,50', refused('type')],
  [undefined, 'Infinity', refused('type')],
  [undefined, '$', refused('type')],
  [undefined, '１２３４．５', 1234.5],
  [undefined, '1.2.3', refused('type')],
  [undefined, '.', refused('type')],
  ['de', '1.234,50', 1234.5],
  ['de', '1.234,50 €', 1234.5],
  ['de', '1.5', refused('type')],
  ['tr-TR', '3,5', 3.5],
  ['fr', '1 234,5', 1234.5],
  ['de-CH', "1'234.5", 1234.5],
  ['en-IN', '12,34,567', 1234567],
  ['sv', '−3,5', -3.5],
  ['ar-EG', '١٢٫٥', 12.5],
])('in the locale %s, %j is %j', (locale, text, expected) => {
  expect(outcome('Number', text, { convert: true, locale })).toEqual(expected);
});

test('what a locale writes, it reads', () => {
  const locales = fc.constantFrom(
    'en',
    'de',
    'fr',
    'es',
    'pt-BR',
    'ru',
    'de-CH',
    'hi',
    'ja',
    'pl',
    'nl',
    'sv',
  );
  const property = fc.property(locales, fc.integer(), fc.boolean(), (locale, cents, withSign) => {
    const text = (cents / 100).toLocaleString(locale, withSign ? { style: 'currency', currency: 'EUR' } : {});
    expect(outcome({ type: 'Currency', currency: 'EUR' }, text, { convert: true, locale })).toBe(cents / 100);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('plain digits are read as Number reads them', () => {
  const property = fc.property(fc.stringMatching(/^-?\d{1,12}(\.\d{1,12})?$/), (text) => {
    expect(outcome('Number', text, { convert: true })).toBe(Number(text) + 0);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
