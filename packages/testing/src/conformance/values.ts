import type { Field, ListField, ScalarField } from 'omnischema';
import { alternativesOf, type FieldVisitor, isCaseInsensitive, visitField } from 'omnischema/fields';

const DAY = 86_400_000;

const NOTHINGS = [undefined, null, '', ' '];
const SCALARS = ['text', '12', 'true', 'null', 0, 1, -1.5, true, false, new Date('2020-05-17T13:45:00Z')];
const CONTAINERS = [[], [null], ['text'], [1, 2], {}, { $gt: '' }];

/** What libraries are known to cast, trim or let through in different ways. Every field gets these. */
const AWKWARD = [...NOTHINGS, ...SCALARS, ...CONTAINERS];

/** Longer than the usual columns, and short enough for an entry of PostgreSQL's indexes. */
const LONG_TEXT = 'x'.repeat(2100);

const NUMBERS = [-0, 19.99, 1.005, 0.1 + 0.2, 1e-7, NaN];
const LARGE_NUMBERS = [2 ** 31, 2 ** 53 - 1, 2 ** 53, 1e21, Number.MAX_VALUE, Infinity];
const TYPED_NUMBERS = [' 12 ', '-1.5', '1,234.50', '1e3', '0x10', '12abc', '$5', 'Infinity'];

const DAYS = [
  '2024-02-29',
  '2023-02-29',
  '2023-02-30',
  '03/04/1990',
  '0001-01-01',
  '9999-12-31',
  'May 17, 2020',
];
const DATE_TIMES = [
  '2025-01-15T09:30',
  '2025-01-15T09:30:00.123+05:45',
  '2025-01-15T00:00:00-08:00',
  '9999-12-31T23:59:59.999Z',
];
const TIMES = ['09:30', '23:59:59.999', '24:00', '9:30 pm'];
const DATES = [0, -DAY, DAY - 1, NaN].map((time) => new Date(time));

const JSON_VALUES: readonly unknown[] = [
  { a: { b: [1, null, 'c'] } },
  { 'a.b': 1, $c: 2, '': 3 },
  { constructor: 1 },
  '{"a":1}',
];

/** A type gets the values of all its ancestors that have some. */
const BY_TYPE: Readonly<Record<string, readonly unknown[]>> = {
  Any: JSON_VALUES,
  Object: JSON_VALUES,
  String: [' padded ', 'MiXed', 'one\r\ntwo\n', 'Größe 名前 😀', `<b>&"'\\`, '=1+1', '$name', LONG_TEXT],
  Number: [...NUMBERS, ...LARGE_NUMBERS, ...TYPED_NUMBERS],
  Boolean: ['yes', 'OFF', 'false', '0', '1', 'y', 2],
  Email: [
    'Pat+News@mail.my-site.example.com',
    ' pat@example.com ',
    'info@bücher.example',
    'pat@localhost',
    'a b@example.com',
  ],
  Url: [
    'HTTP://example.com:80/a?b=<c>#d',
    'example.com',
    'ftp://example.com',
    'JavaScript:void(0)',
    ' https://example.com',
  ],
  Phone: ['555', '+1 (202) 555-0143 ext. 12', '55', 'call me', 2025550143],
  CreditCardNumber: ['4242 4242 4242 4242', '4242424242424241', 4242424242424242],
  Uuid: [
    '123E4567-E89B-42D3-A456-426614174ABC',
    '00000000-0000-0000-0000-000000000000',
    '123e4567e89b42d3a456426614174abc',
  ],
  CurrencyCode: ['JPY', 'KWD', 'eur', ' USD ', 'XYZ', 'EURO'],
  Country: ['GB', 'de', ' FR ', 'UK', 'DEU'],
  DateTime: [...DAYS, ...DATE_TIMES, ...TIMES, ...DATES, 1_589_723_100_000],
};

/** Each bound, and the nearest values on both sides of it. */
function boundaryValues({ type, validation: { min, max, scale } }: ScalarField): unknown[] {
  return [min, max].flatMap((bound): unknown[] => {
    if (bound === undefined) return [];
    if (bound instanceof Date) {
      const step = type.isA('Date') ? DAY : 1;
      return [-step, 0, step].map((offset) => new Date(bound.getTime() + offset));
    }
    if (type.isA('String')) {
      // Each emoji is one code point, but two units of `length`.
      const lengths = [bound - 1, bound, bound + 1].filter((length) => length > 0 && length <= 100_000);
      return lengths.flatMap((length) => ['x'.repeat(length), '😀'.repeat(length)]);
    }
    const step = 10 ** -(scale ?? 0);
    return [bound - step, bound, bound + step, String(bound)];
  });
}

function scalarValues(field: ScalarField): unknown[] {
  const options = (field.enumValues ?? []).slice(0, 10);
  return [
    ...Object.entries(BY_TYPE).flatMap(([name, values]) => (field.type.isA(name) ? values : [])),
    ...boundaryValues(field),
    ...options.flatMap(({ value, label }) => [value, String(value), label.toUpperCase()]),
  ];
}

function listValues(
  { item, validation: { minItems = 0, maxItems = 1 } }: ListField,
  good: unknown,
): unknown[] {
  if (!Array.isArray(good) || good.length === 0) return [];
  const counts = [minItems - 1, minItems, 2, maxItems, maxItems + 1].filter(
    (count) => count > 0 && count <= 1000,
  );
  const withCount = (count: number): unknown[] =>
    Array.from({ length: count }, (_, index) => good[index % good.length]);
  const [first] = good as unknown[];
  const twin = typeof first === 'string' && isCaseInsensitive(item) ? first.toUpperCase() : first;
  return [first, [first, twin], [first, null], ...[...new Set(counts)].map(withCount)];
}

const recordOf = (good: unknown): object => (typeof good === 'object' && good !== null ? good : {});

const VALUES: FieldVisitor<unknown[], [good: unknown]> = {
  scalar: scalarValues,
  embedded: (_, good) => [{ ...recordOf(good), undeclared: 1 }, [recordOf(good)]],
  reference: () => [],
  list: listValues,
  map: (_, good) =>
    ['a.b', '$key', '', 'constructor'].map((key) => ({ [key]: Object.values(recordOf(good))[0] })),
  tuple: (_, good) => (Array.isArray(good) ? [good.slice(1), [...good, good[0]], good.toReversed()] : []),
  union: (field, good) => alternativesOf(field).flatMap((member) => visitField(member, VALUES, good)),
};

/** Good, boundary and awkward values for a field, given one value that it accepts. The core says which is which. */
export function valuesFor(field: Field, good: unknown): unknown[] {
  return [...new Set([...AWKWARD, ...visitField(field, VALUES, good)])];
}
