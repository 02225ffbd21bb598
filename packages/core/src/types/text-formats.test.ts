import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { outcome, refused } from '../../../../test/support/verdicts.js';

const FORMATS = {
  Email: {
    good: [
      'a@b.co',
      'Pat+news@mail.my-site.example.com',
      "o'neil@example.museum",
      'info@bücher.example',
      'a@例え.jp',
      `${'a'.repeat(242)}@example.com`,
    ],
    bad: [
      '',
      'a',
      'a@b',
      'a@b.',
      'a@.b',
      'a@b..c',
      'a@-b.co',
      'a@b-.co',
      'a@-ü.de',
      'a b@c.de',
      'a@b@c.de',
      ' a@b.co',
      'a@b.co\n',
      'ü@b.de',
      'a@ü',
      `a@${'b'.repeat(64)}.co`,
      `${'a'.repeat(243)}@example.com`,
    ],
  },
  Url: {
    good: [
      'http://a.b',
      'HTTPS://Example.com/a?b=c#d',
      'http://localhost:3000',
      'https://[::1]/',
      'https://bücher.example/ü',
    ],
    bad: [
      'javascript:void(0)',
      'JaVaScRiPt:alert(1)',
      ' javascript:void(0)',
      'java\nscript:1',
      'data:text/html,x',
      'ftp://a.b',
      '/path',
      'example.com',
      'http:example.com',
      'http:///a',
      'http://',
      'http://a b.c',
      'http://a.b:99999',
      'http://a.b\\c',
    ],
  },
  Phone: {
    good: [
      '110',
      '+1 (202) 555-0143',
      '(+49) 30/90.18-20',
      '555-0143 x12',
      '555 0143 ext. 7',
      '1'.repeat(20),
    ],
    bad: ['12', '1'.repeat(21), 'call me', '1+23', '+', '555 x', '--- ---'],
  },
  CreditCardNumber: {
    good: ['4242424242424242', '378282246310005'],
    bad: ['4242424242424241', '4242 4242 4242 4242', '00000000000', '0'.repeat(20)],
  },
  Uuid: {
    good: ['123e4567-e89b-12d3-a456-426614174000', '00000000-0000-0000-0000-00000000000A'],
    bad: ['123e4567e89b12d3a456426614174000', 'x'],
  },
};

describe.each(Object.entries(FORMATS))('%s', (type, { good, bad }) => {
  test.each(good)('keeps %j as typed', (text) => expect(outcome(type, text)).toBe(text));
  test.each(bad)('refuses %j', (text) => expect(outcome(type, text)).toEqual(refused('format')));
  test('refuses other types', () => expect(outcome(type, 5)).toEqual(refused('type')));

  // A check that backtracks would take hours on these, and so run into the test's time limit.
  test('refuses huge input', () => {
    for (const unit of ['a', 'a.', 'a@', '1 ', ' ', 'ü', '-']) {
      for (const start of ['', 'a@', 'http://']) {
        expect(outcome(type, `${start}${unit.repeat(300_000)}\n!`)).toEqual(refused('format'));
      }
    }
  });
});

test('validation.protocols names the schemes of a Url', () => {
  const field = { type: 'Url', validation: { protocols: ['FTP', 'mailto:'] } };
  expect(outcome(field, 'ftp://example.com')).toBe('ftp://example.com');
  expect(outcome(field, 'mailto:ada@example.com')).toBe('mailto:ada@example.com');
  expect(outcome(field, 'https://example.com')).toEqual(refused('format'));
});

test('every Url that is accepted is one that the URL parser takes', () => {
  const host = fc.string({
    unit: fc.constantFrom('a', 'xn', '0', '0x', '9', '-', '.', '/', '%'),
    maxLength: 8,
  });
  const property = fc.property(
    host,
    (rest) => typeof outcome('Url', `http://${rest}`) !== 'string' || URL.canParse(`http://${rest}`),
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('length is counted in code points', () => {
  const field = { type: 'String', validation: { min: 2, max: 3 } };
  expect(outcome(field, '😀😀😀')).toBe('😀😀😀');
  expect(outcome(field, '😀')).toEqual(refused('min'));
  expect(outcome(field, 'abcd')).toEqual(refused('max'));
});

test('a global pattern gives the same verdict every time', () => {
  const field = { type: [{ type: 'String', validation: { pattern: /a/g } }] };
  expect(outcome(field, ['a', 'a', 'a'])).toEqual(['a', 'a', 'a']);
});

test.each([
  ['String', '  a\r\nb ', 'a\nb'],
  ['Text', ' a\r\nb\r', ' a\nb\n'],
  ['Text', ' \n ', undefined],
  ['Password', ' a\r\n ', ' a\r\n '],
  ['Password', '  ', '  '],
  ['Password', '', undefined],
  ['Email', ' Ada@Example.com ', 'Ada@Example.com'],
  ['CreditCardNumber', '4242 4242 4242 4242', '4242424242424242'],
  ['Boolean', 'YES', true],
  ['YesNo', 'off', false],
  ['OnOff', '1', true],
  ['Boolean', 0, false],
  ['Boolean', 'maybe', refused('type')],
  ['Sex', ' female ', 'F'],
  ['Sex', 'm', 'M'],
  ['Sex', 'x', refused('enum')],
  [{ enum: [1, 2] }, '2', 2],
  [{ enum: ['a', 'A'] }, ' A ', 'A'],
  [['Integer'], '7', [7]],
  [['Integer'], ' ', []],
  ['Object', '{"a":1}', { a: 1 }],
])('converting: %j reads %j as %j', (field, text, expected) => {
  expect(outcome(field, text, { convert: true })).toEqual(expected);
});
