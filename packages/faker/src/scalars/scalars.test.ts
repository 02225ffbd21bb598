import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { mock, mockMany } from '../index.js';

const { compileValue } = createRegistry();

function expectMocks(type, validation, count = 30) {
  const schema = compileValue({ type, validation });
  const values = mockMany(schema, count, { seed: 1 });
  expect(values.filter((value) => value === undefined || !schema.is(value))).toEqual([]);
  return values;
}

test('text that follows a pattern also has the length, for 1,000 seeds', () => {
  const Code = compileValue({ type: 'String', validation: { pattern: /^[a-z]+$/, min: 6, max: 10 } });
  for (let seed = 0; seed < 1000; seed++) expect(mock(Code, { seed })).toMatch(/^[a-z]{6,10}$/);
});

test.each([
  [/^[A-Z]{2}\d{2}(?: ?[A-Z\d]{4}){3,5}$/, {}],
  [/^\d+$/, { min: 300, max: 300 }],
  [/^(?:ab|c)+$/, { min: 7, max: 7 }],
  [/^\d+(\.\d+){2}(-rc\d)?$/, { min: 20 }],
  [/^#([\da-f]{3}|[\da-f]{6})$/i, { min: 7 }],
  [/^(?=.*\d)(?=.*[A-Z])(?=.*[^\w\s]).{8,}$/, {}],
  [/^(?!x)(?=.{30,40}$)[x-z]+$/, {}],
  [/^(?<quote>['"])\w+\k<quote>-(\d)\2$/, {}],
  [/^\p{Script=Greek}{3}😀[^\0-\u{ff}]$/u, { max: 5 }],
  [/\.json$/, { min: 12 }],
  [/^x-|\d{4}/, { min: 9, max: 9 }],
  [/\bid\b/, {}],
  [[/^\d/, /Z$/, /-/], {}],
  [/^$/, {}],
])('text matches %s with %j', (pattern, bounds) => {
  expectMocks('String', { pattern, ...bounds });
});

test.each([
  ['String', { max: 0 }],
  ['FirstName', { min: 40, max: 41 }],
  ['Text', { min: 5000 }],
  ['State', { max: 2 }],
  ['PostalCode', { pattern: /^\d{5}$/ }],
  ['Password', { min: 30, pattern: [/\d/, /[A-Z]/] }],
  ['Email', { max: 14 }],
  ['Email', { min: 80 }],
  ['Email', { pattern: /@corp\.example$/ }],
  ['Url', { protocols: ['ftp', 'mailto'] }],
  ['Url', { pattern: /^https:\/\/git\.example\// }],
  ['Phone', { max: 8 }],
  ['Phone', { pattern: /^\+49\d{8}$/ }],
  ['CreditCardNumber', { pattern: /^3/ }],
  ['Integer', { min: 1e15 }],
  ['Integer', { max: -5 }],
  ['Integer', { min: 0.5, max: 1.5 }],
  ['Number', { min: 1e-9, max: 2e-9 }],
  ['Number', { min: -Number.MAX_VALUE, max: Number.MAX_VALUE }],
  ['Number', { min: 1e300 }],
  ['Currency', { min: 0.07, max: 0.07 }],
  ['Decimal', { scale: 20, max: 1 }],
  ['Date', { max: '0100-01-01' }],
  ['Date', { min: '9999-12-31' }],
  ['DateTime', { min: '2030-01-01T00:00:00.100Z', max: '2030-01-01T00:00:00.200Z' }],
  ['Time', { min: '23:00' }],
  ['Time', { max: '00:30' }],
  ['YesNo', { equals: true }],
])('%s meets %j', (type, validation) => {
  expectMocks(type, validation);
});

test.each([
  ['Integer', (value) => value % 97 === 1],
  ['Integer', (value) => value < 0],
  ['Integer', (value) => value > 1e6],
  ['Currency', (value) => value % 5 === 0],
  ['Date', (day) => day.getUTCDay() === 1 && day.getUTCFullYear() > 2040],
  ['String', (text) => text.startsWith('s')],
])('%s meets the rule %s by trying again', (type, rule) => {
  expectMocks(type, { rules: [rule] }, 10);
});

test('numbers spread over their bounds, and keep to what is usual when the bounds say little', () => {
  expect(new Set(expectMocks('Integer', { min: 1, max: 3 }))).toEqual(new Set([1, 2, 3]));
  expect(Math.max(...expectMocks('Integer', { min: 0, max: 2 ** 31 }))).toBeLessThanOrEqual(1000);
});

test('text past the limit of a mock is refused', () => {
  expect(() => mock(compileValue({ type: 'String', validation: { min: 1e9 } }))).toThrow(
    'at most 1000000 characters',
  );
});
