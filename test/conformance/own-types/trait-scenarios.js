import omit from 'lodash/omit.js';
import { createRegistry, serialize } from 'omnischema';
import { toDts } from 'omnischema/dialects';
import { mockMany } from 'omnischema/faker';
import { readForm } from 'omnischema/forms';
import { renderForm } from 'omnischema/html';
import { toOpenApi } from 'omnischema/http';
import { toJoi } from 'omnischema/joi';
import { jsonSchemaGaps, toJsonSchema } from 'omnischema/json-schema';
import { toMongooseModel, toMongoValidator } from 'omnischema/mongoose';
import { Model } from 'omnischema/reactive';
import { toSql } from 'omnischema/sql';
import { verifyPassword } from 'omnischema/store';
import { readRecords, writeRecords } from 'omnischema/tabular';
import { attempt, collect, formFields, openApp, openStore, renderReact } from '../layers.js';

const SECRET = ['secret'];
const CASE = ['caseInsensitive'];
const BOTH = [...SECRET, ...CASE];

const KEY = ' open sesame ';
const ADA = {
  name: 'Ada',
  login: 'Ada@Example.com',
  key: KEY,
  aliases: ['Countess@Example.com'],
  spares: ['spare sesame'],
  devices: [{ name: 'Engine', token: 'device sesame', owner: 'Charles@Example.com' }],
};
const RIVAL = { login: 'ADA@example.COM', key: 'other sesame' };
const TWINS = { ...ADA, aliases: ['a@example.com', 'A@example.com'] };
const INPUTS = [ADA, TWINS, { ...ADA, key: 'short' }, { ...ADA, key: undefined }];

