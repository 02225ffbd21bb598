import { compile } from 'omnischema';
import { expect, test } from 'vitest';
import { openApp } from '../../shop.test.support.js';
import { formFields, noticeItems } from '../page.test.support.js';

const Line = compile({ item: 'String', count: 'Integer', cost: { type: 'Integer', ui: { exclude: true } } });
const Kit = compile(
  {
    name: 'String',
    isOpen: 'Boolean',
    key: { type: 'String', when: { field: 'isOpen', is: true } },
    home: compile({ city: 'String', street: 'String' }),
    lines: [Line],
    tags: ['String'],
    notes: { map: 'String' },
    size: { anyOf: ['Integer', compile({ width: 'Integer', depth: 'Integer' })] },
    password: 'Password',
  },
  'Kit',
);
const [cog, nut, pin] = ['Cog', 'Nut', 'Pin'].map((item, index) => ({
  item,
  count: 10 + index,
  cost: index,
}));
const START = {
  name: 'Kit',
  isOpen: true,
  key: 'A',
  home: { city: 'Bath', street: 'High' },
  lines: [cog, nut, pin],
  tags: ['a', 'b'],
  notes: { en: 'Hi', de: 'Hallo' },
  size: { width: 1, depth: 2 },
};

/** Each of `mine` is typed into the page and sent. They save just before the last, and then Save is pressed again. */
async function collide(mine: Record<string, string>[], theirs: object) {
  const { get, post, store } = await openApp([Kit]);
  const kits = store.collection(Kit);
  const { id } = await kits.create(START as never);
  const path = `/admin/Kit/${id}/edit`;
  let { text } = await get(path);
  for (const typed of mine) {
    if (typed === mine.at(-1)) await kits.update(id, (current) => ({ ...current, ...theirs }));
    ({ text } = await post(path, { ...formFields(text), ...typed }));
  }
  const told = noticeItems(text);
  if (told.length > 0) expect((await post(path, formFields(text))).status).toBe(303);
  return { told, stored: await kits.get(id) };
}

const remove = (row: string) => ({ [`$do:${row}`]: 'remove' });

test.each<[string, Record<string, string>[], object, object, string[]]>([
  [
    'two parts of a group',
    [{ 'home.city': 'York' }],
    { home: { city: 'Bath', street: 'Low' } },
    { home: { city: 'York', street: 'Low' } },
    ['Home, Street: they changed it to Low.'],
  ],
  [
    'a row that they moved and changed',
    [{ 'lines.0.item': 'Gear' }],
    { lines: [nut, pin, { ...cog, count: 7 }] },
    { lines: [nut, pin, { ...cog, item: 'Gear', count: 7 }] },
    ['Line 3, Count: they changed it to 7.', 'Lines: they changed the order of the rows.'],
  ],
  [
    'rows that both added',
    [{ '$do:lines': 'add' }, { 'lines.3.item': 'Mine' }],
    { lines: [{ item: 'Theirs', cost: 9 }, cog, nut, pin] },
    { lines: [{ item: 'Theirs', cost: 9 }, cog, nut, pin, { item: 'Mine' }] },
    ['Line 1: they added Theirs.'],
  ],
  [
    'my order and their removal',
    [{ '$do:lines.2': 'up' }, {}],
    { lines: [nut, pin] },
    { lines: [pin, nut] },
    ['Lines: they removed Cog, 10.'],
  ],
  [
    'a row that I changed and they removed',
    [{ 'lines.0.count': '5' }],
    { lines: [nut, pin] },
    { lines: [nut, pin, { item: 'Cog', count: 5 }] },
    ['Line 3: they removed or replaced the row that you changed. Saving adds yours as a new row.'],
  ],
  [
    'a row that I removed and they changed',
    [remove('lines.1'), {}],
    { lines: [cog, { ...nut, count: 1 }, pin] },
    { lines: [cog, pin] },
    ['Lines: you removed a row that they changed. Saving removes their Nut, 1.'],
  ],
  [
    'Remove on a row that has moved',
    [remove('lines.1')],
    { lines: [nut, pin] },
    { lines: [pin] },
    ['Lines: they removed Cog, 10.'],
  ],
  [
    'Remove on a row that is gone',
    [remove('lines.0')],
    { lines: [nut, pin] },
    { lines: [nut, pin] },
    ['Lines: they removed Cog, 10.'],
  ],
  [
    'a list of texts',
    [{ 'tags.0': 'x' }],
    { tags: ['a', 'y'] },
    { tags: ['x', 'y'] },
    ['Tags 2: they changed it to y.'],
  ],
  [
    'entries of a map',
    [{ 'notes.de': 'Moin' }],
    { notes: { de: 'Hallo', fr: 'Salut' } },
    { notes: { de: 'Moin', fr: 'Salut' } },
    ['Notes: they removed en, Hi.', 'Notes 2: they added fr, Salut.'],
  ],
  [
    'a union whose kind they changed',
    [{ 'size.width': '3' }],
    { size: 8 },
    { size: { width: 3, depth: 2 } },
    ['Size: you both changed it. Saving replaces their Whole number, 8.'],
  ],
  [
    'a field that my condition switches off',
    [{ isOpen: '' }],
    { key: 'B' },
    { isOpen: false, key: undefined },
    ['Key: after your change this field no longer applies. Saving removes their B.'],
  ],
  [
    'the same value, spelt otherwise',
    [{ 'lines.0.count': '07', name: 'Box' }],
    { lines: [{ ...cog, count: 7 }, nut, pin] },
    { name: 'Box', lines: [{ ...cog, count: 7 }, nut, pin] },
    [],
  ],
  [
    'a hidden value, and a password',
    [{ password: 'sesame' }],
    { lines: [{ ...cog, cost: 99 }, nut, pin] },
    { lines: [{ ...cog, cost: 99 }, nut, pin], password: expect.stringContaining('sesame') },
    [],
  ],
])('merges %s', async (_, mine, theirs, expected, sentences) => {
  const { told, stored } = await collide(mine, theirs);
  expect(told).toEqual(sentences);
  expect(stored).toEqual({ ...START, ...expected, id: stored?.id, _version: 3 });
});

test('a record that was deleted and made again is a conflict, though its version is the same', async () => {
  const { get, post, store } = await openApp([Kit]);
  const kits = store.collection(Kit);
  await kits.create({ id: 'a', lines: [cog] } as never);
  const page = formFields((await get('/admin/Kit/a/edit')).text);
  await kits.remove('a');
  await kits.create({ id: 'a', lines: [nut] } as never);
  expect((await post('/admin/Kit/a/edit', page)).status).toBe(409);
});
