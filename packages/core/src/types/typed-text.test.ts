import fc from 'fast-check';
import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { outcome, refused } from '../../../../test/support/verdicts.js';

const read = (type, text, options?) => outcome(type, text, { convert: true, ...options });
const UUID = '123e4567-e89b-42d3-a456-426614174000';

test.each([
  ['Phone', '\u202d+1 (202) 555-0143\u202c', '+1 (202) 555-0143'],
  ['Phone', '+1\u00a0202\u2011555\u20130143', '+1 202-555-0143'],
  ['Phone', '+٩٧١ ٥٠ ١٢٣', '+971 50 123'],
  ['Phone', '۰۹۱۲ ၁၂၃ 𝟡𝟘', '0912 123 90'],
  ['Phone', '（０３）１２３４ー５６７８', '(03)1234-5678'],
  ['Phone', 'tel:+4930901820', '+4930901820'],
  ['Phone', '555²', refused('format')],
  ['Phone', '\u200e\u200b', undefined],
  ['Email', '\ufeffada\u200b@exam\u00adple.com\u200e', 'ada@example.com'],
  ['Email', 'ａｄａ＠example。com', 'ada@example.com'],
  ['Email', 'o’neil@example.com', "o'neil@example.com"],
  ['Email', 'mailto:ada@example.com', 'ada@example.com'],
  ['Email', 'Ada Lovelace <ada@example.com>', 'ada@example.com'],
  ['Email', 'info@bu\u0308cher.example', 'info@bücher.example'],
  ['Email', 'A <a@example.com>, B <b@example.com>', refused('format')],
  ['Url', '\u202ahttps://example.com/a\u200bb\u202c', 'https://example.com/ab'],
  ['Url', '<https://example.com>', 'https://example.com'],
  ['Url', 'ｈｔｔｐｓ：／／example。com／（１）', 'https://example.com/（１）'],
  ['Url', 'https://example.com/می\u200cرود/e\u0301–٣', 'https://example.com/می\u200cرود/e\u0301–٣'],
  ['CreditCardNumber', '\u202d４２４２\u30004242–4242\u2009٤٢٤٢', '4242424242424242'],
  ['Uuid', `{${UUID}}`, UUID],
  ['Uuid', `urn:uuid:${UUID.replaceAll('-', '\u2011')}`, UUID],
  ['PostalCode', '１００－０００１\u200e', '100-0001'],
  ['Integer', '\u202d١٢\u202c', 12],
  ['Number', '–5', -5],
  ['Number', '5²', refused('type')],
  ['String', '\u200b\u202dSKU-1\u202c ', 'SKU-1'],
  ['String', 'Jose\u0301', 'José'],
  ['String', '\u1112\u1161\u11ab', '한'],
  ['Text', ' Jose\u0301\r\n', ' José\n'],
  [{ enum: ['José'] }, 'jose\u0301', 'José'],
  [{ enum: ['Jose\u0301'] }, 'José', 'Jose\u0301'],
])('%j reads %j as %j', (type, text, expected) => expect(read(type, text)).toEqual(expected));

test.each(['👨‍👩‍👧 ❤️', 'می\u200cرود', 'שלום!\u200f', 'ก\u200bข', '\ufa19田', '１２ ½ m² – ‘x’'])(
  'ordinary text keeps all that it says: %j',
  (text) => expect([read('String', text), read('Text', text)]).toEqual([text, text]),
);

test('nothing is altered without convert, and a secret never is', () => {
  const text = ' \u202dJose\u0301１\r\n';
  const ApiKey = createRegistry().defineStringType('ApiKey', { traits: { secret: true } });
  expect([outcome('String', text), read('Password', text), read(ApiKey, text)]).toEqual([text, text, text]);
  expect(ApiKey.toString(text)).toBe('');
});

test('converting twice changes nothing more', () => {
  const unit = fc.constantFrom(...'ae1 \r\n\u0301\u200b\u200c\u200e\u202d\u00a0\ufe0fש１ー-'.split(''));
  const types = fc.constantFrom('String', 'Text', 'PostalCode');
  const property = fc.property(types, fc.string({ unit, maxLength: 6 }), (type, text) => {
    const once = read(type, text);
    expect(read(type, once)).toBe(once);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

// Tidying that backtracks would take minutes on these, and so run into the test's time limit.
test.each(['String', 'Text', 'Email', 'Url', 'Phone', 'Uuid', 'Number', 'Date'])(
  '%s takes huge input',
  (type) => {
    for (const unit of [' ', '\u200b', '/', '<', '１']) {
      expect(read(type, `ü${unit.repeat(100_000)}ü`)).toBeDefined();
    }
  },
);

test.each([
  ['WAHR', 'de', true],
  ['FALSCH', 'de-AT', false],
  ['ja', 'de', true],
  ['Nein', 'de', false],
  ['true', 'de', true],
  ['FAUX', 'fr', false],
  ['Sí', 'es', true],
  ['não', 'pt-BR', false],
  ['FAŁSZ', 'pl', false],
  ['ЛОЖЬ', 'ru', false],
  ['t', undefined, true],
  ['N', undefined, false],
  ['ja', undefined, refused('type')],
  ['ja', 'fr', refused('type')],
])('%j in the locale %s is %j', (text, locale, expected) => {
  expect(read('Boolean', text, { locale })).toEqual(expected);
  expect(read('YesNo', text, { locale })).toEqual(expected);
});

test('a catalogue teaches Boolean its words for Yes and No', () => {
  const translate = (key, { label }) => (key === 'option' ? { Yes: 'はい', No: 'いいえ' }[label] : undefined);
  expect(read(['Boolean'], ['はい', 'いいえ'], { translate })).toEqual([true, false]);
});
