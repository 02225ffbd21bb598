import fc from 'fast-check';
import { createRegistry } from 'omnischema';
import { readForm } from 'omnischema/forms';
import { describe, expect, test, vi } from 'vitest';
import { renderForm } from './index.js';
import { named, submit } from './page.test.support.js';

const { compile } = createRegistry();
const cost = { type: 'Integer', ui: { exclude: true } } as const;
const Part = compile({ name: 'String', cost });
const Line = compile({
  name: 'String',
  size: 'String',
  quantity: { type: 'Integer', default: 1 },
  parts: [Part],
  cost,
});
const Order = compile({ lines: [Line], byName: { map: Part } });
const line = (name: string, number: number) => ({
  name,
  size: 'M',
  cost: number,
  parts: [{ name: 'p', cost: -number }],
});
const record = Order.parse({
  lines: [line('A', 1), line('B', 2), line('C', 3)],
  byName: { en: { name: 'E', cost: 4 }, de: { name: 'D', cost: 5 } },
});

/** The page after `edits` and the button `press`, with the result that it was drawn from. */
function post(page: string, stored: unknown, edits = {}, press?: string) {
  const result = readForm(Order, submit(page, edits, press), { record: stored });
  return { ...result, page: renderForm(Order, { record: stored, ...result }) };
}

const costsOf = (data?: typeof record) => data?.lines.map(({ name, cost: own }) => `${name} ${own}`);

test('posting any edit a second time changes nothing', () => {
  const buttons = fc.constantFrom(
    'Remove Line 1',
    'Remove Line 2',
    'Move Line 2 up',
    'Move Line 2 down',
    'Add to Lines',
    'Add to Parts (Line 1)',
    'Remove Part 1 (Line 2)',
    'Add to By name',
  );
  const names = fc.constantFrom(
    'lines.0.name',
    'lines.1.quantity',
    'lines.2.size',
    'lines.0.parts.0.name',
    'lines.0.parts.1.name',
    'lines.3.name',
    '$key:byName.en',
    'byName.de.name',
  );
  const edits = fc.dictionary(names, fc.constantFrom('7', '8', ' 9 '));
  fc.assert(
    fc.property(fc.array(buttons, { maxLength: 4 }), edits, (presses, typed) => {
      const page = presses.reduce(
        (last, press) => post(last, record, {}, press).page,
        renderForm(Order, { record }),
      );
      const onPage = Object.fromEntries(Object.entries(typed).filter(([name]) => named(page, name)));
      const { data } = post(page, record, onPage);
      expect(data).toBeDefined();
      expect(post(page, data, onPage).data).toEqual(data);
    }),
    { seed: 13, numRuns: 100 },
  );
});

test('a page shows nothing that depends on hidden values', () => {
  const other = { ...record, lines: record.lines.map((row) => ({ ...row, cost: 99 })) };
  expect(renderForm(Order, { record: other })).toBe(renderForm(Order, { record }));
});

test("an outdated page is refused once, and then has its own edits and the record's", () => {
  const [a, b, c] = record.lines;
  const now = { ...record, lines: [{ ...c, size: 'L' }, { ...b, name: 'Theirs' }, a, line('New', 9)] };
  const refused = post(renderForm(Order, { record }), now, {
    'lines.0.name': 'Mine',
    'lines.2.quantity': '5',
  });
  expect(refused.issues).toMatchObject([{ path: ['lines'], params: { cause: 'rowsChanged' } }]);
  expect(costsOf(post(refused.page, now).data)).toEqual(['Mine 1', 'Theirs 2', 'C 3', 'New 9']);
});

test('an edited row that has been removed since gets the hidden values of no other', () => {
  const now = { ...record, lines: [{ name: 'X', size: 'S', quantity: 2, parts: [], cost: 8 }] };
  const refused = post(renderForm(Order, { record }), now, { 'lines.0.name': 'Mine' });
  const { data } = post(refused.page, now);
  expect(costsOf(data)).toEqual(['X 8', 'Mine undefined']);
  expect(data?.lines[1]?.parts).toEqual([{ name: 'p' }]);
});

