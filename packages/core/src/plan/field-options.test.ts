import { compile, compileValue, createIssue, createRegistry, pickParseOptions } from 'omnischema';
import { translate as german } from 'omnischema/locales/de';
import { afterEach, describe, expect, test, vi } from 'vitest';

afterEach(() => vi.restoreAllMocks());

describe.each([true, false])('with jit: %s', (jit) => {
  const parse = (field, value, options) =>
    compile({ value: field }).parse({ value }, { jit, ...options }).value;
  const issues = (field, value, options) =>
    compile({ value: field }).safeParse({ value }, { jit, ...options }).issues;
  const codes = (...given) => issues(...given)?.map(({ code }) => code);
  const messages = (...given) => issues(...given)?.map(({ message }) => message);

  test('text is trimmed and recased before it is checked', () => {
    expect(parse({ type: 'Email', trim: true, lowercase: true }, ' Ada@Example.COM\n')).toBe(
      'ada@example.com',
    );
    expect(parse({ enum: ['S', 'L'], uppercase: true }, 's')).toBe('S');
    expect(parse([{ type: 'String', trim: true }], [' a', 'b '])).toEqual(['a', 'b']);
    expect(parse({ type: 'String', uppercase: true, default: 'x' }, undefined)).toBe('X');
    expect(codes({ type: 'String', trim: true, required: true }, '  ')).toEqual(['required']);
    expect(codes({ type: 'String', trim: true, validation: { min: 2 } }, ' a ')).toEqual(['min']);
    expect(codes({ type: 'String', trim: true }, 7)).toEqual(['type']);
    expect(compile({ a: { type: 'Email', trim: true } }).is({ a: ' a@b.co ' }, { jit })).toBe(true);
  });

  test('a transform gets a value of its type, and its result is checked', () => {
    const transform = vi.fn(Math.round);
    const field = { type: 'Integer', transform, validation: { max: 3 } };
    expect(parse(field, 2.6)).toBe(3);
    expect(parse(field, '2.6', { convert: true })).toBe(3);
    expect(codes(field, 3.6)).toEqual(['max']);
    transform.mockClear();
    expect(codes(field, 'x')).toEqual(['type']);
    expect(parse(field, null)).toBeUndefined();
    expect(transform).not.toHaveBeenCalled();
    expect(codes({ type: 'String', transform: (text) => text.length }, 'a')).toEqual(['type']);
    const toHour = (date) => new Date(date.setUTCMinutes(0));
    const given = new Date('2025-01-01T10:15Z');
    expect(parse({ type: 'DateTime', transform: toHour }, given)).toEqual(new Date('2025-01-01T10:00Z'));
    expect(given.getUTCMinutes()).toBe(15);
  });

  test('a transform follows the text options, and may take the value away', () => {
    const capitalise = (text) => text[0].toUpperCase() + text.slice(1);
    expect(parse({ type: 'String', trim: true, lowercase: true, transform: capitalise }, ' ADA')).toBe('Ada');
    const unlessDash = { type: 'String', transform: (text) => (text === '-' ? undefined : text) };
    expect(parse(unlessDash, '-')).toBeUndefined();
    expect(parse({ ...unlessDash, default: 'none' }, '-')).toBe('none');
    expect(codes({ ...unlessDash, required: true }, '-')).toEqual(['required']);
  });

  test('a list or record is transformed once, after its contents', () => {
    const tags = {
      type: [{ type: 'String', lowercase: true }],
      transform: (list) => [...new Set(list)],
      validation: { maxItems: 2, uniqueItems: true },
    };
    expect(parse(tags, ['A', 'a', 'b'])).toEqual(['a', 'b']);
    expect(codes(tags, ['a', 'b', 'c'])).toEqual(['max']);
    const transform = vi.fn((list) => list);
    const Node = compile({ children: { type: [{ schema: () => Node }], transform } });
    const chain = Array.from({ length: 30 }).reduce((child) => ({ children: [child] }), { children: [] });
    expect(Node.parse(chain, { jit })).toEqual(chain);
    expect(transform).toHaveBeenCalledTimes(31);
  });

  test('a stored hash is left as it is', () => {
    const field = { type: 'Password', lowercase: true, transform: (text) => text.slice(0, 4) };
    expect(parse(field, 'HASHED', { storedPasswords: ['HASHED'] })).toBe('HASHED');
    expect(parse(field, 'SECRET')).toBe('secr');
  });

  test('JSON is decoded by the codec of its type', () => {
    const registry = createRegistry();
    const json = { type: 'String', encode: String, decode: (text) => new URL(text) };
    registry.defineObjectType('Link', 'URL', { codecs: { json } });
    const Page = registry.compile({ link: 'Link' }).with({ jit });
    expect(Page.parse({ link: 'https://example.com/' }).link).toEqual(new URL('https://example.com/'));
    expect(Page.is({ link: 'nowhere' })).toBe(false);
  });

  test('when converting, text that fromString cannot read may be the JSON form', () => {
    const registry = createRegistry();
    const json = { type: 'String', encode: String, decode: (text) => new URL(text) };
    const fromHost = (text) => (/^[a-z.]+$/.test(text) ? new URL(`https://${text}`) : undefined);
    registry.defineObjectType('Link', 'URL', { codecs: { json } }, undefined, String, fromHost);
    const Link = registry.compileValue('Link').with({ jit, convert: true });
    for (const text of ['example.com', 'https://example.com/'])
      expect(Link.parse(text).host).toBe('example.com');
    expect(Link.safeParse('no where').issues[0].code).toBe('format');
  });

  test('a message replaces every text, or that of one code', () => {
    const pin = {
      type: 'String',
      required: true,
      validation: { pattern: /^\d{4}$/, message: 'Four digits.' },
    };
    for (const value of [undefined, 7, 'x']) expect(messages(pin, value)).toEqual(['Four digits.']);
    const age = { type: 'Integer', validation: { min: 18, message: { min: '{label}: {min} or {older}.' } } };
    expect(messages(age, 7)).toEqual(['Value: 18 or {older}.']);
    expect(messages(age, 'x')).toEqual(['Value must be a number.']);
    const rules = [() => false, () => 'Exact.'];
    expect(messages({ type: 'String', validation: { rules, message: 'Mine.' } }, 'a')).toEqual([
      'Mine.',
      'Exact.',
    ]);
    expect(messages({ type: 'Date', validation: { message: 'A day.' } }, 'x')).toEqual(['A day.']);
    const deep = (message) => messages({ type: ['String'], validation: { message } }, [], { maxDepth: 1 });
    expect([deep({ limit: 'Flat, please.' }), deep('Tags.')]).toEqual([
      ['Flat, please.'],
      [expect.stringContaining('nested')],
    ]);
    expect(createIssue(compileValue(pin).root, 'unique', []).message).toBe('Four digits.');
  });

  test('a catalogue leaves a message alone unless it answers for it', () => {
    const field = { type: 'Integer', validation: { min: 2, message: 'At least {min}.' } };
    expect(messages(field, 1, { translate: german })).toEqual(['At least 2.']);
    const translate = (key, { code }) =>
      key === 'message' && code === 'min' ? 'Mindestens {min}.' : undefined;
    expect(messages(field, 1, { translate })).toEqual(['Mindestens 2.']);
  });
});

