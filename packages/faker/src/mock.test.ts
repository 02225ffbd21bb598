import { faker as applicationFaker } from '@faker-js/faker';
import fc from 'fast-check';
import { createRegistry, DataType } from 'omnischema';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { schemasWithRecords } from '../../../test/support/random-schemas.js';
import { plugin } from './classic.js';
import { defineFakerType, MockError, mock, mockDataset, mockMany } from './index.js';

const { compile, compileValue, defineDataType, defineStringType, defineObjectType, Types } = createRegistry();
const types = Object.values(Types).filter((type) => type instanceof DataType);
const Everything = compile(Object.fromEntries(types.map((type) => [`a${type.name}`, type])));
const Person = compile({
  email: 'Email',
  firstName: 'FirstName',
  lastName: 'LastName',
  birthdate: 'Date',
  balance: 'Currency',
  site: 'Url',
  phone: 'Phone',
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

test('mocks of random schemas are filled, pass, and are already parsed', () => {
  fc.assert(
    fc.property(schemasWithRecords({ count: 0 }), fc.nat(), ({ schema }, seed) => {
      const full = mock(schema, { seed });
      expect(Object.keys(full).sort()).toEqual(schema.getFieldList().sort());
      for (const record of [full, mock(schema, { seed, optional: 0.5 })])
        expect(schema.parse(record)).toEqual(record);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('mocks look real, and reach nobody', () => {
  const people = mockMany(Person, 200, { seed: 1 });
  for (const { email, firstName, lastName, birthdate, site, phone } of people) {
    expect(email.replace(/[._]/g, '')).toContain(
      `${firstName}${lastName}`.toLowerCase().replace(/[^a-z]/g, ''),
    );
    expect(email).toMatch(/@example\.(com|org|net)$/);
    expect(new URL(site).hostname).toMatch(/^example\.(com|org|net)$/);
    expect(phone).toMatch(/555-01\d\d$/);
    expect(birthdate.getUTCFullYear()).toBeLessThan(2010);
  }
  expect(people.filter(({ balance }) => !Number.isInteger(balance)).length).toBeGreaterThan(190);
});

test.each([
  ['DateTime', 'startsAt', 'endsAt'],
  ['Date', 'checkIn', 'checkOut'],
  ['Date', 'valid_from', 'valid_to'],
  ['Time', 'opens', 'closes'],
])('a %s period from %s to %s ends soon after it starts', (type, start, end) => {
  for (const record of mockMany(compile({ [start]: type, [end]: type }), 30, { seed: 1 })) {
    expect(record[end] - record[start]).toBeGreaterThan(0);
    expect(record[end] - record[start]).toBeLessThanOrEqual(14 * 86_400_000);
  }
});

test('a period is as long as a rule wants', () => {
  const isLong = ({ start, end }) => end - start > 365 * 86_400_000;
  const Lease = compile({ start: 'Date', end: 'Date' }, { rules: [isLong] });
  expect(mockMany(Lease, 5, { seed: 1 }).every(isLong)).toBe(true);
});

test('a slug has no spaces', () => {
  expect(mock(compile({ slug: 'String' })).slug).toMatch(/^[a-z]+(-[a-z]+)+$/);
});

test('an email also follows a plain name, and the name outside its group', () => {
  const { name, email, work } = mock(
    compile({ name: 'String', email: 'Email', work: compile({ email: 'Email' }) }),
    { seed: 1 },
  );
  expect(name).toMatch(/^[A-Z]\S+ [A-Z]/);
  for (const address of [email, work.email]) expect(address).toContain(name.split(' ')[0].toLowerCase());
});

describe('a seed', () => {
  test('gives the same records on any day and in any zone', () => {
    const Stamped = compile({ all: Everything, at: { type: 'DateTime', default: () => new Date() } });
    const make = () => [mockMany(Stamped, 3, { seed: 7 }), mockMany(Stamped, 9, { seed: 7, optional: 0.3 })];
    const first = make();
    for (const zone of ['Pacific/Kiritimati', 'Pacific/Pago_Pago']) {
      vi.stubEnv('TZ', zone);
      vi.setSystemTime('2041-07-09T23:30:00Z');
      expect(make()).toEqual(first);
    }
  });

  test('differs from other seeds, and from none', () => {
    const records = [1, 2, 0.1, 0.2, 'a', 'b', undefined, undefined].map(
      (seed) => mock(Everything, { seed }).aUuid,
    );
    expect(new Set(records).size).toBe(records.length);
    expect(mock(Person, { seed: '7' })).toEqual(mock(Person, { seed: 7 }));
  });

  test("disturbs neither the application's Faker nor an outer call", () => {
    applicationFaker.seed(1);
    const expected = applicationFaker.number.int();
    applicationFaker.seed(1);
    const people = mockMany(Person, 2, {
      seed: 1,
      overrides: { site: () => mock(Person, { seed: 2 }).site },
    });
    expect(people[0].email).not.toBe(people[1].email);
    expect(applicationFaker.number.int()).toBe(expected);
  });
});

test.each(['de', 'de-DE', 'pt-BR', 'ja', 'ru', 'ar', 'az', 'en_HK', 'zh-CN', 'sk'])(
  'every type can be mocked in %s',
  (locale) => {
    const records = mockMany(Everything, 10, { seed: 1, locale });
    expect(records.every((record) => Everything.is(record))).toBe(true);
    expect(records).not.toEqual(mockMany(Everything, 10, { seed: 1 }));
  },
);

test('optional is the probability that an optional field is filled', () => {
  const Note = compile({ title: { type: 'String', required: true }, body: 'Text' });
  expect(Object.keys(mock(Note, { optional: 0 }))).toEqual(['title']);
  const filled = mockMany(Note, 400, { seed: 1, optional: 0.25 }).filter(({ body }) => body);
  expect(filled.length / 400).toBeCloseTo(0.25, 1);
});

describe('overrides', () => {
  test('are values or functions of the index, and other fields follow them', () => {
    const overrides = { firstName: 'Zoë', lastName: 'Groß', balance: (index) => index, site: undefined };
    const [, second] = mockMany(Person, 2, { overrides });
    expect(second).toMatchObject({ balance: 1, email: expect.stringMatching(/^zoe[._]?gross@/) });
    expect(second).not.toHaveProperty('site');
    expect(mockMany(Person, 2, { overrides: (index) => ({ balance: index }) })[1].balance).toBe(1);
  });

  test('complete an embedded record, and replace a list', () => {
    const Home = compile({ address: compile({ city: 'City', zip: 'PostalCode' }), tags: ['String'] });
    expect(mock(Home, { overrides: { address: { city: 'Oslo' }, tags: [] } })).toEqual({
      address: { city: 'Oslo', zip: expect.any(String) },
      tags: [],
    });
  });

  test('that the schema refuses are an error that names the field', () => {
    expect(() => mock(Person, { overrides: { email: 'nope' } })).toThrow(
      /Record\.email: its override is refused/,
    );
    expect(() => mock(Person, { overrides: { emial: 'a@example.com' } })).toThrow(/emial/);
  });
});

describe('types of your own', () => {
  test('work as their base does, until they get a rule, which derived types share', () => {
    const Work = defineDataType('WorkEmail', {}, 'Email');
    const Boss = compileValue(defineDataType('BossEmail', {}, Work));
    expect(mock(Boss)).toMatch(/@example/);
    defineFakerType(Work, (faker, { index }) => `${faker.string.alpha(3)}${index}@work.example`);
    expect(mockMany(Boss, 2)[1]).toMatch(/^[a-z]{3}1@work\.example$/i);
  });

  test('need a rule or a recipe if their values are instances', () => {
    const Bag = defineObjectType('Bag', 'Set');
    expect(() => mock(compile({ bag: Bag }))).toThrow(/Record\.bag: .*defineFakerType/);
    const recipe = (mockField) => new Set(mockField(compileValue(['Integer']).root));
    expect([...mock(compileValue({ type: Bag, mock: recipe }))][0]).toBeTypeOf('number');
  });

  test("fall back on the field's pattern when their rule does not meet it", () => {
    const Code = defineStringType('Code');
    defineFakerType(Code, () => 'abc');
    expect(mock(compileValue({ type: Code, validation: { pattern: /^\d{3}$/ } }))).toMatch(/^\d{3}$/);
  });
});

test.each([
  [() => mockMany(Person, -1), '"count" must be a whole number'],
  [() => mockMany(Person, '3'), 'not the text "3"'],
  [() => mock(Person, { lastName: 'Byron' }), '"lastName" is not an option here. Use overrides'],
  [() => mockDataset([], { depth: 1 }), '"depth" is not an option here'],
  [() => mockDataset([[compile({}, 'Blank'), 1, { seed: 1 }]]), '"seed" is not an option here'],
  [() => mock(Person, { depth: 0.5 }), '"depth" must be a whole number'],
  [() => mock(Person, { optional: 2 }), '"optional" must be a probability'],
  [() => mock(Person, { overrides: [] }), '"overrides" must be an object'],
  [() => mock(Person, { locale: 'xx' }), 'no locale "xx"'],
  [() => mock(Person, { locale: '../index' }), 'no locale "../index"'],
  [() => mock({ name: 'String' }), 'needs a schema'],
  [() => defineFakerType('String', 'text'), 'is a function'],
])('a bad argument is named: %#', (call, message) => {
  expect(call).toThrow(message);
});

test('a field that cannot be mocked is a MockError with its path', () => {
  const Row = compile({ code: { type: 'String', validation: { pattern: /^\d{5}$/, max: 3 } } });
  expect(() => mock(compile({ rows: [Row] }, 'Order'))).toThrow(
    expect.objectContaining({
      constructor: MockError,
      path: ['rows', 0, 'code'],
      message: expect.stringContaining('Order.rows.0.code'),
    }),
  );
});

test('the classic getMockData leaves out internal fields at every depth if asked', () => {
  const internal = { type: 'Integer', ui: { exclude: true } };
  const Contact = compile({ ownerId: internal, home: compile({ city: 'City', geo: internal }) });
  plugin();
  plugin();
  expect(Contact.getMockData().home.geo).toBeTypeOf('number');
  expect(Contact.getMockData(true)).toEqual({ home: { city: expect.any(String) } });
});
