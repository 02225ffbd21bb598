// Schemas, records and queries that put every way of compiling a query to work.
import fc from 'fast-check';
import { createRegistry } from 'omnischema';

const { compile, defineStringType } = createRegistry();
defineStringType('Username', { traits: { caseInsensitive: true } });
const column = (type, name, db) => ({ type, db: { column: name, ...db } });

export const Region = compile(
  { name: column('String', 'region_name') },
  { name: 'Region', db: { table: 'regions' } },
);
export const Client = compile(
  {
    name: 'String',
    login: 'Username',
    region: column(Region, 'region_id'),
    bills: [{ schema: 'Bill', db: { foreignKeyField: 'client' } }],
  },
  'Client',
);
const Line = compile({
  sku: column('String', 'code'),
  low: 'Integer',
  high: 'Integer',
  buyer: Client,
  tags: ['Username'],
});
export const Bill = compile(
  {
    note: 'String',
    total: 'Currency',
    exact: column('Currency', 'exact_total', { mongodb: { type: 'decimal' } }),
    ratio: 'Decimal',
    at: 'DateTime',
    due: 'Date',
    client: Client,
    copies: [Client],
    lines: [column(Line, 'rows')],
    labels: { map: 'String' },
  },
  'Bill',
);

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 4 });
const word = fc.string({
  unit: fc.constantFrom(...Array.from('aAsSßéE\u0301한$.ΣςİﬁＳ😀')),
  minLength: 1,
  maxLength: 3,
});
const login = fc.constantFrom('Ada', 'ada', 'ÉMILE', 'émile', 'ΟΔΟΣ', 'Zed');
const amount = fc.constantFrom(0.1, 0.2, 19.99, -19.99, 0.3, 5, 1e12 + 0.01);
const small = fc.nat(3);
const moment = fc
  .constantFrom(
    '2024-12-31T23:30Z',
    '2018-11-04T03:10Z',
    '2025-03-30T22:30Z',
    '2025-06-01T00:00Z',
    '1960-01-03T23:59Z',
    '2045-06-30T22:30Z',
    '0001-01-01T00:00Z',
    '9999-12-31T23:59Z',
  )
  .map((text) => new Date(text));
const idsFor = (count, hasOwnIds) =>
  Array.from({ length: count }, (_, index) =>
    hasOwnIds && index % 3 === 0 ? `${index}x` : String(index).padEnd(24, 'f'),
  );

export function dataset(hasOwnIds) {
  const [regions, clients, bills] = [3, 8, 40].map((count) => idsFor(count, hasOwnIds));
  const oneOf = (ids) => fc.constantFrom(...ids);
  const list = (item) => fc.array(item, { maxLength: 2 });
  const some = (shape) =>
    fc.record(Object.fromEntries(Object.entries(shape).map(([key, value]) => [key, maybe(value)])));
  const records = (ids, shape) =>
    fc
      .sample(some(shape), { seed: 3, numRuns: ids.length })
      .map((record, index) => ({ ...record, id: ids[index] }));
  return [
    [Region, records(regions, { name: word })],
    [Client, records(clients, { name: word, login, region: oneOf(regions) })],
    [
      Bill,
      records(bills, {
        note: word,
        total: amount,
        exact: amount,
        ratio: fc.constantFrom(0.1, 0.7, 1 / 3, 0.1 + 0.2),
        at: moment,
        due: fc.constantFrom('2024-12-31', '2025-01-01', '2025-03-31', '2025-05-31', '0001-01-01'),
        client: oneOf(clients),
        copies: list(oneOf(clients)),
        lines: list(some({ sku: word, low: small, high: small, buyer: oneOf(clients), tags: list(login) })),
        labels: fc.record({ $x: word }),
      }),
    ],
  ];
}

const operation = (names, operand) =>
  fc.tuple(fc.constantFrom(...names), operand).map(([name, value]) => ({ [name]: value }));
const onValue = (value) =>
  fc.oneof(
    value,
    fc.constantFrom(null, { ne: null }),
    operation(['ne', 'gt', 'gte', 'lt', 'lte'], value),
    operation(['in', 'notIn'], fc.array(value, { maxLength: 3 })),
  );
const onText = fc.oneof(
  onValue(word),
  operation(
    ['contains', 'startsWith'],
    word.map((text) => `${text.slice(0, 2).toWellFormed()}`).filter((text) => !/^\u0301+$/.test(text)),
  ),
);
const at = (paths, test) => operation(paths, test);
const quantified = (condition) => operation(['some', 'every', 'none'], condition);
const combined = (...leaves) =>
  fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 2 },
      fc.oneof(...leaves),
      fc.oneof(...leaves),
      operation(['$not'], tie('any')),
      operation(['$or', '$and'], fc.array(tie('any'), { maxLength: 2 })),
    ),
  })).any;

const onLine = combined(
  at(['sku', 'buyer.name', 'buyer.region.name'], onText),
  at(['low', 'high'], onValue(small)),
  at(['low'], operation(['gt', 'lte', 'ne'], fc.constant({ field: 'high' }))),
  at(['tags'], fc.oneof(onValue(login), quantified(onValue(login).filter(Boolean)))),
);
const onClient = combined(at(['name', 'region.name'], onText), at(['login'], onValue(login)));
export const billConditions = combined(
  at(['note', 'labels.$x', 'lines.sku', 'client.name', 'copies.region.name'], onText),
  at(['total', 'exact'], onValue(amount)),
  at(['total'], operation(['gte', 'ne'], fc.constant({ field: 'exact' }))),
  at(['client', 'copies', 'lines.buyer', 'id'], onValue(fc.constantFrom(...idsFor(4, true), ...idsFor(1)))),
  at(['client.login', 'lines.tags'], onValue(login)),
  at(['lines'], quantified(onLine)),
  at(['copies'], quantified(onClient)),
  at(['client.bills'], quantified(at(['total'], onValue(amount)))),
);

const SORT_PATHS = [
  'note',
  'total',
  'exact',
  'at',
  'client',
  'id',
  'labels.$x',
  'client.login',
  'client.region.name',
  '_version',
];
export const billSorts = fc
  .uniqueArray(fc.tuple(fc.constantFrom('', '-'), fc.constantFrom(...SORT_PATHS)), {
    maxLength: 2,
    selector: ([, path]) => path,
  })
  .map((keys) => keys.map((key) => key.join('')));

const period = fc.record({
  path: fc.constant('at'),
  unit: fc.constantFrom('day', 'week', 'month', 'quarter', 'year'),
});
const groupKey = fc.oneof(
  period,
  fc.constantFrom('client', 'exact', 'note', 'client.login', 'client.region', 'client.region.name'),
);
const measure = fc.oneof(
  fc.constant('count'),
  operation(['sum', 'avg'], fc.constantFrom('total', 'exact', 'ratio')),
  operation(['min', 'max', 'count'], fc.constantFrom('exact', 'at', 'note', 'client.name')),
);
export const billAggregations = fc.record({
  by: fc.dictionary(fc.constantFrom('a', 'b'), groupKey),
  values: fc.record({ x: measure, y: measure }),
  timeZone: fc.constantFrom('UTC', 'europe/berlin', 'America/Sao_Paulo', 'Asia/Kathmandu'),
});
