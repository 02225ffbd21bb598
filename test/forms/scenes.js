// Runs on the server and in the browser alike, so it imports nothing of Node's.
import { createRegistry, deserialize, serialize } from 'omnischema';
import { translate } from 'omnischema/locales/de';

const { compile } = createRegistry();

const Address = compile({
  street: { type: 'StreetAddress', ui: { width: '2/3' } },
  zip: { type: 'PostalCode', required: true, ui: { width: '1/3' } },
});
const Line = compile({
  sku: { type: 'String', required: true, ui: { width: '1/2' } },
  quantity: { type: 'Integer', default: 1, ui: { width: '1/4' } },
  price: { type: 'Currency', ui: { width: '1/4' } },
  tags: ['String'],
  cost: { type: 'Currency', ui: { exclude: true } },
});
const Card = compile({
  method: { enum: ['Card'], required: true },
  number: { type: 'CreditCardNumber', required: true },
});
const Transfer = compile({
  method: { enum: ['Transfer'], required: true },
  iban: { type: 'String', required: true },
});
const Customer = compile({ name: 'FullName' }, 'Customer');
compile({ name: 'String', lead: { schema: 'Employee', db: { persistence: 'embed' } } }, 'Team');

export const schemas = {
  Profile: compile({
    name: { type: 'FullName', required: true },
    note: 'String',
    nickname: 'String',
    age: 'Integer',
    balance: { type: 'Currency', default: 123.45 },
    news: { type: 'Boolean', default: true },
    verified: 'Boolean',
    at: 'DateTime',
    password: 'Password',
    address: Address,
    isCompany: 'Boolean',
    vatId: { type: 'String', required: true, when: { field: 'isCompany', is: true } },
    ownerId: { type: 'Integer', ui: { exclude: true } },
  }),
  Invoice: compile({
    title: 'String',
    customer: Customer,
    lines: [Line],
    total: {
      type: 'Currency',
      calculate: ({ lines }) => lines.reduce((sum, { quantity, price = 0 }) => sum + quantity * price, 0),
    },
  }),
  Typing: compile({
    weight: 'Number',
    quantity: 'Integer',
    price: 'Currency',
    day: 'Date',
    at: 'DateTime',
    password: 'Password',
    tags: ['String'],
  }),
  Basket: compile({ items: { type: ['String'], required: true } }),
  Setting: compile({ value: { anyOf: ['Integer', 'String'] } }),
  Bill: compile({
    currency: { enum: ['EUR', 'JPY', 'KWD'], required: true },
    lines: [compile({ price: { type: 'Currency', currency: { field: 'currency' } } })],
    total: {
      type: 'Currency',
      currency: { field: 'currency' },
      calculate: ({ lines }) => lines.reduce((sum, { price = 0 }) => sum + price, 0),
    },
  }),
  Mended: compile({
    code: { type: 'String', uppercase: true, validation: { pattern: /^[A-Z]+$/, message: 'Letters only.' } },
    site: { type: 'Url', transform: (text) => (text.includes('://') ? text : `https://${text}`) },
    pin: { type: 'String', writeOnly: true },
  }),
  Account: compile({
    handle: { type: 'String', trim: true, lowercase: true, validation: { pattern: /^[a-z]+$/, max: 3 } },
    email: 'Email',
    site: 'Url',
  }),
  SignUp: compile({
    password: { type: 'Password', required: true },
    repeat: { type: 'Password', confirms: 'password' },
  }),
  Limits: compile({
    emoji: { type: 'String', validation: { min: 2, max: 4, pattern: /\p{Emoji}/u } },
    rounded: { type: 'Currency', round: true, validation: { min: 10 } },
    whole: { type: 'Integer', validation: { min: 0.5 } },
    clock: { type: 'Time', validation: { min: '09:00' } },
    link: { type: 'Url', validation: { protocols: ['mailto'] } },
    isCompany: 'Boolean',
    billing: { type: 'Email', when: { field: 'isCompany', is: true } },
    founded: { type: 'Date', when: { field: 'isCompany', is: true } },
  }),
  Survey: compile({
    source: { type: 'String', label: 'Where did you first hear of us, and who told you to try us?' },
    age: { type: 'Integer', ui: { width: '1/2' } },
    isMember: { type: 'Boolean', ui: { width: '1/2' } },
  }),
  Employee: compile({ name: 'String', team: { schema: 'Team', db: { persistence: 'embed' } } }, 'Employee'),
  Shapes: compile({
    payment: { oneOf: [Card, Transfer] },
    labels: { map: 'String' },
    position: {
      tuple: [
        { type: 'Number', label: 'Latitude' },
        { type: 'Number', label: 'Longitude' },
      ],
    },
  }),
  Everything: compile({
    name: { type: 'FullName', required: true, ui: { group: 'Person', width: '1/2' } },
    email: { type: 'Email', description: 'We never share it.', ui: { group: 'Person', width: '1/2' } },
    born: { type: 'Date', ui: { group: 'Person', width: '1/3' } },
    sex: { type: 'Sex', ui: { group: 'Person', width: '2/3', presentation: 'radio' } },
    code: { type: 'String', validation: { pattern: /^[A-Z]+$/ }, ui: { width: '1/3', placeholder: 'ABC' } },
    favorite: { type: 'YesNo', ui: { width: '1/3' } },
    balance: { type: 'Currency', currency: 'EUR', ui: { width: '1/3' } },
    alerts: 'OnOff',
    biography: 'Text',
    password: { type: 'Password', ui: { width: '1/2' } },
    joined: { type: 'DateTime', readOnly: true, ui: { width: '1/2' } },
    customer: Customer,
    phone: ['Phone'],
    address: Address,
    lines: [{ type: Line, validation: { uniqueItems: 'sku' } }],
    payment: { oneOf: [Card, Transfer], required: true },
    labels: { map: 'String' },
    settings: 'Object',
  }),
  Checkout: compile({
    name: { type: 'FullName', required: true, ui: { step: 'Contact' } },
    email: { type: 'Email', required: true },
    ships: 'Boolean',
    city: { type: 'City', required: true, when: { field: 'ships', is: true }, ui: { step: 'Delivery' } },
    amount: { type: 'Currency', required: true, ui: { step: 'Payment' } },
  }),
  Cart: compile({
    lines: [
      compile({
        product: { type: 'String', required: true },
        quantity: 'Integer',
        price: { type: 'Currency', currency: 'EUR' },
        isGift: { type: 'Boolean', label: 'Gift' },
        amount: {
          type: 'Currency',
          currency: 'EUR',
          calculate: ({ quantity = 0, price = 0 }) => quantity * price,
        },
      }),
    ],
  }),
  Product: compile({
    title: 'String',
    stock: 'Integer',
    photo: { type: 'Image', validation: { maxSize: 2000 } },
    manual: { type: 'File', description: 'A PDF is best.' },
  }),
};

