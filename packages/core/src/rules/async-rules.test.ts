import { expect, test } from 'vitest';
import { compile, ValidationError, withAsyncRules } from '../index.js';

const Order = compile({
  email: { type: 'Email', required: true },
  age: 'Integer',
  lines: [compile({ sku: 'String' })],
  tags: ['String'],
});
const email = 'ada@example.com';

test('a rule gets the parsed value and record, and its answer becomes an issue', async () => {
  const seen: unknown[] = [];
  const Checked = withAsyncRules(Order, {
    email: async (value, { record }) => (seen.push(record.age), value !== email || 'Taken.'),
    age: async (age) => age > 17,
  });
  const { issues } = await Checked.safeParseAsync({ email: ` ${email} `, age: '7' }, { convert: true });
  expect(issues).toMatchObject([
    { path: ['email'], code: 'rule', message: 'Taken.' },
    { path: ['age'], message: 'Age is not valid.' },
  ]);
  expect(seen).toEqual([7]);
  await expect(Checked.parseAsync({ email })).rejects.toThrow(ValidationError);
  expect(await Checked['~standard'].validate({ email: 'bo@example.com' })).toEqual({
    value: { email: 'bo@example.com', lines: [], tags: [] },
  });
  expect(Object.keys(Checked)).toEqual(['safeParseAsync', 'parseAsync', '~standard']);
});

test('a rule runs beside the issues of other fields, but never on a value that is missing or refused', async () => {
  const asked: unknown[] = [];
  const refuse = async (value: unknown) => (asked.push(value), 'No.');
  const Checked = withAsyncRules(Order, { email: refuse, age: refuse });
  const paths = async (input: unknown) =>
    (await Checked.safeParseAsync(input)).issues?.map(({ path }) => path[0]);
  expect(await paths({ email, age: 'old' })).toEqual(['age', 'email']);
  expect(await paths({ email: 'nonsense' })).toEqual(['email']);
  expect(await paths(null)).toEqual([undefined]);
  expect(asked).toEqual([email]);
});

test.each([
  ['lines.sku', ['lines.0.sku', 'lines.2.sku']],
  ['lines.*.sku', ['lines.0.sku', 'lines.2.sku']],
  ['lines.2.sku', ['lines.2.sku']],
  ['tags.*', ['tags.0']],
  ['tags', ['tags']],
])('the path %s', async (path, expected) => {
  const { issues } = await withAsyncRules(Order, { [path]: async () => false }).safeParseAsync({
    email,
    lines: [{ sku: 'A' }, {}, { sku: 'B' }],
    tags: ['x'],
  });
  expect(issues?.map((issue) => issue.path.join('.'))).toEqual(expected);
});

test('a rule that throws, or the caller, aborts the others', async () => {
  const signals: AbortSignal[] = [];
  const Checked = withAsyncRules(Order, {
    email: (_, { signal }) => (signals.push(signal), new Promise(() => {})),
    age: () => Promise.reject(new Error('Offline')),
  });
  await expect(Checked.safeParseAsync({ email, age: 1 })).rejects.toThrow('Offline');
  const caller = new AbortController();
  const pending = Checked.safeParseAsync({ email }, { signal: caller.signal });
  caller.abort(new Error('Left'));
  await expect(pending).rejects.toThrow('Left');
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
});

test('a bad table is refused at once', () => {
  expect(() => withAsyncRules(Order, { emial: async () => true } as never)).toThrow(/Did you mean "email"/);
  expect(() => withAsyncRules(Order, { 'lines.skew': async () => true })).toThrow(/not a field/);
  expect(() => withAsyncRules(Order, { email: true } as never)).toThrow(/must be a function/);
});
