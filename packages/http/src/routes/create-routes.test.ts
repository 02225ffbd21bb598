import { compile, DefinitionError } from 'omnischema';
import { expect, onTestFinished, test, vi } from 'vitest';
import { createRoutes, type Operation, type Route } from '../index.js';

const echo = async (input: unknown) => input;
const from = (origin: string, originPath: string, targetPath: string) => ({ origin, originPath, targetPath });
const base = { route: '/orders/:id', method: 'POST', businessOperation: 'run' };

/** Serves routes on a loopback socket, and gives a function that calls them. */
async function listen(routes: Partial<Route>[], run: Operation = echo, onError = vi.fn()) {
  const configuration = { port: 0, routes: routes.map((route) => ({ ...base, ...route })) };
  const protocols = [
    { protocolType: 'cron', configuration: {} },
    { protocolType: 'http-json-meta-protocol', configuration },
  ];
  const { url, close } = await createRoutes({ protocols }, { run }, { onError }).listen();
  onTestFinished(() => close());
  return (path: string, body?: unknown, { method = 'POST', headers = {} } = {}) =>
    fetch(url + path, {
      method,
      headers: { 'content-type': 'application/json', ...headers },
      body: typeof body === 'string' ? body : JSON.stringify(body),
    });
}

test('each origin is mapped into the input, and nothing else', async () => {
  const inputMapConfiguration = [
    from('body', 'order', 'order'),
    from('route', 'id', 'order.id'),
    from('body', 'lines.1.sku', 'skus.0'),
    from('headers', 'X-User', 'user.name'),
    from('queryParams', 'tag', 'tags'),
    from('queryParams', 'page.size', 'size'),
    from('queryParams', 'absent', 'nested.absent'),
    from('body', 'constructor', 'inherited'),
  ];
  const call = await listen([{ inputMapConfiguration }]);
  const body = { order: { id: 'forged', paid: false }, lines: [{}, { sku: 0 }], admin: true };
  const response = await call('/orders/a%20b?tag=x&tag=y&page.size=5', body, {
    headers: { 'x-user': 'ada' },
  });
  expect(await response.json()).toEqual({
    order: { id: 'a b', paid: false },
    skus: [0],
    user: { name: 'ada' },
    tags: ['x', 'y'],
    size: '5',
  });
  expect(await (await call('/orders/1')).json()).toEqual({ order: { id: '1' } });
});

test('the result is mapped to status, headers and body', async () => {
  class Order {
    get id() {
      return 7;
    }
  }
  const resultMapConfiguration = {
    statusCode: 'meta.status',
    headers: [{ 'X-Id': 'order.id', 'X-None': 'nothing' }, { 'Set-Cookie': 'cookies' }],
    body: { data: { id: 'order.id', none: 'no.such' }, pair: ['order.id', 'meta.status'] },
  };
  const result = { order: new Order(), meta: { status: 201 }, cookies: ['a=1', 'b=2'], secret: 'x' };
  const response = await (await listen([{ resultMapConfiguration }], () => result))('/orders/1');
  expect([response.status, response.headers.get('x-id'), response.headers.has('x-none')]).toEqual([
    201,
    '7',
    false,
  ]);
  expect(response.headers.getSetCookie()).toEqual(['a=1', 'b=2']);
  expect(await response.json()).toEqual({ data: { id: 7 }, pair: [7, 201] });
});

test('every method works, a fixed path beats a parameter, and the rest is 404 or 405', async () => {
  const methods = ['GET', 'POST', 'PATCH', 'PUT', 'DELETE'];
  const call = await listen([
    ...methods.map((method) => ({ method, resultMapConfiguration: { statusCode: 204, body: {} } })),
    { route: '/orders/latest', resultMapConfiguration: { statusCode: 202 } },
    { route: '/ping', method: 'GET' },
  ]);
  for (const method of methods) expect((await call('/orders/1', undefined, { method })).status).toBe(204);
  expect((await call('/orders/latest')).status).toBe(202);
  expect((await call('/nothing')).status).toBe(404);
  const refused = await call('/ping');
  expect([refused.status, refused.headers.get('allow')]).toEqual([405, 'GET']);
});