export const fileUrl = (_, path) => `/files/${path?.join('.') ?? 'staged'}`;

const CHOICES = {
  customer: [
    { value: 7, label: 'Ada Lovelace' },
    { value: 8, label: 'Grace Hopper' },
  ],
};

/** JSON that keeps dates. Text is escaped to ASCII, so it may stand in any attribute or request. */
export function pack(value) {
  const json = JSON.stringify(value, function (key, part) {
    if (part instanceof File) return { name: part.name, type: part.type, size: part.size };
    return this[key] instanceof Date ? { $date: part } : part;
  });
  return json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function unpack(text) {
  return JSON.parse(text, (_, part) => (part?.$date ? new Date(part.$date) : part));
}

/** A scene as text. `schema` is a key of `schemas`, or a schema named Sample that holds no functions. */
export function packScene({ schema, ...options }) {
  return pack({ ...options, schema: typeof schema === 'string' ? schema : serialize(schema) });
}

/** What a renderer is given: `{ schema, record, choices, locale, timeZone, translate }`. */
export function unpackScene(text) {
  const { schema, record, locale } = unpack(text);
  return {
    schema: typeof schema === 'string' ? schemas[schema] : deserialize(schema).Sample,
    record,
    locale,
    choices: CHOICES,
    timeZone: 'Europe/Berlin',
    translate: locale === 'de' ? translate : undefined,
  };
}
