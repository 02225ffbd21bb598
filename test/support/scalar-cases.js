import fc from 'fast-check';

const DAY = 86_400_000;
const AWKWARD_TEXT = [
  '',
  ' padded ',
  'two  spaces',
  'one\ntwo',
  'one\r\ntwo\n',
  '<b>&"\'',
  '=1+1',
  '😀',
  '名前',
  '0',
  'null',
];
const text = fc.oneof(fc.constantFrom(...AWKWARD_TEXT), fc.string({ minLength: 1, maxLength: 12 }));
const cents = fc.integer({ min: -10_000_000, max: 10_000_000 }).map((amount) => amount / 100);
const days = fc.integer({ min: -40_000, max: 40_000 }).map((day) => new Date(day * DAY));
// Both are 02:30 in Berlin, in the hour that the clocks repeat.
const REPEATED_HOUR = ['2025-10-26T00:30:00.000Z', '2025-10-26T01:30:00.000Z'].map(
  (moment) => new Date(moment),
);
const moments = fc.oneof(
  fc.constantFrom(...REPEATED_HOUR),
  fc.integer({ min: -2e12, max: 4e12 }).map((time) => new Date(time)),
);
const json = fc.constantFrom({}, { a: 1 }, { list: [1, 'two', null], nested: { '<k>': true } });

const ofType = (type, values, props) => ({ definition: { type, ...props }, values });
const listed = (type, ...values) => ofType(type, fc.constantFrom(...values));
const options = (given, ...values) => ({ definition: { enum: given }, values: fc.constantFrom(...values) });

const CASES = [
  ...[
    'String',
    'Text',
    'FullName',
    'FirstName',
    'LastName',
    'StreetAddress',
    'City',
    'State',
    'PostalCode',
  ].map((type) => ofType(type, text)),
  ofType('String', fc.constantFrom('ab', '😀😀😀😀', 'a b'), { validation: { min: 2, max: 4 } }),
  ofType('String', fc.stringMatching(/^[a-z]{6,10}$/), {
    validation: { pattern: /^[a-z]+$/, min: 6, max: 10 },
  }),
  listed(
    'Email',
    'ada@example.com',
    'Pat+News@mail.my-site.example.com',
    'info@bücher.example',
    "o'neil@example.org",
  ),
  listed('Url', 'https://example.com', 'http://example.com:8080/a?b=<c>&d#e', 'HTTPS://bücher.example/ü'),
  listed('Phone', '555', '+1 (202) 555-0143', '030/901820 ext. 12'),
  listed('CreditCardNumber', '4242424242424242', '378282246310005'),
  listed('Uuid', '123e4567-e89b-42d3-a456-426614174000', '123E4567-E89B-42D3-A456-426614174ABC'),
  ofType(
    'Number',
    fc.oneof(fc.constantFrom(0, 1e21, 1e-7, 1 / 3), fc.double({ min: -1e6, max: 1e6, noNaN: true })),
  ),
  ofType('Integer', fc.maxSafeInteger()),
  ofType('Integer', fc.integer({ min: 13, max: 110 }), { validation: { min: 13, max: 110 } }),
  ofType('Decimal', cents, { validation: { scale: 3 } }),
  ofType('Currency', cents),
  ofType('Currency', fc.nat(1_000_000), { currency: 'JPY', validation: { min: 0 } }),
  ...['Boolean', 'YesNo', 'OnOff'].map((type) => ofType(type, fc.boolean())),
  listed('Sex', 'M', 'F'),
  options('Small:S|Large:L|Other', 'S', 'L', 'Other'),
  options([1, 2, 30], 1, 2, 30),
  options(
    [
      { label: '<"Odd">', value: 'a\'"`\\' },
      { label: 'Plain', value: 'b' },
    ],
    'a\'"`\\',
    'b',
  ),
  ofType('DateTime', moments),
  ofType('Date', days),
  ofType('Date', fc.constantFrom(new Date('2000-01-01'), new Date('2000-12-31')), {
    validation: { min: '2000-01-01', max: '2000-12-31' },
  }),
  ofType(
    'Time',
    fc.oneof(fc.nat(DAY - 1), fc.constantFrom(0, 34_200_000)).map((time) => new Date(time)),
  ),
];

/** An arbitrary of `{ definition, values }` that covers every built-in type. */
export function scalarCases({ untyped, passwords }) {
  return fc.constantFrom(
    ...CASES,
    ...(passwords ? [listed('Password', ' secret ', 'correct horse')] : []),
    ...(untyped
      ? [ofType('Object', json), ofType('Any', fc.oneof(json, fc.constantFrom(1, 'text', true, [1])))]
      : []),
  );
}
