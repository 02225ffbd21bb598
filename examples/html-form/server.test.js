import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { createOrderServer } from './server.js';

test('the example shows the order, refuses a bad edit in German, and saves a good one', async ({
  onTestFinished,
}) => {
  const onSave = vi.fn();
  const server = createOrderServer(onSave).listen(0, '127.0.0.1');
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const post = (path, fields) => fetch(url + path, { method: 'POST', body: new URLSearchParams(fields) });

  expect(await (await fetch(url)).text()).toContain('value="Brass gear"');
  const refused = await post('/de', { 'lines.1.price': '' });
  expect([refused.status, await refused.text()]).toEqual([
    422,
    expect.stringContaining('Preis ist erforderlich.'),
  ]);
  expect(await (await post('/en', { 'lines.1.quantity': '2' })).text()).toContain('Saved.');
  expect(onSave.mock.lastCall[0]).toMatchObject({ total: 139.5, lines: [{ cost: 11 }, { cost: 30 }] });
});
