import { compile, compileValue, createRegistry, DefinitionError, Types, ValidationError } from 'omnischema';
import { generateValidators } from 'omnischema/generate';
import { createValidator } from 'omnischema/runtime';
import { expect, test } from 'vitest';
import { aheadOfTime } from '../../../../test/support/generated.js';

const Contact = compile({
  name: { type: 'FullName', required: true, validation: { max: 50 } },
  email: 'Email',
  tags: ['String'],
  code: { anyOf: ['Integer', { type: 'String', validation: { pattern: /^[A-Z]{2}$/ } }] },
});

test('a module reads as if written by hand', async () => {
  await expect(generateValidators({ Contact })).toMatchFileSnapshot('../../fixtures/contact-validator.txt');
});

test('a validator has the methods of its schema', () => {
  const { is, parse, safeParse, '~standard': standard } = aheadOfTime(Contact);
  expect([is({ name: 'Ada' }), is({})]).toEqual([true, false]);
  expect(parse({ name: 'Ada' })).toEqual({ name: 'Ada', tags: [] });
  expect(() => parse({})).toThrow(ValidationError);
  expect(standard.validate({})).toEqual({ issues: safeParse({}).issues });
  expect([{ name: 'Ada' }, {}].filter(is)).toHaveLength(1);
});

test.each([false, true])('every built-in type can be written, with convert: %s', (convert) => {
  const types = Object.keys(Types);
  const Everything = compile(Object.fromEntries(types.map((type) => [type, type])));
  for (const value of ['1', ' de ', '2025-02-03', 1.005, true, {}]) {
    const record = Object.fromEntries(types.map((type) => [type, value]));
    expect(aheadOfTime(Everything, { convert }).safeParse(record)).toEqual(
      Everything.safeParse(record, { convert }),
    );
  }
});

test('the options of the schema are built in, and those that cannot change are refused', () => {
  const Price = aheadOfTime(compileValue('Number').with({ convert: true, locale: 'de' }));
  expect([Price.parse('1,5'), Price.parse('1.5', { locale: 'en', convert: true })]).toEqual([1.5, 1.5]);
  for (const options of [{ convert: false }, { unknown: 'keep' }, { local: 'en' }])
    expect(() => Price.parse('1', options)).toThrow(`no option "${Object.keys(options)[0]}"`);
  expect(() => Price.is('1', null)).toThrow('must not be null');
});

test("a schema's functions and instances are imported, also from an exported object", () => {
  const registry = createRegistry();
  const json = { type: 'String', encode: String, decode: (text) => new URL(text) };
  const home = new URL('https://example.com/');
  const today = () => new Date('2025-02-03T10:00Z');
  const readCode = (text) => text.replace('#', '');
  registry.defineObjectType('Link', 'URL', { codecs: { json } });
  registry.defineStringType('Code', {}, undefined, readCode);
  const Page = registry.compile({
    link: { type: 'Link', default: home },
    seen: { type: 'Date', default: today },
    code: 'Code',
  });
  const { parse } = aheadOfTime(Page, { convert: true, functions: { json, home, today, readCode } });
  expect(parse({ code: '#a' })).toEqual({ link: home, seen: new Date('2025-02-03'), code: 'a' });
  expect(parse({ link: 'https://example.org' }).link.host).toBe('example.org');
  expect(() => aheadOfTime(Page, { functions: { json, home } })).toThrow(
    new DefinitionError('schema (seen): the function "today" is not exported by functions. Export it there.'),
  );
  expect(() => aheadOfTime(Page, { functions: { json, today } })).toThrow('an instance of URL');
});

test('a view can be written', () => {
  const Note = compile(
    { tags: { type: ['String'], default: ['new'] }, seen: { type: 'Date', readOnly: true } },
    'Notes',
  );
  const { parse, safeParse } = aheadOfTime(Note.view('create'));
  expect(parse({})).toEqual({ tags: ['new'] });
  expect(safeParse({ seen: '2025-02-03' }).issues[0].message).toBe('Seen cannot be set.');
});

test('a function without a name is shown by its source', () => {
  const Note = compile({}, { rules: [({ size }) => size > 0] });
  expect(() => generateValidators({ Note })).toThrow(
    /Note.*the function \(\{ size \}\) => size > 0 must be imported/,
  );
});

test('a module from another version of the library says so', () => {
  expect(() => createValidator(0, () => undefined)).toThrow('Generate the validators again');
});