/** Ids and salts differ from run to run. */
const steady = (value) =>
  JSON.parse(
    JSON.stringify(value)
      .replace(/\$?scrypt\$[^"\\]+/g, 'HASH')
      .replace(/[\da-f]{24}\b/g, 'ID'),
  );

/** A JSON Schema without the types' names, and without what comes of Email's format, which is no trait. */
const withoutFormat = (description) =>
  JSON.parse(JSON.stringify(description).replace(/ApiKey/g, 'Password'), (_, part) =>
    /Email|Username/.test(part?.$comment) ? omit(part, ['$comment', 'anyOf', 'maxLength', 'pattern']) : part,
  );

const controlsOf = (page) =>
  page.match(/<input[^>]*>/g).filter((control) => /name="(?:key|spares|devices\S+token)/.test(control));

function inCore(Account) {
  const views = ['public', 'create', 'update'].map((name) => Account.view(name));
  return [Account, ...views].flatMap((schema) =>
    INPUTS.flatMap((input) => [false, true].map((convert) => schema.safeParse(input, { convert }))),
  );
}

function inModel(Account) {
  const model = new Model(Account, { convert: true });
  model.model = ADA;
  model.model.aliases.push('COUNTESS@example.com');
  return [model.errors, model.toJSON()];
}

function inForms(Account) {
  const page = renderForm(Account, { record: ADA });
  const submit = (typed) => {
    const { data, issues } = readForm(Account, { ...formFields(page), ...typed }, { record: ADA });
    return { data, issues };
  };
  const twin = Object.keys(formFields(page))
    .find((name) => name.startsWith('aliases'))
    .replace('0', '1');
  return {
    controls: controlsOf(page),
    showsSecret: page.includes('sesame'),
    untouched: submit({}),
    retyped: submit({ key: ' new sesame ' }),
    twins: submit({ [twin]: 'COUNTESS@example.com' }),
  };
}

async function inTables(Account) {
  const write = async (schema, format) => (await collect(writeRecords(schema, [ADA], { format }))).join('');
  const file = `login,key,aliases 1,aliases 2\na@example.com,${KEY},,\nb@example.com,${KEY},c@example.com,C@example.com`;
  return [
    await write(Account.view('public'), 'csv'),
    await write(Account.view('public'), 'json'),
    await collect(readRecords(Account, file)),
  ];
}

async function inApi(Account) {
  const { get, send, collection } = await openApp(Account);
  const created = await send('POST', '/api/Account', ADA);
  const { id } = JSON.parse(created.text);
  const queries = [
    'login=ada@EXAMPLE.com',
    'aliases=countess@example.com',
    'key=x',
    'sort=key',
    'search=sesame',
  ];
  return steady([
    created,
    await send('POST', '/api/Account', RIVAL),
    await Promise.all(queries.map((query) => get(`/api/Account?${query}`))),
    await send('PATCH', `/api/Account/${id}`, { key: 'new sesame' }),
    await send('PATCH', `/api/Account/${id}`, { devices: [] }),
    await collection.get(id),
  ]);
}

async function inAdmin(Account) {
  const { get, submit, collection } = await openApp(Account);
  const { id, key } = await collection.create(ADA);
  const form = await get(`/admin/Account/${id}/edit`);
  const saved = await submit(`/admin/Account/${id}/edit`, { ...formFields(form.text), name: 'Augusta' });
  const blank = formFields((await get('/admin/Account/new')).text);
  const rival = await submit('/admin/Account/new', { ...blank, ...RIVAL });
  const lists = ['', '?login=ada@EXAMPLE.com', '?search=sesame', '?sort=key'];
  const pages = [form, rival, ...(await Promise.all(lists.map((query) => get(`/admin/Account${query}`))))];
  return steady({
    words: pages.map(({ status, text }) => [status, text.replace(/<[^>]*>/g, '')]),
    showsSecret: pages.map(({ text }) => /sesame|scrypt/.test(text)),
    controls: controlsOf(form.text),
    keptKey: [saved.status, (await collection.get(id)).key === key],
    exported: await get('/admin/Account/export.csv'),
  });
}

/** The statements, without the comments that leave Email's format to the store. */
const inDdl = (Account) =>
  ['postgres', 'sqlite'].map((dialect) => toSql([Account], dialect).replace(/^--.*\n/gm, ''));

/** For each layer, the traits that it acts on, and a function that gives what it observes of an Account schema. */
export const SCENARIOS = {
  'the core and its views': [BOTH, inCore],
  'a serialised schema': [
    BOTH,
    (Account) => inCore(createRegistry().deserialize(JSON.stringify(serialize([Account]))).Account),
  ],
  Joi: [
    BOTH,
    (Account) =>
      INPUTS.map((input) => toJoi(Account).validate(input)).map(
        ({ value, error }) => error?.message ?? value,
      ),
  ],
  mocks: [SECRET, (Account) => mockMany(Account.pick(['key', 'spares']), 5, { seed: 1 })],
  'an observable model': [BOTH, inModel],
  'JSON Schema': [
    SECRET,
    (Account) => ['input', 'output'].map((io) => withoutFormat(toJsonSchema(Account, { io }))),
  ],
  "JSON Schema's gaps": [
    CASE,
    (Account) => jsonSchemaGaps(Account).filter(({ path }) => path.join() === 'aliases'),
  ],
  'HTML forms': [BOTH, inForms],
  'React forms': [SECRET, (Account) => controlsOf(renderReact({ schema: Account, record: ADA }))],
  "MongoDB's validator": [SECRET, (Account) => toMongoValidator([Account]).$jsonSchema.properties.key],
  'SQL DDL': [BOTH, inDdl],
  'the API': [BOTH, inApi],
  OpenAPI: [SECRET, (Account) => withoutFormat(toOpenApi([Account]))],
  'the admin': [BOTH, inAdmin],
  'tables, read and exported': [BOTH, inTables],
  declarations: [SECRET, (Account) => toDts(Account.view('public'))],
};

export async function inStore(Account, open) {
  const accounts = (await openStore(Account, open)).collection(Account);
  const { id, key } = await accounts.create(ADA);
  const count = (query) => attempt(async () => (await accounts.find(query)).length);
  const filters = [
    { login: 'ada@EXAMPLE.com' },
    { login: { in: ['ADA@example.com'] } },
    { login: { ne: 'ADA@example.com' } },
    { aliases: 'countess@example.com' },
    { 'devices.owner': 'charles@example.com' },
    { key: KEY },
    { 'devices.token': 'device sesame' },
  ];
  return steady({
    verifies: await verifyPassword(KEY, key),
    stored: await accounts.get(id),
    found: await Promise.all(filters.map((where) => count({ where }))),
    searched: await count({ search: 'sesame' }),
    sorted: await count({ sort: ['key'] }),
    rival: await attempt(() => accounts.create(RIVAL)),
    keptKey: (await accounts.update(id, { name: 'Augusta' })).key === key,
  });
}

export async function inMongoose(Account, connection) {
  const Accounts = toMongooseModel(Account, { connection });
  await Accounts.init();
  const ada = await Accounts.create(ADA);
  const { key } = await Accounts.collection.findOne();
  await ada.set({ name: 'Augusta' }).save();
  const saved = await Accounts.collection.findOne();
  await Accounts.updateOne({}, { key: 'new sesame' });
  return steady({
    verifies: await verifyPassword(KEY, key),
    saved: [saved, saved.key === key],
    updated: await verifyPassword('new sesame', (await Accounts.collection.findOne()).key),
    json: ada.toJSON(),
    found: await Accounts.countDocuments({ login: 'ada@EXAMPLE.com' }),
    rival: await Accounts.create(RIVAL).catch(({ name, code }) => [name, code]),
    twins: await attempt(() => new Accounts(TWINS).validate()),
  });
}
