import type { DataRecord, FieldSpec, Registry, Schema } from 'omnischema';

/** A schema, made in a registry of its own, and records that it accepts. */
export type Case = (registry: Registry) => [schema: Schema<unknown>, ...records: DataRecord[]];

const GOOD_VALUES = {
  Any: [1, 'two'],
  String: 'text',
  Number: 1.5,
  Boolean: false,
  Object: { key: 1 },
  Text: 'one\ntwo',
  FullName: 'Ada Lovelace',
  FirstName: 'Ada',
  LastName: 'Lovelace',
  StreetAddress: '1 High Street',
  City: 'London',
  State: 'Ohio',
  PostalCode: '01234',
  Password: 'correct horse',
  Email: 'ada@example.com',
  Url: 'https://example.com',
  Phone: '+1 202-555-0143',
  CreditCardNumber: '4242424242424242',
  Uuid: '123e4567-e89b-42d3-a456-426614174000',
  CurrencyCode: 'EUR',
  Country: 'DE',
  Integer: 36,
  Decimal: 0.125,
  Currency: 19.99,
  DateTime: '2025-01-15T09:30:00Z',
  Date: '2024-02-29',
  Time: '09:30',
  File: { key: 'a', name: 'notes.txt', type: 'text/plain', size: 5 },
  Image: { key: 'b', name: 'cat.png', type: 'image/png', size: 70 },
  YesNo: true,
  OnOff: false,
  Sex: 'F',
};

const ID = '5b49a42b7539eff4a738dfde';
const embedded = { persistence: 'embed' } as const;

const oneField =
  (field: FieldSpec, ...values: unknown[]): Case =>
  ({ compile }) => [compile({ value: field as 'Any' }, 'Sample'), ...values.map((value) => ({ value }))];

const checks: Record<string, Case> = {
  'bounds of a number': oneField({ type: 'Integer', validation: { min: 13, max: 110 } }, 36),
  'bounds of a day': oneField(
    { type: 'Date', validation: { min: '2000-01-01', max: '2000-12-31' } },
    '2000-06-01',
  ),
  'length in code points': oneField({ type: 'String', validation: { min: 2, max: 4 } }, 'abc'),
  'a pattern': oneField({ type: 'String', validation: { pattern: /^[a-z]+$/ } }, 'abc'),
  'a scale, and rounding to it': oneField({ type: 'Currency', round: true }, 1.25),
  'options of the field': oneField({ enum: 'Small:S|Large:L' }, 'S'),
  'a rule': oneField({ type: 'Integer', validation: { rules: [(value) => value !== 1] } }, 2),
  'a required value': oneField({ type: 'String', required: true }, 'text'),
  'a nullable value': oneField({ type: 'Integer', nullable: true }, 1),
  'a default': oneField({ type: 'Integer', default: 7 }, 1),
  'trimming and a change of case': oneField(
    { type: 'String', trim: true, lowercase: true, validation: { max: 6 } },
    'abc',
  ),
  'a transform': oneField({ type: 'Integer', transform: (value) => Math.abs(Number(value)) }, 2),
};

const ownTypes: Record<string, Case> = {
  'a type derived twice, with the checks of both steps'({ compile, defineDataType, defineStringType }) {
    const Slug = defineStringType('Slug', { validation: { pattern: /^[a-z]+$/ } });
    return [
      compile({ slug: defineDataType('Short', { validation: { max: 4 } }, Slug) }, 'Sample'),
      { slug: 'ab' },
    ];
  },
  'a type that is compared without case'({ compile, defineStringType }) {
    const Username = defineStringType('Username', { traits: { caseInsensitive: true } });
    return [
      compile({ users: [{ type: Username, validation: { uniqueItems: true } }] }, 'Sample'),
      { users: ['Ada'] },
    ];
  },
  'an enumeration type'({ compile, defineEnumerationType }) {
    return [compile({ stars: defineEnumerationType('Stars', [1, 2, 3]) }, 'Sample'), { stars: 2 }];
  },
};

const shapes: Record<string, Case> = {
  'a list': oneField([{ type: 'Email', validation: { maxItems: 2, uniqueItems: true } }], ['a@example.com']),
  'a list of lists': oneField([['Integer']], [[1, 2], []]),
  'a tuple': oneField({ tuple: ['Date', 'Integer'] }, ['2024-02-29', 1]),
  'a map': oneField({ map: 'Integer' }, { key: 1 }),
  'a union': oneField({ anyOf: ['Integer', 'Email', ['Date']] }, 1, ['2024-02-29']),
  'embedded records'({ compile }) {
    const Address = compile({ zip: { type: 'PostalCode', required: true } }, 'Address');
    const spec = {
      home: { type: Address, db: embedded },
      others: [{ type: Address, db: embedded }],
    } as const;
    return [compile(spec, 'Sample'), { home: { zip: '1' }, others: [{ zip: '2' }] }];
  },
  'references, in a cycle'({ compile }) {
    compile({ lead: { schema: 'Employee' } }, 'Team');
    return [compile({ team: { schema: 'Team' } }, 'Employee'), { team: ID }, { team: { id: ID, lead: ID } }];
  },
  'a schema that holds itself'({ compile }) {
    const spec = { rank: 'Integer', children: [{ schema: 'Category', db: embedded }] } as const;
    return [compile(spec, 'Category'), { rank: 1, children: [{ children: [{ rank: 3 }] }] }];
  },
  'inherited and redeclared fields'({ compile }) {
    const Person = compile({ name: 'FullName', age: 'Integer' }, 'Person');
    return [
      compile({ age: { type: 'Integer', required: true } }, 'Member', Person),
      { name: 'Ada', age: 36 },
    ];
  },
};

const wholeRecords: Record<string, Case> = {
  'a conditional field'({ compile }) {
    const vatId = { type: 'String', required: true, when: { field: 'isCompany', is: true } } as const;
    return [
      compile({ isCompany: 'Boolean', vatId }, 'Sample'),
      { isCompany: true, vatId: 'X' },
      { isCompany: false },
    ];
  },
  'a calculated field'({ compile }) {
    const isFree = { type: 'Boolean', calculate: ({ price }: DataRecord) => price === 0 } as const;
    return [compile({ price: 'Integer', isFree }, 'Sample'), { price: 5 }];
  },
  'a rule about two fields'({ compile }) {
    const rules = [({ low, high }: DataRecord) => !(Number(low) > Number(high))];
    return [compile({ low: 'Integer', high: 'Integer' }, { name: 'Sample', rules }), { low: 2, high: 5 }];
  },
  "fields named like a schema's or an object's members"({ compile }) {
    const schema = compile({ type: 'String', constructor: 'Integer', toString: 'String' } as const, 'Sample');
    return [schema, { type: 'cat', constructor: 1, toString: 'x' }];
  },
  "a stored record's id and version"({ compile }) {
    return [compile({ name: 'String' }, 'Sample'), { id: ID, _version: 1, name: 'Ada' }];
  },
};

export const CASES: Readonly<Record<string, Readonly<Record<string, Case>>>> = {
  'built-in types': Object.fromEntries(
    Object.entries(GOOD_VALUES).map(([type, value]) => [type, oneField(type, value)]),
  ),
  checks,
  'types of your own': ownTypes,
  shapes,
  'whole records': wholeRecords,
};