test('an input schema converts and checks, and bad bodies never reach the operation', async () => {
  const run = vi.fn(echo);
  const input = compile({ id: { type: 'Integer', required: true }, note: 'Any' });
  const inputMapConfiguration = [from('route', 'id', 'id'), from('body', '', 'note')];
  const call = await listen([{ inputMapConfiguration }], { input, run });
  expect(await (await call('/orders/x')).json()).toMatchObject({ status: 422, issues: [{ path: ['id'] }] });
  expect((await call('/orders/1', '{')).status).toBe(400);
  expect((await call('/orders/1', '['.repeat(9999) + ']'.repeat(9999))).status).toBe(400);
  expect((await call('/orders/1', '{}', { headers: { 'content-type': 'text/plain' } })).status).toBe(415);
  expect((await call('/orders/1', ' '.repeat(2 ** 20 + 1))).status).toBe(413);
  expect(run).not.toHaveBeenCalled();
  expect(await (await call('/orders/12', [1])).json()).toEqual({ id: 12, note: [1] });
});

test.each<[string, Operation]>([
  ['throws', () => Promise.reject(new Error('hush'))],
  ['throws text', () => Promise.reject('hush')],
  ['throws a ValidationError', () => compile({ hush: 'Integer' }).parse({ hush: 'x' })],
  ['gives no status', () => ({ status: 'hush' })],
  ['gives a header with a line end', () => ({ status: 200, name: 'hush\r\nX-Forged: 1' })],
])('an operation that %s gives a 500 that reveals nothing', async (_, run) => {
  const onError = vi.fn();
  const call = await listen(
    [{ resultMapConfiguration: { statusCode: 'status', headers: [{ name: 'name' }] } }],
    run,
    onError,
  );
  const response = await call('/orders/1');
  expect([response.status, /hush/i.test(await response.text()), onError.mock.calls.length]).toEqual([
    500,
    false,
    1,
  ]);
});

test.each([
  [{ method: 'FETCH' }, /method/],
  [{ route: 'orders/:id' }, /starts with a slash/],
  [{ route: '/orders/:id/:id' }, /two parameters/],
  [{ businessOperation: 'toString' }, /no operation "toString".*run, broken/],
  [{ businessOperation: 'broken' }, /must be a function/],
  [{ inputMap: [] }, /inputMap:/],
  [{ inputMapConfiguration: [from('cookies', 'a', 'a')] }, /0\.origin/],
  [{ inputMapConfiguration: [from('route', 'key', 'a')] }, /no parameter ":key"/],
  [{ inputMapConfiguration: [from('body', 'a', '__proto__.a')] }, /targetPath/],
  [{ inputMapConfiguration: [{ origin: 'body', targetPath: 'a' }] }, /originPath/],
  [{ resultMapConfiguration: { statusCode: 99 } }, /statusCode/],
  [{ resultMapConfiguration: { statusCode: '999' } }, /statusCode/],
  [{ resultMapConfiguration: { headers: [{ 'a b': 'c' }] } }, /headers/],
  [{ resultMapConfiguration: { body: { a: { b: 1 } } } }, /body/],
  [{ route: '/orders/:key', method: 'GET' }, /earlier route/],
])('%j fails at the start, naming the route', (fault, message) => {
  const routes = [
    { ...base, method: 'GET' },
    { ...base, ...fault },
  ];
  const create = () => createRoutes({ routes } as never, { run: echo, broken: { run: echo } } as never);
  expect(create).toThrow(/routes\[1\] \w+ \/?orders\/:/);
  expect(create).toThrow(message);
});

test.each([
  [undefined],
  [{ port: 70_000, routes: [] }],
  [{ routes: [null] }],
  [{ routes: [], prot: 1 }],
  [{ protocols: [] }],
])('%j is no configuration', (configuration) =>
  expect(() => createRoutes(configuration as never, {})).toThrow(DefinitionError),
);
