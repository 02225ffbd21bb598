import { compile, compileValue, ValidationError } from 'omnischema';
import { describe, expect, test, vi } from 'vitest';
import { faults, outcome, refused } from '../../../../test/support/verdicts.js';

describe.each([true, false])('with jit: %s', (jit) => {
  const define = (spec, options) => compile(spec, options).with({ jit });
  const field = (definition, value, options) => {
    const result = define({ a: definition }).safeParse({ a: value }, options);
    return result.success ? result.data.a : refused(faults(result).join());
  };

  test.each([
    ['String', null, undefined],
    ['String', '', ''],
    [{ type: 'String', required: true }, '', refused('a required')],
    [{ type: 'Email', validation: { required: true } }, '', refused('a required')],
    [{ type: 'String', required: 'present' }, '', ''],
    [{ type: 'String', required: 'present' }, null, refused('a required')],
    [{ type: 'Boolean', required: true }, false, false],
    [{ type: 'Integer', required: true }, 0, 0],
    [{ type: 'Integer', default: 3 }, null, 3],
    [{ type: 'Integer', default: () => 4, required: true }, undefined, 4],
    [{ type: 'Integer', default: () => 'x' }, undefined, refused('a type')],
    [{ type: 'Integer', default: 3, nullable: true }, null, null],
    [{ type: 'Integer', required: true, nullable: true }, null, null],
    [{ type: 'Integer', presence: 'exact' }, null, refused('a type')],
    [{ type: 'Boolean', validation: { equals: true } }, false, refused('a rule')],
    [{ type: 'Boolean', validation: { equals: true } }, undefined, refused('a required')],
    [['String'], undefined, []],
    [['String'], 'x', refused('a type')],
    [['String'], ['', null], refused('a.1 required')],
    [[{ type: 'String', required: true }], [], refused('a required')],
    [[{ type: 'String', required: 'present' }], [], []],
    [[{ type: 'String', validation: { minItems: 2 } }], undefined, undefined],
    [[{ type: 'String', validation: { minItems: 2, max: 1 } }], ['xy'], refused('a min,a.0 max')],
    [
      [{ type: 'Email', validation: { uniqueItems: true } }],
      ['a@b.co', 'x', 'A@b.co'],
      refused('a.1 format,a.2 unique'),
    ],
    [[[{ type: 'Integer', validation: { maxItems: 1 } }]], [[1], [1, 2]], refused('a.1 max')],
    [{ tuple: ['Integer', 'Date'] }, [1, '2020-01-01'], [1, new Date('2020-01-01')]],
    [{ tuple: ['Integer', 'Date'] }, [1], refused('a min')],
    [{ map: 'Integer' }, { x: 1, y: null }, { x: 1 }],
    [{ map: 'Integer' }, { x: 'one' }, refused('a.x type')],
    [{ anyOf: ['Integer', 'Email'] }, true, refused('a union')],
    [{ anyOf: ['Integer', { type: 'Email', nullable: true }] }, null, null],
    [{ oneOf: ['Integer', 'Number'] }, 1, refused('a union')],
    [{ oneOf: ['Integer', 'Number'] }, 1.5, 1.5],
    [{ allOf: ['Integer', { type: 'Number', validation: { min: 2 } }] }, 1, refused('a min')],
    [{ type: 'Integer', validation: { rules: [(n) => n > 1, () => 'No.'] } }, 1, refused('a rule,a rule')],
    [{ type: 'Integer', validation: { min: 2, rules: [() => false] } }, 1, refused('a min')],
  ])('%j makes of %j: %j', (definition, value, expected) =>
    expect(field(definition, value)).toEqual(expected),
  );

  test('a blank number is no value, and never zero', () => {
    expect(field('Integer', '  ', { convert: true })).toBeUndefined();
    expect(field({ type: 'Integer', required: true }, '', { convert: true })).toEqual(refused('a required'));
  });

  test('a union prefers the member that needs no converting or stripping', () => {
    expect(field({ anyOf: ['Integer', 'String'] }, '5', { convert: true })).toBe('5');
    expect(field({ anyOf: ['Integer', 'Boolean'] }, 'yes', { convert: true })).toBe(true);
    const either = { oneOf: [compile({ x: 'Integer' }), compile({ y: 'Integer' })] };
    expect(field(either, { y: 1 }, { unknown: 'strip' })).toEqual({ y: 1 });
  });

  test('results share nothing with the input, the default or each other', () => {
    const Note = define({ meta: { type: 'Object', default: { tags: [] } }, at: 'DateTime', any: 'Any' });
    Note.parse({}).meta.tags.push('x');
    expect(Note.parse({})).toEqual({ meta: { tags: [] } });
    const input = { at: new Date(), any: { list: [{}] } };
    const data = Note.parse(input);
    expect([data.at === input.at, data.any.list[0] === input.any.list[0]]).toEqual([false, false]);
  });

  test('undeclared keys are refused, stripped or kept, at every depth', () => {
    const spec = { rows: [compile({ n: 'Integer' })] };
    const input = { rows: [{ n: 1, x: 1 }], y: { z: 1 }, absent: undefined };
    expect(faults(define(spec).safeParse(input))).toEqual(['rows.0.x unknown', 'y unknown']);
    expect(define(spec).parse(input, { unknown: 'strip' })).toEqual({ rows: [{ n: 1 }] });
    expect(define(spec, { unknown: 'keep' }).parse(input)).toEqual(input);
    expect(define(spec, { unknown: 'keep' }).is(input, { unknown: 'reject' })).toBe(false);
  });

  test('a list may be unique by a field of its rows', () => {
    const Order = define({
      lines: [{ type: compile({ sku: 'String' }), validation: { uniqueItems: 'sku' } }],
    });
    expect(faults(Order.safeParse({ lines: [{ sku: 'A' }, { sku: 'A' }, {}, {}] }))).toEqual([
      'lines.1.sku unique',
    ]);
  });

  test('a conditional field exists only while its sibling says so', () => {
    const Customer = define({
      vatId: { type: 'String', required: true, when: { field: 'kind', is: ['company', 'charity'] } },
      kind: { enum: ['person', 'company', 'charity'], default: 'company' },
    });
    expect(Customer.parse({ kind: 'person', vatId: 7 })).toEqual({ kind: 'person' });
    expect(faults(Customer.safeParse({}))).toEqual(['vatId required']);
    expect(faults(Customer.safeParse({ kind: 'x' }))).toEqual(['kind enum']);
  });

  test('calculations replace input, rows before their parent', () => {
    const Line = compile({
      amount: { type: 'Currency', calculate: (line) => line.price * 3 },
      price: 'Currency',
    });
    const total = vi.fn(({ lines }) => lines.reduce((sum, { amount }) => sum + amount, 0));
    const Invoice = define({ total: { type: 'Currency', calculate: total }, lines: [Line] });
    expect(faults(Invoice.safeParse({ lines: [{ price: 'x' }] }))).toEqual(['lines.0.price type']);
    expect(total).not.toHaveBeenCalled();
    expect(Invoice.parse({ total: 'x', lines: [{ price: 0.1, amount: 9 }] })).toEqual({
      total: 0.3,
      lines: [{ price: 0.1, amount: 0.3 }],
    });
  });

  test('a confirmation must match when given, and is never in the result', () => {
    const SignUp = define({
      again: { type: 'Password', confirms: 'password' },
      password: { type: 'Password', validation: { min: 3 } },
    });
    expect(SignUp.parse({ password: 'abc', again: 'abc' })).toEqual({ password: 'abc' });
    expect(SignUp.parse({ password: 'abc' })).toEqual({ password: 'abc' });
    expect(SignUp.parse({ password: '', again: '' }, { convert: true })).toEqual({});
    expect(SignUp.safeParse({ password: 'abc', again: '' }, { convert: true }).issues[0].message).toBe(
      'Again must match Password.',
    );
    expect(faults(SignUp.safeParse({ password: 'a', again: 'a' }))).toEqual(['password min']);
  });

  test('a stored hash is not held to the checks on the password', () => {
    const User = define({ password: { type: 'Password', validation: { max: 10 } } });
    const hash = `$scrypt$ln=15,r=8,p=1$${'a'.repeat(22)}$${'b'.repeat(43)}`;
    expect(User.is({ password: hash })).toBe(true);
    expect(User.is({ password: hash }, { storedPasswords: [] })).toBe(false);
    expect(User.is({ password: 'another kind of hash' }, { storedPasswords: ['another kind of hash'] })).toBe(
      true,
    );
  });

  test('a schema’s rules run once their fields pass', () => {
    const rules = [
      () => 'Never.',
      {
        fields: ['from', 'to'],
        check: ({ from, to }) => from <= to || { path: 'to', message: 'Too early.' },
      },
    ];
    const Stay = define({ from: 'Date', to: 'Date', guests: 'Integer' }, { rules });
    const stay = { from: '2025-02-01', to: '2025-01-01' };
    expect(faults(Stay.safeParse(stay))).toEqual(['rule', 'to rule']);
    expect(faults(Stay.safeParse({ ...stay, guests: 'x' }))).toEqual(['guests type', 'to rule']);
    expect(faults(Stay.safeParse({ ...stay, to: 'x' }))).toEqual(['to format']);
    expect(() => define({}, { rules: [async () => true] }).parse({})).toThrow(/cannot be async/);
  });

  test('a rule may parse with the schema that is running it', () => {
    const Count = define(
      { n: 'Integer', after: 'Integer' },
      { rules: [({ n }) => n === 0 || !Count.safeParse({ n: 'x' }).success] },
    );
    expect([
      Count.is({ n: 1 }),
      Count.safeParse({ n: 1 }).success,
      Count.safeParse({ n: 1 }).success,
    ]).toEqual([true, true, true]);
  });
});

