import { createRegistry, DefinitionError, Types as defaultTypes } from 'omnischema';
import { expect, test } from 'vitest';
import { faults } from '../../../../test/support/verdicts.js';

test('a type shows its ancestry, options and props, and turns values into text and back', () => {
  const { Types, defineStringType } = createRegistry();
  const Slug = defineStringType('Slug', { validation: { max: 60 }, search: { boost: 2 } });
  expect(Types.Slug).toBe(Slug);
  expect(Slug).toMatchObject({
    name: 'Slug',
    jsType: 'String',
    validation: { max: 60 },
    search: { boost: 2 },
  });
  expect(Slug.baseType).toBe(Types.String);
  expect(Types.Date.ancestry.map(({ name }) => name)).toEqual(['Date', 'DateTime', 'Object']);
  expect(Types.Date.jsType).toBe('Date');
  expect(Types.YesNo.enumValues).toEqual([
    { label: 'Yes', value: true },
    { label: 'No', value: false },
  ]);
  expect([Types.Sex.toString('F'), Types.Sex.fromString('female')]).toEqual(['Female', 'F']);
  expect([Types.Integer.fromString('12'), Types.Integer.fromString('x')]).toEqual([12, undefined]);
  expect(Types.Date.toString(Types.Date.fromString('1990-05-17'))).toBe('1990-05-17');
  expect(Types.Password.toString('secret')).toBe('');
  expect(Types.defineStringType).toBe(defineStringType);
});

test('checks accumulate down the ancestry, and otherwise the nearest wins', () => {
  const { compile, defineDataType } = createRegistry();
  const Work = defineDataType(
    'Work',
    { label: 'Work', validation: { pattern: /\.com$/, max: 20 }, ui: { width: '1/2', group: 'A' } },
    'Email',
  );
  defineDataType(
    'Staff',
    {
      validation: { pattern: /^[a-z]/, max: 99, rules: [(text) => !text.startsWith('max')] },
      ui: { group: 'B' },
    },
    Work,
  );
  const Person = compile({ email: 'Staff' });
  const verdict = (email) => faults(Person.safeParse({ email }));
  expect(verdict('ada@example.com')).toEqual([]);
  expect(verdict('ada@example.org')).toEqual(['email pattern']);
  expect(verdict('Ada@example.com')).toEqual(['email pattern']);
  expect(verdict('ada.lovelace@example.com')).toEqual(['email max']);
  expect(verdict('ada.com')).toEqual(['email format']);
  expect(verdict('max@a.com')).toEqual(['email rule']);
  expect(Person.getField('email')).toMatchObject({ label: 'Work', ui: { width: '1/2', group: 'B' } });
  expect(Work.validation.max).toBe(20);
});

test('defining a name again merges into it and its descendants, but earlier schemas keep their verdicts', () => {
  const { compile, defineStringType, Types } = createRegistry();
  const Before = compile({ city: 'City' });
  expect(defineStringType('String', { validation: { max: 3 } })).toBe(Types.String);
  expect(compile({ city: 'City' }).is({ city: 'Paris' })).toBe(false);
  expect(Before.is({ city: 'Paris' })).toBe(true);
  expect(defaultTypes.String.validation).toBeUndefined();
});

test('enumerations take text, values or labelled values', () => {
  const { defineEnumerationType } = createRegistry();
  const pairs = (...given) =>
    defineEnumerationType(...given).enumValues.map(({ label, value }) => [label, value]);
  expect(pairs('A', 'Small:S|Other')).toEqual([
    ['Small', 'S'],
    ['Other', 'Other'],
  ]);
  expect(pairs('B', [1, { label: 'Two', value: 2 }])).toEqual([
    ['1', 1],
    ['Two', 2],
  ]);
  expect(pairs('C', 'One:1', {}, 'Integer')).toEqual([['One', 1]]);
});

test('an object type may name a class, whose values travel as text', () => {
  const { compile, defineObjectType } = createRegistry();
  defineObjectType(
    'Link',
    'URL',
    {},
    undefined,
    (url) => url.href,
    (text) => new URL(text),
  );
  const Page = compile({ link: 'Link', data: 'Object' });
  const page = Page.parse({ link: new URL('https://example.com/') });
  expect(Page.toJSONValue(page)).toEqual({ link: 'https://example.com/' });
  expect(Page.parse(Page.toJSONValue(page)).link).toBeInstanceOf(URL);
  expect(faults(Page.safeParse({ link: {}, data: new Map() }))).toEqual(['link type', 'data type']);
  expect(faults(Page.safeParse({ link: 'nonsense' }, { convert: true }))).toEqual(['link format']);
});

test('a bad definition of a type changes nothing', () => {
  const { defineStringType, defineDataType, defineNumericType, Types } = createRegistry();
  const Slug = defineStringType('Slug', { validation: { max: 60 } });
  expect(() => defineDataType('Long', { validation: { min: 80 } }, Slug)).toThrow(
    /Long: min \(80\) is above max \(60\)/,
  );
  expect(() => defineStringType('Slug', { validation: { min: 80 } })).toThrow(DefinitionError);
  expect(() => defineNumericType('Slug')).toThrow(/does not derive from Number/);
  expect(Types.Long).toBeUndefined();
  expect(Slug.validation).toEqual({ max: 60 });
});

test('what is merged into a type reaches all that derive from it, even one whose name was taken', () => {
  const { Types, compile, defineDataType, defineStringType } = createRegistry();
  const { Image } = Types;
  const Scan = defineDataType('Scan', {}, Image);
  defineStringType('File');
  defineStringType('Image');
  defineDataType('Object', { description: 'Merged' });
  expect(compile({ Image, Scan, day: 'Date' }).fields.map(({ description }) => description)).toEqual([
    'Merged',
    'Merged',
    'Merged',
  ]);
});