describe('options', () => {
  const Note = compile({ text: 'String' });

  test('a misspelt one warns once, with the nearest name', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    Note.parse({}, { covert: true });
    Note.is({}, { covert: true });
    Note.with({ timezone: 'UTC' });
    Note.safeParse({}, { convert: 'yes' });
    expect(warn.mock.calls.flat()).toEqual([
      expect.stringMatching(/"covert" is not an option.*Did you mean "convert"/),
      expect.stringMatching(/"timezone" is not an option.*Did you mean "timeZone"/),
      expect.stringMatching(/"convert" must be of type boolean/),
    ]);
    expect(pickParseOptions({ delimiter: ';', locale: 'de' })).toEqual({ locale: 'de' });
  });

  test('null, an unknown time zone and a malformed locale are named', () => {
    for (const method of ['parse', 'safeParse', 'is']) {
      expect(() => Note[method]({}, null)).toThrow('options must be an object or undefined, not null');
      expect(() => Note[method]({}, { timeZone: 'Mars/Olympus' })).toThrow(/"timeZone".*"Mars\/Olympus"/);
    }
    expect(() => compileValue('String').with(null)).toThrow('not null');
    expect(() => Note.parse({}, { convert: true, locale: 'en_US' })).toThrow(/"locale".*"en_US"/);
  });

  test('a method may be given to map and filter', () => {
    expect([{}, { text: 1 }].filter(Note.is).map(Note.parse)).toEqual([{}]);
  });
});
