import { Validator } from '@seriousme/openapi-schema-validator';
import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { compile, Types } from 'omnischema';
import { mockDataset } from 'omnischema/faker';
import { memoryStorage } from 'omnischema/files';
import { expect, test } from 'vitest';
import { type OpenApiDocument, toOpenApi } from '../index.js';
import { Customer, Order, openApp, openShop } from '../shop.test.support.js';

const everyType = Object.keys(Types).filter((name) => /^[A-Z]/.test(name));
const Vehicle = compile(
  { id: 'Uuid', towedBy: { schema: 'Vehicle' } },
  { name: 'Vehicle', db: { inheritance: 'single' } },
);
const Truck = compile({ axles: 'Integer' }, 'Truck', Vehicle);
const Everything = compile(
  {
    ...Object.fromEntries(everyType.map((type) => [`a${type}`, type])),
    nothing: { type: 'String', nullable: true },
    pair: { tuple: ['Time', 'Integer'] },
    either: { anyOf: ['Date', compile({ n: 'Number' })] },
    days: { map: 'Date' },
    fleet: [Vehicle],
    double: { type: 'Number', calculate: ({ aInteger }: { aInteger?: number }) => 2 * (aInteger ?? 0) },
  },
  'All kinds/ü',
);

/** Gives what is wrong with a JSON body by the schema at some place in a document. */
function judgeBy(document: OpenApiDocument) {
  const ajv = new Ajv2020({ strict: false });
  addFormats(ajv);
  ajv.addSchema(document, 'api');
  const pointer = (keys: unknown[]) =>
    keys.map((key) => encodeURIComponent(String(key).replaceAll('/', '~1'))).join('/');
  return (path: string, method: string, status: number, type: string | null, body: unknown) => {
    const operation = document.paths[path]?.[method] as {
      responses: Record<number, { $ref?: string; content?: object }>;
    };
    const response = operation.responses[status];
    if (!response) return `${status} is not described`;
    if (!response.$ref && !response.content) return body ? 'a body is not described' : undefined;
    const place = response.$ref ?? `#/${pointer(['paths', path, method, 'responses', status])}`;
    return ajv.validate(`api${place}/${pointer(['content', type, 'schema'])}`, body)
      ? undefined
      : ajv.errorsText();
  };
}

test('an independent validator accepts the document, whatever the schemas are named', async () => {
  const clashing = ['Problem', 'OrderCreate', 'All kinds ü'].map((name) =>
    compile({ limit: 'Integer' }, name),
  );
  const document = toOpenApi([Customer, Order, Everything, Vehicle, Truck, ...clashing], { title: 'Shop' });
  const validator = new Validator();
  expect(await validator.validate(structuredClone(document))).toEqual({ valid: true });
  expect(validator.version).toBe('3.1');
  const ids = JSON.stringify(document).match(/"operationId":"\w+"/g) ?? [];
  // Seven for each schema, and one download.
  expect(new Set(ids).size).toBe(8 * 7 + 1);
});

test('it names no hidden field, and passwords only as input', () => {
  const document = toOpenApi([Customer, Order]);
  expect(JSON.stringify(document)).not.toMatch(/note|tenant|\bgate|auditor|cost/);
  expect(JSON.stringify([document.paths, document.components.schemas.Customer])).not.toContain('password');
  expect(document.components.schemas.CustomerCreate).toHaveProperty('properties.password');
});

test('real responses of every status match it', async () => {
  const { call, get, ada, bo } = await openShop({
    maxBodySize: 200,
    authorize: (request) => !request.headers.has('x-refuse'),
  });
  const judge = judgeBy((await get('/api/openapi.json')).body);
  const requests: [number, ...Parameters<typeof call>][] = [
    [200, 'GET', '/api/Customer?populate=orders.customer'],
    [200, 'GET', '/api/Order?populate=customer'],
    [400, 'GET', '/api/Order?total=x'],
    [403, 'GET', '/api/Order', undefined, { 'x-refuse': '1' }],
    [201, 'POST', '/api/Order', { customer: ada.id }],
    [413, 'POST', '/api/Order', ' '.repeat(201)],
    [415, 'POST', '/api/Order', {}, { 'content-type': 'text/plain' }],
    [422, 'POST', '/api/Order', { lines: [{ item: 1 }] }],
    [200, 'GET', `/api/Customer/${ada.id}`],
    [304, 'GET', `/api/Customer/${ada.id}`, undefined, { 'if-none-match': '*' }],
    [404, 'GET', '/api/Customer/nobody'],
    [200, 'PATCH', `/api/Customer/${ada.id}`, { age: null }],
    [412, 'PATCH', `/api/Customer/${ada.id}`, {}, { 'if-match': '"1"' }],
    [409, 'DELETE', `/api/Customer/${bo.id}`],
    [204, 'DELETE', `/api/Customer/${(await call('POST', '/api/Customer', { name: 'Cy' })).body.id}`],
  ];
  for (const [expected, method, url, ...rest] of requests) {
    const { status, headers, body } = await call(method, url, ...rest);
    const path = url.replace(/\?.*/, '').replace(/^(\/api\/\w+)\/.+/, '$1/{id}');
    expect([
      url,
      status,
      judge(path, method.toLowerCase(), status, headers.get('content-type'), body),
    ]).toEqual([url, expected, undefined]);
  }
  for (const wrong of [
    { name: 'No id' },
    { id: 'a', _version: 1, name: 'A', tier: 'gold', tags: [], note: 'x' },
  ]) {
    expect(judge('/api/Customer/{id}', 'get', 200, 'application/json', wrong)).toMatch(/must/);
  }
});

