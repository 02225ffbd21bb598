// Schemas of the kinds that people import, each with good values and one fault for each.

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const closed = (properties, required = Object.keys(properties)) => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
});

const user = {
  name: 'flat record',
  schema: closed({
    id: { type: 'integer', minimum: 1 },
    name: { type: 'string', minLength: 1, maxLength: 80 },
    role: { enum: ['reader', 'editor', 'owner'] },
    score: { type: 'number', minimum: 0, maximum: 100 },
    active: { type: 'boolean' },
    nickname: { type: ['string', 'null'] },
  }),
  good: (index) => ({
    id: index + 1,
    name: `User ${index}`,
    role: 'editor',
    score: index / 3,
    active: true,
    nickname: null,
  }),
  spoil: (value) => ({ ...value, active: 'yes' }),
};

const order = {
  name: 'order with formats and references',
  schema: {
    ...closed({
      id: { type: 'string', format: 'uuid' },
      email: { type: 'string', format: 'email' },
      placed: { type: 'string', format: 'date-time' },
      billing: { $ref: '#/definitions/address' },
      shipping: { $ref: '#/definitions/address' },
      tags: { type: 'array', items: { type: 'string' }, uniqueItems: true },
      lines: {
        type: 'array',
        minItems: 1,
        items: closed({
          sku: { type: 'string', pattern: '^[A-Z]{2}-\\d+$' },
          count: { type: 'integer', minimum: 1 },
          price: { type: 'number', exclusiveMinimum: 0 },
        }),
      },
    }),
    definitions: {
      address: closed({
        street: { type: 'string' },
        city: { type: 'string' },
        zip: { type: 'string', pattern: '^\\d{5}$' },
      }),
    },
  },
  good: (index) => ({
    id: '123e4567-e89b-42d3-a456-426614174000',
    email: `buyer${index}@example.com`,
    placed: '2025-01-15T09:30:00Z',
    billing: { street: `${index} High Street`, city: 'Leeds', zip: '12345' },
    shipping: { street: `${index} Low Road`, city: 'York', zip: '54321' },
    tags: ['gift', 'express', `batch${index}`],
    lines: times(5, (line) => ({ sku: `AB-${index}${line}`, count: line + 1, price: 19.99 })),
  }),
  spoil: (value) => ({ ...value, lines: [...value.lines, { sku: 'none', count: 1, price: 1 }] }),
};

const expressionOf = (depth) =>
  depth === 0
    ? { kind: 'number', value: 1 }
    : { kind: 'sum', terms: [expressionOf(depth - 1), { kind: 'name', name: 'x' }, expressionOf(depth - 1)] };

const expression = {
  name: 'recursive union',
  schema: {
    oneOf: [
      closed({ kind: { const: 'number' }, value: { type: 'number' } }),
      closed({ kind: { const: 'name' }, name: { type: 'string' } }),
      closed({ kind: { const: 'sum' }, terms: { type: 'array', items: { $ref: '#' } } }),
    ],
  },
  good: () => expressionOf(3),
  spoil: (value) => ({ ...value, terms: [...value.terms, { kind: 'product' }] }),
};

const RULES = 150;
const configuration = {
  name: 'configuration file',
  schema: {
    type: 'object',
    properties: {
      rules: closed(
        Object.fromEntries(
          times(RULES, (rule) => [
            `style.rule${rule}`,
            {
              anyOf: [
                { $ref: '#/definitions/level' },
                closed({ level: { $ref: '#/definitions/level' }, limit: { type: 'integer' } }, ['level']),
              ],
            },
          ]),
        ),
        [],
      ),
      env: { type: 'object', additionalProperties: { type: 'string' } },
    },
    patternProperties: { '^x-': true },
    if: { required: ['extends'] },
    else: { required: ['rules'] },
    definitions: { level: { enum: ['off', 'warn', 'error'] } },
  },
  good: (index) => ({
    rules: Object.fromEntries(
      times(12, (rule) => [
        `style.rule${(index + rule * 7) % RULES}`,
        rule % 3 ? 'warn' : { level: 'error', limit: rule },
      ]),
    ),
    env: { HOME: '/home/ada', LANG: 'en' },
    'x-note': 'kept',
  }),
  spoil: (value) => ({ ...value, env: { HOME: 1 } }),
};

const payment = {
  name: 'branches with unevaluatedProperties',
  schema: {
    type: 'object',
    properties: { method: { enum: ['card', 'transfer'] }, amount: { type: 'number' } },
    oneOf: [
      { properties: { method: { const: 'card' }, token: { type: 'string' } }, required: ['token'] },
      { properties: { method: { const: 'transfer' }, account: { type: 'string' } }, required: ['account'] },
    ],
    unevaluatedProperties: false,
    $schema: 'https://json-schema.org/draft/2020-12/schema',
  },
  good: (index) => ({ method: 'card', amount: index, token: `t${index}` }),
  spoil: (value) => ({ ...value, account: 'a1' }),
};

export const CASES = [user, order, expression, configuration, payment].map(
  ({ name, schema, good, spoil }) => {
    // Through JSON, so that both validators see objects and text as they come from a request.
    const [goodValues, badValues] = [good, (index) => spoil(good(index))].map((make) =>
      JSON.parse(JSON.stringify(times(100, make))),
    );
    return { name, schema, goodValues, badValues };
  },
);
