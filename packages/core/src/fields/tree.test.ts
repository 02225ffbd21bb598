import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { createRegistry, ValidationError } from 'omnischema';
import {
  alternativesOf,
  createValueMapper,
  fieldAt,
  fieldsWithin,
  isSecret,
  storedFieldsWithin,
  visitField,
} from 'omnischema/fields';
import { expect, test } from 'vitest';

const { compile, compileValue } = createRegistry();
const embed = { persistence: 'embed' };
const Pet = compile({ name: 'String' }, { name: 'Pet', db: { inheritance: 'single' } });
compile({ chip: 'Password' }, 'Dog', Pet);
const Login = compile({ site: 'String', secret: 'Password' });
const User = compile(
  {
    password: 'Password',
    again: { type: 'Password', confirms: 'password' },
    boss: { schema: 'User' },
    pet: { type: Pet, db: embed },
    logins: [Login],
    pins: { map: 'Password' },
    pair: { tuple: ['String', 'Password'] },
    spare: { anyOf: ['Integer', Login, ['Date']] },
  },
  { name: 'User', patternFields: [{ pattern: /^key_/, field: { type: 'Password', label: 'Key' } }] },
);

test('fieldsWithin lists each field once, pattern fields too', () => {
  const labels = (fields) => fields.filter(isSecret).map(({ label }) => label);
  expect(labels(fieldsWithin(User.root))).toEqual(['Password', 'Again', 'Key', 'Pins', 'Pair', 'Secret']);
  expect(labels(storedFieldsWithin(User.root))).not.toContain('Again');
  expect(storedFieldsWithin(User.getField('boss'))).toEqual([User.getField('boss')]);
});

test('a calculation within a pattern field is given the input', () => {
  const Row = compile({ seen: { type: 'String', calculate: (_, __, input) => Object.keys(input).join() } });
  const Rows = compile({}, { patternFields: [{ pattern: /^row/, field: Row }] });
  expect(Rows.parse({ row1: {} })).toEqual({ row1: { seen: 'row1' } });
});

test.each([
  [['boss', 'logins', 3, 'site'], 'String'],
  [['logins', '3', 'secret'], 'Password'],
  [['logins', 'length'], undefined],
  [['pair', 1], 'Password'],
  [['pair', 2], undefined],
  [['pins', '__proto__'], 'Password'],
  [['key_a'], 'Password'],
  [['spare', 'site'], 'String'],
  [['spare', 0], 'Date'],
  [['pet', 'chip'], undefined],
  [['constructor'], undefined],
])('the field at %j is %s', (path, type) => {
  expect(fieldAt(User.root, path)?.type.name).toBe(type);
});

test('fieldAt finds a subtype’s field when it is given the value', () => {
  expect(fieldAt(User.root, ['pet', 'chip'], { pet: { _type: 'Dog' } }).label).toBe('Chip');
});

test('alternativesOf flattens a union that contains itself, in order', () => {
  const Loop = compileValue({ anyOf: () => [{ anyOf: ['Integer', Loop] }, 'String'] });
  expect(alternativesOf(Loop.root).map(({ type }) => type.name)).toEqual(['Integer', 'String']);
});

test('visitField calls the handler of the kind, with the further arguments', () => {
  const kinds = ['scalar', 'reference', 'embedded', 'list', 'map', 'tuple', 'union'];
  const visitor = Object.fromEntries(kinds.map((kind) => [kind, (_, end) => kind + end]));
  expect(User.fields.slice(1).map((field) => visitField(field, visitor, '!'))).toEqual(
    kinds.map((kind) => `${kind}!`),
  );
});

const secrets = createValueMapper(isSecret);

test('a mapper reaches every stored value, and copies only what changes', () => {
  const userWith = (text) => ({
    password: text,
    again: 'unstored',
    boss: { id: 'u2', password: 'theirs' },
    pet: { _type: 'Dog', name: 'Rex', chip: text },
    logins: [{ site: 'a' }, { site: 'b', secret: text }],
    pins: JSON.parse(`{ "__proto__": ${JSON.stringify(text)} }`),
    pair: ['open', text],
    spare: { secret: text },
    key_a: text,
  });
  const holds = (text) => {
    const user = userWith(text);
    const mapped = secrets.map(User.root, user, (value) => `#${String(value)}`);
    expect(JSON.stringify(mapped)).toBe(JSON.stringify(userWith(`#${text}`)));
    expect(user).toEqual(userWith(text));
    expect(mapped.logins[0]).toBe(user.logins[0]);
    expect(secrets.map(User.root, user, (value) => value)).toBe(user);
  };
  fc.assert(fc.property(fc.string(), holds), { seed: 1, numRuns: 20 });
});

test('a mapper tells the path, and removes a key for undefined', () => {
  const paths = [];
  const user = { password: null, logins: [{ site: 'a', secret: 'x' }] };
  const mapped = secrets.map(User.root, user, (_, __, path) => void paths.push([...path]));
  expect(mapped).toStrictEqual({ password: null, logins: [{ site: 'a' }] });
  expect(paths).toEqual([['logins', 0, 'secret']]);
});

test('a mapper refuses a record that contains itself', () => {
  const Chain = compile({ next: { schema: 'Chain', db: embed }, key: 'Password' }, 'Chain');
  const chain = {};
  chain.next = chain;
  expect(() => secrets.map(Chain.root, chain, String)).toThrow(ValidationError);
});

test('the pattern of a pattern field may come from another realm', () => {
  const Counts = compile({}, { patternFields: [{ pattern: runInNewContext('/^n/'), field: 'Integer' }] });
  expect([Counts.is({ n1: 1 }), Counts.is({ other: 1 })]).toEqual([true, false]);
});
