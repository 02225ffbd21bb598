// One ordinary job for each subpath that loads another library. Node and Jest both run these.
const assert = require('node:assert/strict');
const { compile } = require('omnischema');

const Team = compile({ name: { type: 'String', required: true } }, 'Teams');
const Person = compile(
  {
    name: { type: 'FullName', required: true },
    email: { type: 'Email', db: { unique: true } },
    phones: ['Phone'],
    role: { enum: ['admin', 'guest'] },
    age: { type: 'Integer', validation: { min: 0 } },
    balance: { type: 'Currency', default: 0 },
    born: 'Date',
    seen: 'DateTime',
    active: 'Boolean',
    team: { type: Team, db: { persistence: 'reference' } },
  },
  'People',
);
const ADA = {
  name: 'Ada Lovelace',
  email: 'ada@example.com',
  age: 36,
  balance: 12.5,
  born: new Date('1815-12-10'),
};

async function useStore(open, url) {
  const store = await open(url, [Team, Person]);
  try {
    const people = store.collection(Person);
    const team = await store.collection(Team).create({ name: 'Engines' });
    const { id } = await people.create({ ...ADA, team: team.id });
    await assert.rejects(people.create({ ...ADA, email: 'ADA@example.com' }), /already in use/);
    await assert.rejects(people.update(id, { team: '0'.repeat(24) }), /Team/);
    await people.update(id, { age: 37 });
    const [found] = await people.find({ where: { age: { gt: 36 } }, populate: ['team'] });
    assert.equal(
      `${found.team.name} ${found.balance} ${found.born.toISOString()}`,
      'Engines 12.5 1815-12-10T00:00:00.000Z',
    );
    const undone = store.transaction(async (tx) => {
      await tx.collection(Person).update(id, { age: 99 });
      throw new Error('Undo');
    });
    await assert.rejects(undone, /Undo/);
    assert.equal((await people.get(id)).age, 37);
    await people.remove(id);
    await store.collection(Team).remove(team.id);
  } finally {
    await store.close();
  }
}

function drawForm(subpath) {
  const { createElement } = require('react');
  const { renderToString } = require('react-dom/server');
  const { SchemaForm, StepForm } = require(subpath);
  const draw = (Form, schema) => renderToString(createElement(Form, { schema, record: ADA }));
  assert.match(draw(SchemaForm, Person), /<input[^>]* value="ada@example.com"/);
  const Steps = compile({
    name: { type: 'String', ui: { step: 'Who' } },
    age: { type: 'Integer', ui: { step: 'Age' } },
  });
  assert.match(draw(StepForm, Steps), /Step 1 of 2/);
}

module.exports = {
  joi() {
    const people = require('joi').array().items(require('omnischema/joi').toJoi(Person));
    assert.equal(people.validate([ADA]).error, undefined);
    assert.match(people.validate([{ ...ADA, email: 'ada@' }]).error.message, /email/i);
  },
  faker() {
    const records = require('omnischema/faker').mockMany(Person, 20, { seed: 1, locale: 'de' });
    assert.equal(records.filter((record) => Person.is(record)).length, 20);
  },
  react: () => drawForm('omnischema/react'),
  mui: () => drawForm('omnischema/react/mui'),
  async rxjs() {
    const { Pipeline } = require('omnischema/reactive');
    const passed = new Promise((resolve) => {
      const teams = new Pipeline(Team);
      require('rxjs').from(teams).subscribe(resolve);
      teams.write({ name: 'Engines' });
    });
    assert.equal((await passed).name, 'Engines');
  },
  async mongoose() {
    const People = require('omnischema/mongoose').toMongooseModel(Person);
    await new People(ADA).validate();
    await assert.rejects(new People({ ...ADA, age: -1 }).validate(), /Age/);
  },
  async migrations() {
    const { applyMigrations, createMigration } = require('omnischema/migrations');
    const folder = require('node:fs').mkdtempSync(`${__dirname}/migrations-`);
    const options = { dir: `${folder}/files` };
    await createMigration([Team, Person], 'start', options);
    const driver = require('omnischema/nedb').nedbMigrationDriver(`nedb://${folder}/data`);
    assert.equal(String(await applyMigrations(driver, options)), '0001-start');
  },
  zod() {
    const z = require('zod');
    const User = require('omnischema/zod').fromZod(z.object({ email: z.email() }));
    assert.deepEqual([User.is(ADA), User.is({ email: 'ada@' })], [true, false]);
  },
  async hono() {
    const { Hono } = require('hono');
    const { HTTPException } = require('hono/http-exception');
    const schemas = [Team, Person];
    const store = await require('omnischema/nedb').openNedbStore('nedb://memory', schemas);
    const authorize = (request) => {
      if (request.headers.has('x-stranger')) throw new HTTPException(401);
      return true;
    };
    const app = new Hono().route(
      '/office',
      require('omnischema/http').createApp({ store, schemas, authorize }),
    );
    for (const path of ['admin', 'admin/style.css', 'admin/People/new', 'api/openapi.json', 'api/People'])
      assert.equal((await app.request(`/office/${path}`)).status, 200, path);
    const post = {
      method: 'POST',
      body: JSON.stringify(ADA),
      headers: { 'content-type': 'application/json' },
    };
    assert.match(
      (await app.request('/office/api/People', post)).headers.get('location'),
      /^\/office\/api\/People\/\w+$/,
    );
    assert.equal((await app.request('/office/api/People', { headers: { 'x-stranger': '' } })).status, 401);
  },
  async tabular() {
    const { readRecords } = require('omnischema/tabular');
    const Item = compile({ name: 'String', count: 'Integer' });
    const workbook = require('node:fs').readFileSync(`${__dirname}/stock.xlsx`);
    const { value } = await readRecords(Item, workbook, { sheet: '2024', dateFormat: 'DD/MM/YY' }).next();
    assert.equal(JSON.stringify(value.data), '{"name":"Stool","count":1}');
  },
  nedb: () => useStore(require('omnischema/nedb').openNedbStore, 'nedb://memory'),
  shop: () => require('./shop.cjs')(require('omnischema/nedb').openNedbStore, 'nedb://memory'),
  async server() {
    const url = process.env.DATABASE_URL;
    const open = url.startsWith('mongodb:')
      ? require('omnischema/mongoose').openMongoStore
      : require('omnischema/sql').openSqlStore;
    await useStore(open, url);
    await require('./shop.cjs')(open, url);
  },
};