test('so do those of queries, upserts, histories and deleted records', async () => {
  const Folder = compile(
    { code: { type: 'String', db: { unique: true } }, due: 'Date' },
    { name: 'Folder', db: { softDelete: true, history: true } },
  );
  const Sheet = compile({ folder: Folder }, 'Sheet');
  const { call, get, store } = await openApp([Folder, Sheet]);
  await store.load({ Folder: [{ id: 'f', code: 'F' }, { id: 'held' }], Sheet: [{ folder: 'held' }] });
  const judge = judgeBy((await get('/api/openapi.json')).body);
  const form = { 'content-type': 'application/x-www-form-urlencoded' };
  const requests: [number, ...Parameters<typeof call>][] = [
    [200, 'GET', '?$after=&limit=1'],
    [200, 'POST', '/$query', '$select=due&$total=false', form],
    [200, 'POST', '/$query', '$aggregate={"by":{"due":"due"},"values":{"n":"count"}}', form],
    [400, 'POST', '/$query', '$where={"dew":null}', form],
    [200, 'POST', '/$upsert?$uniqueValues={"code":"F"}', { due: '2025-03-31' }],
    [422, 'POST', '/$upsert?$uniqueValues={"due":"2025-03-31"}', {}],
    [409, 'DELETE', '/held'],
    [204, 'DELETE', '/f'],
    [200, 'GET', '?$deleted=only'],
    [200, 'GET', '/f?$deleted=only'],
    [200, 'POST', '/f/restore'],
    [404, 'POST', '/f/restore'],
    [200, 'GET', '/f/history'],
    [204, 'POST', '/f/purge'],
  ];
  for (const [expected, method, url, ...rest] of requests) {
    const { status, headers, body } = await call(method, `/api/Folder${url}`, ...rest);
    const path = `/api/Folder${url.replace(/\?.*/, '').replace(/^\/\w+/, '/{id}')}`;
    const fault = judge(path, method.toLowerCase(), status, headers.get('content-type'), body);
    expect([url, status, fault]).toEqual([url, expected, undefined]);
  }
});

test('records of every type match it, every described filter is taken, and the admin draws them', async () => {
  const { get, store } = await openApp([Everything, Vehicle, Truck], {}, { files: memoryStorage() });
  await store.load(
    mockDataset(
      [
        [Vehicle, 3],
        [Truck, 3],
        [Everything, 10],
      ],
      { seed: 1 },
    ),
  );
  const document = (await get('/api/openapi.json')).body;
  const judge = judgeBy(document);
  const name = encodeURIComponent('All kinds/ü');
  for (const [path, query] of [
    [`/api/${name}`, 'populate=fleet.towedBy'],
    ['/api/Vehicle', ''],
    ['/api/Truck', ''],
  ] as const) {
    const { body } = await get(`${path}?${query}`);
    expect(body.total).toBeGreaterThan(0);
    expect(judge(path, 'get', 200, 'application/json', body)).toBeUndefined();
  }

  const [sample] = (await get(`/api/${name}`)).body.items;
  const names = document.paths[`/api/${name}`].get.parameters.slice(5).map((parameter) => parameter.name);
  for (const parameter of names.filter((given) => !given.startsWith('$'))) {
    const value = [sample[parameter.replace(/\[.*/, '')]].flat()[0];
    expect([
      parameter,
      (await get(`/api/${name}?${new URLSearchParams({ [parameter]: value })}`)).status,
    ]).toEqual([parameter, 200]);
  }
  for (const page of ['', '/new', '/export.csv', `/${sample.id}/edit`])
    expect((await get(`/admin/${name}${page}`)).status).toBe(200);
});
