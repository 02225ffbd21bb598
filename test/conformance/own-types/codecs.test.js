// A type of the user's own, whose three forms all differ: "1.2" when typed, "v1.2" in JSON and 1002 when stored.
import { Ajv2020 } from 'ajv/dist/2020.js';
import { createRegistry, serialize } from 'omnischema';
import { mockMany } from 'omnischema/faker';
import { readForm } from 'omnischema/forms';
import { renderForm } from 'omnischema/html';
import { toOpenApi } from 'omnischema/http';
import { toJoi } from 'omnischema/joi';
import { toJsonSchema } from 'omnischema/json-schema';
import { openMongoStore, toMongooseModel, toMongoValidator } from 'omnischema/mongoose';
import { Model } from 'omnischema/reactive';
import { toSql } from 'omnischema/sql';
import { readRecords, writeRecords } from 'omnischema/tabular';
import { describe, expect, test } from 'vitest';
import { describeDatabases } from '../databases.js';
import { attempt, collect, formFields, openApp, openStore, renderReact } from '../layers.js';

class Version {
  constructor(major, minor) {
    this.major = major;
    this.minor = minor;
  }
}

const v = (major, minor) => new Version(major, minor);
const toText = ({ major, minor }) => `${major}.${minor}`;
const fromText = (text) => (/^\d{1,3}\.\d{1,3}$/.test(text) ? v(...text.split('.').map(Number)) : undefined);
const codecs = {
  stored: {
    type: 'Integer',
    encode: ({ major, minor }) => major * 1000 + minor,
    decode: (number) => v(Math.floor(number / 1000), number % 1000),
  },
  json: {
    type: 'String',
    encode: (version) => `v${toText(version)}`,
    decode: (text) => (text.startsWith('v') ? fromText(text.slice(1)) : undefined),
  },
};

const { compile, defineObjectType, deserialize } = createRegistry();
defineObjectType('Version', 'Version', { codecs, mock: () => v(3, 4) }, undefined, toText, fromText);
const Release = compile(
  {
    name: 'String',
    version: { type: 'Version', required: true, db: { unique: true } },
    replaces: ['Version'],
    needs: compile({ engine: 'Version' }),
  },
  'Release',
);

const RECORD = { name: 'Oak', version: v(1, 10), replaces: [v(1, 2)], needs: { engine: v(20, 0) } };
const JSON_FORM = { name: 'Oak', version: 'v1.10', replaces: ['v1.2'], needs: { engine: 'v20.0' } };
const STORED_FORM = { name: 'Oak', version: 1010, replaces: [1002], needs: { engine: 20_000 } };
const OLDER = { name: 'Elm', version: v(1, 9) };

/** The fields of a record, with their classes. */
function expectRecord(actual, changes) {
  const { name, version, replaces, needs } = actual;
  expect({ name, version, replaces, needs }).toStrictEqual({ ...RECORD, ...changes });
}