test('a form that is drawn without its record still knows its rows and its subtype', () => {
  const blind = renderForm(Order, { submitted: submit(renderForm(Order, { record })) });
  expect(post(blind, { ...record, lines: record.lines.slice(1) }).issues).toHaveLength(1);

  const Animal = compile({ name: 'String' }, { name: 'Animal', db: { inheritance: 'single' } });
  compile({ breed: 'String' }, 'Dog', Animal);
  const submitted = submit(renderForm(Animal, { record: { _type: 'Dog' } }), { breed: 'Pug' });
  expect(named(renderForm(Animal, { submitted }), 'breed')?.attributes.value).toBe('Pug');
  expect(readForm(Animal, submitted).data).not.toMatchObject({ _type: 'Dog' });
});

test('a misspelt option gets a warning', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  renderForm(Order, { submitLable: 'Go' } as never);
  readForm(Order, {}, { timezone: 'UTC' } as never);
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining('"submitLabel"'),
    expect.stringContaining('"timeZone"'),
  ]);
  warn.mockRestore();
});

test('a page that was drawn from a view, or from a template, is not taken for outdated', () => {
  const Row = compile({ stamp: { type: 'String', readOnly: true }, name: 'String' });
  const schema = compile({ rows: [Row] });
  const stored = { rows: [{ stamp: 's', name: 'A' }] };
  const body = submit(renderForm(schema.view('create'), { record: stored }), { 'rows.0.name': 'B' });
  expect(readForm(schema, body, { record: stored }).data).toEqual({ rows: [{ stamp: 's', name: 'B' }] });
  expect(readForm(schema, body, { record: {} }).data).toEqual({ rows: [{ name: 'B' }] });
});

describe('rows that differ only in read-only values', () => {
  const Item = compile({ product: { type: 'String', readOnly: true }, quantity: 'Integer' });
  const Cart = compile({ items: [Item] });
  const [tea, jam, oil] = ['Tea', 'Jam', 'Oil'].map((product) => ({ product, quantity: 1 }));
  const cart = { items: [tea, jam, oil] };
  const page = renderForm(Cart, { record: cart });
  const send = (from: string, stored: unknown, edits = {}, press?: string) => {
    const result = readForm(Cart, submit(from, edits, press), { record: stored });
    return { ...result, page: renderForm(Cart, { record: stored, ...result }) };
  };

  test.for([
    ['Move Item 2 up', [jam, tea, oil]],
    ['Remove Item 1', [jam, oil]],
  ] as const)('stay in place when "%s" is saved twice', ([button, items]) => {
    const edited = send(page, cart, {}, button).page;
    expect(send(edited, cart).data).toEqual({ items });
    expect(send(edited, { items }).data).toEqual({ items });
  });

  test.for([
    [
      [jam, tea, oil],
      ['Tea 1', 'Jam 5', 'Oil 1'],
    ],
    [
      [jam, oil],
      ['Jam 5', 'Oil 1'],
    ],
    [
      [{ ...oil, quantity: 9 }, jam],
      ['Jam 5', 'Oil 9'],
    ],
  ])('get the edit of an outdated page on the right row: %j', ([items, expected]) => {
    const refused = send(page, { items }, { 'items.1.quantity': '5' });
    expect(refused.issues).toMatchObject([{ params: { cause: 'rowsChanged' } }]);
    const saved = send(refused.page, { items }).data?.items;
    expect(saved?.map(({ product, quantity }) => `${product} ${quantity}`)).toEqual(expected);
  });

  test('are not taken for each other when two people each remove one', () => {
    const withoutJam = send(page, cart, {}, 'Remove Item 2').page;
    expect(send(withoutJam, { items: [jam, oil] }).issues).toHaveLength(1);
  });

  test('may have those values changed by the server meanwhile', () => {
    const items = [{ ...tea, product: 'Green tea' }, jam, oil];
    expect(send(page, { items }).data).toEqual({ items });
  });
});
