import { createRegistry, DefinitionError } from 'omnischema';
import { checkOptionNames } from 'omnischema/fields';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';

const { compile } = createRegistry();
let warn;
beforeEach(() => {
  warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
});
afterEach(() => warn.mockRestore());

const codec = { type: 'String', encode: String, decode: Number };

test.each([
  [
    { type: 'String', validation: { mesage: 'x' } },
    /"validation.mesage" has no effect. Did you mean "message"/,
  ],
  [{ type: 'String', validation: { message: { requird: 'x' } } }, /"validation.message.requird".*"required"/],
  [[{ type: 'String', validation: { email: true } }], /"validation.email" has no effect/],
  [{ type: 'String', db: { collation: 'c' } }, /"db.collation" has no effect/],
  [{ type: 'Integer', db: { sequense: { per: ['a'] } } }, /Did you mean "sequence"/],
  [{ schema: 'Other', db: { onDelete: 'CASCADE' } }, /"db.onDelete" must be: "restrict"/],
  [{ type: 'String', ui: { hidden: true } }, /"ui.hidden" has no effect/],
  [{ type: 'String', lowerCase: true }, /Did you mean "lowercase"/],
  [{ type: 'String', transform: 'upper' }, /"transform" must be: function/],
  [{ type: 'String', traits: { secrt: true } }, /Did you mean "secret"/],
  [{ type: 'Integer', trim: true }, /"trim" has no effect/],
  [{ type: 'String', ui: { presentation: 'toggle' } }, /toggle does not suit a String/],
  [{ type: 'Integer', ui: { presentation: 'radio' } }, /radio does not suit a Number/],
])('%j compiles, and warns once', (field, message) => {
  compile({ a: field });
  compile({ a: field });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]]);
  expect(warn.mock.calls[0][0]).toContain('Unnamed schema.a');
});

test.each([
  [{ engine: 't' }, /"db.engine" has no effect/],
  [{ timestamp: true }, /Did you mean "timestamps"/],
  [{ indexes: [{ fields: ['a'], uniq: true }] }, /"db.indexes.uniq".*"unique"/],
])('the schema option db: %j warns', (db, message) => {
  compile({ a: 'String' }, { db });
  expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]]);
});

test('known keys and a plugin’s own namespaces are kept, with no warning', () => {
  const Known = compile(
    {
      a: { type: 'String', graphql: 'ID', db: { renamedFrom: 'z', postgres: { collate: 'C' } } },
      b: [{ type: 'String', trim: true, lowercase: true, validation: { message: { max: 'Too long.' } } }],
      c: { enum: ['x'], ui: { presentation: 'radio' } },
      d: { type: 'String', ui: { presentation: 'colour-picker' } },
    },
    { db: { renamedFrom: 'Old', mongo: { capped: true } } },
  );
  expect(warn).not.toHaveBeenCalled();
  expect(Known.getField('a')).toMatchObject({ graphql: 'ID', db: { postgres: { collate: 'C' } } });
});

test.each([
  [{ type: 'String', ui: { exlude: true } }, /Did you mean "ui.exclude"/],
  [{ type: 'String', lowercase: true, uppercase: true }, /both/],
  [{ type: 'Integer', traits: { secret: true } }, /need a text type/],
  [{ type: 'Integer', codecs: { stored: { ...codec, decode: undefined } } }, /needs encode, decode/],
  [{ type: 'Integer', codecs: { stored: { ...codec, type: 'varchar' } } }, /built-in type/],
  [{ type: 'Integer', codecs: { json: codec } }, /instances of a class/],
  [{ type: 'Password', codecs: { stored: codec } }, /no secret/],
  [{ type: 'Currency', currency: {} }, /or \{ field: name \}/],
  [{ type: 'Currency', currency: { field: 'n' } }, /"n", which must be a text field/],
])('%j is refused', (field, message) => {
  expect(() => compile({ a: field, n: 'Integer' })).toThrow(DefinitionError);
  expect(() => compile({ a: field, n: 'Integer' })).toThrow(message);
});

test('messages for issue codes merge down a type’s ancestry', () => {
  const registry = createRegistry();
  registry.defineStringType('Sku', { validation: { message: { pattern: 'No SKU.', max: 'Long.' } } });
  const { root } = registry.compileValue({ type: 'Sku', validation: { message: { max: 'Too long.' } } });
  expect(root.validation.message).toEqual({ pattern: 'No SKU.', max: 'Too long.' });
});

test('checkOptionNames warns once of each unknown option, and takes no options at all', () => {
  for (const options of [
    { delimeter: ';' },
    { delimeter: ',', delimiter: ',' },
    { zzz: 1 },
    null,
    undefined,
    3,
  ])
    checkOptionNames('toCsv', options, ['delimiter', 'locale']);
  expect(warn.mock.calls.flat()).toEqual([
    'omnischema: toCsv: "delimeter" is not an option, and has no effect. Did you mean "delimiter"?',
    'omnischema: toCsv: "zzz" is not an option, and has no effect. Known: delimiter, locale.',
  ]);
});