describe('a type with stored and JSON codecs goes through', () => {
  test('the core and its views', () => {
    for (const schema of [Release, Release.view('public'), Release.view('create')]) {
      expect(schema.toJSONValue(RECORD)).toEqual(JSON_FORM);
      for (const options of [{}, { jit: false }, { convert: true }])
        expectRecord(schema.parse(JSON_FORM, options));
      expect(schema.is(STORED_FORM)).toBe(false);
    }
  });

  test("serialisation, which lists the functions as left out and keeps the forms' types", () => {
    const data = serialize([Release]);
    const copy = deserialize(JSON.stringify(data)).Release;
    expect(data.leftOut).toContain('Release.version.codecs.json.decode');
    expect(toSql([copy], 'postgres')).toBe(toSql([Release], 'postgres'));
    expect(toJsonSchema(copy).properties.version.type).toBe('string');
  });

  test('Joi', () => {
    for (const input of [RECORD, JSON_FORM]) expectRecord(toJoi(Release).validate(input).value);
    expect(toJoi(Release).validate(STORED_FORM).error.details[0].path).toEqual(['version']);
  });

  test('mocks', () => {
    expect(mockMany(Release, 1)[0].version).toStrictEqual(v(3, 4));
  });

  test('an observable model', () => {
    const model = new Model(Release);
    model.model = JSON_FORM;
    expectRecord(model.snapshot());
    expect(JSON.parse(model.toString())).toEqual(JSON_FORM);
  });

  test('JSON Schema and OpenAPI', () => {
    const { ReleaseCreate, Release: answer } = toOpenApi([Release]).components.schemas;
    const accepts = new Ajv2020().compile(toJsonSchema(Release));
    expect([JSON_FORM, STORED_FORM].map((json) => accepts(json))).toEqual([true, false]);
    for (const { properties } of [ReleaseCreate, answer]) expect(properties.version.type).toBe('string');
  });

  test.each([
    ['HTML', () => renderForm(Release, { record: RECORD })],
    ['React', () => renderReact({ schema: Release, record: RECORD })],
  ])('%s forms', (_, render) => {
    const fields = formFields(render());
    expect(fields.version).toBe('1.10');
    const { data } = readForm(Release, { ...fields, version: '2.0' }, { record: RECORD });
    expectRecord(data, { version: v(2, 0) });
  });

  test.each(['csv', 'json', 'jsonl'])('%s files', async (format) => {
    const file = (await collect(writeRecords(Release, [RECORD], { format }))).join('');
    if (format !== 'csv') expect([JSON.parse(file)].flat()).toEqual([JSON_FORM]);
    expectRecord((await collect(readRecords(Release, file, { format })))[0].data);
  });

  test("SQL DDL and MongoDB's validator", () => {
    const Plain = createRegistry().compile({ version: { type: 'Integer', required: true } }, 'Release');
    const columnOf = (schema, dialect) => /"version" \w+/.exec(toSql([schema], dialect))[0];
    for (const dialect of ['postgres', 'sqlite'])
      expect(columnOf(Release, dialect)).toBe(columnOf(Plain, dialect));
    const typeOf = (schema) => toMongoValidator([schema]).$jsonSchema.properties.version.bsonType;
    expect(typeOf(Release)).toEqual(typeOf(Plain));
  });

  test('the API', async () => {
    const { get, send, collection } = await openApp(Release);
    await collection.create(OLDER);
    const created = JSON.parse((await send('POST', '/api/Release', JSON_FORM)).text);
    expect(created).toMatchObject(JSON_FORM);
    expectRecord(await collection.get(created.id));
    for (const query of ['version=v1.10', 'version[gt]=1.9'])
      expect(JSON.parse((await get(`/api/Release?${query}`)).text), query).toEqual({
        items: [created],
        total: 1,
      });
    const patched = await send('PATCH', `/api/Release/${created.id}`, { needs: { engine: 'v22.0' } });
    expect(JSON.parse(patched.text)).toMatchObject({ ...JSON_FORM, needs: { engine: 'v22.0' } });
    expect((await send('POST', '/api/Release', STORED_FORM)).status).toBe(422);
  });

  test('the admin and its export', async () => {
    const { get, submit, collection } = await openApp(Release);
    const { id } = await collection.create(RECORD);
    expect((await get('/admin/Release')).text).toMatch(/>\s*1\.10\s*</);
    const [exported] = await collect(readRecords(Release, (await get('/admin/Release/export.csv')).text));
    expectRecord(exported.data);
    const fields = formFields((await get(`/admin/Release/${id}/edit`)).text);
    await submit(`/admin/Release/${id}/edit`, { ...fields, version: '2.0' });
    expectRecord(await collection.get(id), { version: v(2, 0) });
  });

  describeDatabases(
    (open) =>
      test('the store, which compares and sorts the stored form', async () => {
        const releases = (await openStore(Release, open)).collection(Release);
        const [{ id }] = await releases.createMany([JSON_FORM, OLDER]);
        expectRecord(await releases.get(id));
        const names = async (query) => (await releases.find(query)).map(({ name }) => name);
        expect(await names({ sort: ['version'] })).toEqual(['Elm', 'Oak']);
        for (const where of [
          { version: { gt: v(1, 9) } },
          { replaces: v(1, 2) },
          { 'needs.engine': v(20, 0) },
        ])
          expect(await names({ where })).toEqual(['Oak']);
        const { refused } = await attempt(() => releases.create({ version: v(1, 10) }));
        expect(refused).toEqual([expect.stringMatching(/^version unique/)]);
        expectRecord(await releases.update(id, { version: v(2, 0) }), { version: v(2, 0) });
      }),
    (connect) =>
      test('a Mongoose model, whose documents the store reads too', async () => {
        const connection = await connect();
        const Releases = toMongooseModel(Release, { connection });
        const { id } = await Releases.create(RECORD);
        expect(await Releases.collection.findOne()).toMatchObject(STORED_FORM);
        const found = await Releases.findOne({ version: { $gt: v(1, 9) } });
        expectRecord(Release.sanitize(found));
        expect(JSON.parse(JSON.stringify(found))).toMatchObject(JSON_FORM);
        await Releases.updateOne({}, { version: v(2, 0) });
        const store = await openStore(Release, (schemas) => openMongoStore(connection, schemas));
        expectRecord(await store.collection(Release).get(id), { version: v(2, 0) });
      }),
  );
});
