import { compile, createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { openApp, openShop, SECRET } from '../../shop.test.support.js';
import { formFields } from '../page.test.support.js';

test('a filter reads its numbers in the locale, and says what it cannot read', async () => {
  const { get } = await openShop({ admin: { locale: 'de' } });
  const apply = (text: string) => get(`/admin/Order?_typed=1&search=&total[gte]=${text}`);
  const location = (await apply('1.234,5')).headers.get('location') ?? '';
  expect(decodeURI(location)).toBe('/admin/Order?total[gte]=1234.5');
  expect(formFields((await get(location)).text)['total[gte]']).toBe('1234,5');
  const refused = await apply('12x');
  expect([refused.status, formFields(refused.text)['total[gte]']]).toEqual([400, '12x']);
  expect(refused.text).toContain('Total must be a number');
});

test('amounts are shown in the currency that their record names', async () => {
  const amount = { type: 'Currency', currency: { field: 'currency' } } as const;
  const Bill = compile({ currency: 'CurrencyCode', total: amount, lines: [compile({ amount })] }, 'Bill');
  const { get, store } = await openApp([Bill]);
  await store
    .collection(Bill)
    .createMany([
      { currency: 'JPY', total: 1200, lines: [{ amount: 5 }] },
      { currency: 'KWD', total: 1.5 },
      { total: 2.5 },
    ]);
  const { text } = await get('/admin/Bill');
  expect(text).toMatch(/¥1,200<\/td><td[^>]*>¥5<.*KWD\s1\.500<.*>2\.5</s);
});

test('secret and write-only values show nowhere', async () => {
  const registry = createRegistry();
  const key = registry.defineStringType('ApiKey', { traits: { secret: true } });
  const pin = { type: 'String', writeOnly: true } as const;
  const Door = registry.compile(
    { pin, name: 'String', key, guards: [registry.compile({ who: 'String', pin })] },
    'Door',
  );
  const { get, post, upload, store } = await openApp([Door]);
  const doors = store.collection(Door);
  const values = (word: string) => ({
    pin: `${SECRET} ${word}`,
    key: `${SECRET} ${word}`,
    guards: [{ who: word, pin: `${SECRET} ${word}` }],
  });
  const { id } = await doors.create({ name: 'Front', ...values('one') });
  const path = `/admin/Door/${id}/edit`;
  const form = await get(path);
  const theirs = await doors.update(id, values('two'));
  const conflict = await post(path, { ...formFields(form.text), name: 'Back' });
  const others = ['', '/export.csv', `/delete?id=${id}`].map((page) => get(`/admin/Door${page}`));
  const preview = await upload('/admin/Door/import', `name,pin,key\nSide,${SECRET},${SECRET}`);
  for (const { text } of [form, conflict, preview, ...(await Promise.all(others))])
    expect(text).not.toContain(SECRET);
  expect((await get(`/admin/Door?search=${SECRET}`)).text).toContain('No records match');
  expect([conflict.status, (await post(path, formFields(conflict.text))).status]).toEqual([409, 303]);
  expect(await doors.get(id)).toEqual({ ...theirs, name: 'Back', _version: 3 });
});
