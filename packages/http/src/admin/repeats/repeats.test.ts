import { compile } from 'omnischema';
import { expect, test } from 'vitest';
import { openApp } from '../../shop.test.support.js';
import { formFields } from '../page.test.support.js';

const Account = compile(
  {
    code: { type: 'String', uppercase: true, validation: { max: 3, message: 'Three letters at most.' } },
    slug: { type: 'String', transform: (text: string) => text.replaceAll(' ', '-') },
    password: 'Password',
  },
  'Account',
);
const NEW = '/admin/Account/new';

test('a repeat is recognised although its values were converted', async () => {
  const { get, post, store } = await openApp([Account]);
  const accounts = store.collection(Account);
  const twice = async (path: string, typed: Record<string, string>) => {
    const form = { ...formFields((await get(path)).text), ...typed };
    return [(await post(path, form)).status, (await post(path, form)).status];
  };
  expect(await twice(NEW, { code: 'abc', slug: 'a b' })).toEqual([303, 303]);
  const [{ id }] = (await accounts.find()) as [{ id: string; _version: number }];
  expect(await twice(`/admin/Account/${id}/edit`, { code: 'xy', slug: 'x y' })).toEqual([303, 303]);
  expect(await accounts.find()).toEqual([{ id, _version: 2, code: 'XY', slug: 'x-y' }]);
  expect((await post(NEW, { code: 'long' })).text).toContain('Three letters at most.');
});

test('a repeat with a password that cannot be checked is told so, and adds nothing', async () => {
  const { get, post, store } = await openApp([Account]);
  const form = formFields((await get(NEW)).text);
  await post(NEW, { ...form, password: 'first one' });
  const { status, text } = await post(NEW, { ...form, password: 'second one' });
  expect([status, await store.collection(Account).count()]).toEqual([409, 1]);
  expect(text).toContain('may differ from this form in: Password.');
});

test('a ticket cannot choose an id, nor stand for a stored record', async () => {
  const { post, store } = await openApp([Account]);
  const accounts = store.collection(Account);
  const { id } = await accounts.create({ code: 'A' });
  for (const seed of [id, 'mine']) await post(NEW, { '$ticket:': `${'0'.repeat(24)}.${seed}`, code: 'B' });
  const ids = (await accounts.find()).map((account) => account.id);
  expect(ids).toEqual(Array(3).fill(expect.stringMatching(/^[\da-f]{24}$/)));
});

test('a repeat adds nothing although the application counts the ids itself', async () => {
  let count = 0;
  const Note = compile(
    { id: { type: 'String', readOnly: true, default: () => `N-${++count}` }, text: 'String' },
    'Note',
  );
  const { get, post, store } = await openApp([Note]);
  const file = new FormData();
  file.set('file', new Blob(['text\nImported']));
  for (const [path, page] of [
    ['/admin/Note/new', await get('/admin/Note/new')],
    ['/admin/Note/import/confirm', await post('/admin/Note/import', file)],
  ] as const) {
    const send = () => post(path, { ...formFields(page.text), text: 'Typed' });
    expect([(await send()).status, (await send()).text]).toEqual([
      303,
      expect.stringContaining('only the first time'),
    ]);
  }
  expect(await store.collection(Note).count()).toBe(2);
});

test('a typed id that another record has is refused as taken', async () => {
  const Part = compile({ id: { type: 'String', required: true }, name: 'String' }, 'Part');
  const { post, store } = await openApp([Part]);
  await store.collection(Part).create({ id: 'bolt', name: 'Bolt' });
  const { status, text } = await post('/admin/Part/new', { id: 'bolt', name: 'Screw' });
  expect([status, text]).toEqual([422, expect.stringContaining('already in use')]);
});