test('an issue has a path, a code, a sentence and its params, none of which quote the value', () => {
  const Contact = compile({
    ages: [{ type: 'Integer', label: 'Age', validation: { min: 13 } }],
    pin: { type: 'Password', validation: { equals: 'hush' } },
  });
  expect(Contact.safeParse({ ages: [7], pin: 'guess' }).issues).toEqual([
    {
      path: ['ages', 0],
      code: 'min',
      message: 'Age must be at least 13.',
      params: { label: 'Age', min: 13 },
    },
    { path: ['pin'], code: 'rule', message: 'Pin is not valid.', params: { label: 'Pin' } },
  ]);
  expect(() => Contact.parse({ ages: [7] })).toThrow(ValidationError);
  expect(() => Contact.parse({ ages: [7] })).toThrow('ages.0: Age must be at least 13.');
});

test.each([null, undefined, 5, 'x', [], new Date()])('%j is not a record', (input) => {
  expect(faults(compile({ a: 'String' }).safeParse(input))).toEqual(['type']);
});

test('translate replaces messages and labels, per call', () => {
  const Person = compile({ name: { type: 'String', required: true }, sex: 'Sex' });
  const words = { Name: 'Nom', Male: 'Homme' };
  const translate = (key, { label }) =>
    key === 'required' ? `${label} manque.` : key === 'enum' ? undefined : words[label];
  const messages = (options) => Person.safeParse({ sex: 'X' }, options).issues.map(({ message }) => message);
  expect(messages({ translate })).toEqual(['Nom manque.', 'Sex must be one of: Homme, Female.']);
  expect(messages()).toEqual(['Name is required.', 'Sex must be one of: Male, Female.']);
});

test('a schema is a Standard Schema, with its default options', () => {
  const { version, vendor, validate } = compile({ age: 'Integer' }).with({ convert: true })['~standard'];
  expect([version, vendor, validate({ age: '3' })]).toEqual([1, 'omnischema', { value: { age: 3 } }]);
  expect(validate({ age: 'x' }).issues).toMatchObject([{ path: ['age'] }]);
});

test('a lone value parses like a field, and can be the type of one', () => {
  const Code = compileValue({ type: 'String', validation: { max: 2 } });
  expect(['ab', 'abc'].filter(Code.is)).toEqual(['ab']);
  expect(outcome({ type: Code, required: true }, '')).toEqual(refused('required'));
  expect(compile({ zipCode: Code }).safeParse({ zipCode: 'abc' }).issues[0].message).toBe(
    'Zip code must have at most 2 characters.',
  );
});
