import { createRegistry } from 'omnischema';
import { expect, test, vi } from 'vitest';
import {
  addRow,
  applies,
  createForm,
  findNode,
  type InputNode,
  isDirty,
  type ListNode,
  liveValue,
  moveRow,
  nameOf,
  parseForm,
  placeIssues,
  setText,
  setValue,
} from '../index.js';

const { compile } = createRegistry();
const amountOf = vi.fn(({ quantity, price }) => quantity * price);
const Line = compile({
  quantity: { type: 'Integer', default: 1 },
  price: 'Currency',
  amount: { type: 'Currency', calculate: amountOf },
});
const Invoice = compile({
  lines: [Line],
  total: { type: 'Currency', calculate: ({ lines }) => lines.reduce((sum, { amount }) => sum + amount, 0) },
  isLarge: { type: 'Boolean', calculate: ({ total }) => total > 100 },
  approver: { type: 'FullName', when: { field: 'isLarge', is: true } },
});

function open() {
  const root = createForm(Invoice, { record: Invoice.parse({ lines: [{ price: 1 }, { price: 2 }] }) });
  return { root, at: (...path: (string | number)[]) => findNode(root, path) as InputNode & ListNode };
}

test('calculations and conditions follow each edit, and only the edited row is worked out again', () => {
  const { at } = open();
  expect([liveValue(at('total')), applies(at('approver'))]).toEqual([3, false]);
  amountOf.mockClear();
  setText(at('lines', 1, 'price'), '200');
  expect([liveValue(at('total')), applies(at('approver'))]).toEqual([201, true]);
  expect(amountOf).toHaveBeenCalledTimes(1);
  setText(at('lines', 1, 'price'), 'much');
  expect(liveValue(at('total'))).toBeUndefined();
});

test('a form is dirty only while it differs from its record', () => {
  const { root, at } = open();
  addRow(at('lines'));
  expect(isDirty(root)).toBe(false);
  setText(at('lines', 0, 'price'), '5');
  expect(isDirty(root)).toBe(true);
  setText(at('lines', 0, 'price'), '1.00');
  expect(isDirty(root)).toBe(false);
});

test('a row keeps its node when it moves, and takes the name of its new place', () => {
  const { at } = open();
  const price = at('lines', 1, 'price');
  moveRow(at('lines'), 1, 0);
  expect([at('lines', 0, 'price') === price, nameOf(price)]).toEqual([true, 'lines.0.price']);
});

test('a value that is set counts as entered, and issues about the record skip blank rows', () => {
  const { root, at } = open();
  setValue(at('lines'), []);
  addRow(at('lines'));
  addRow(at('lines'));
  setValue(at('lines', 1, 'price'), 4);
  expect(parseForm(root).data).toMatchObject({ lines: [{ price: 4 }], total: 4 });
  const [node] = placeIssues(root, [
    { path: ['lines', 0, 'price'], code: 'rule', message: '', params: {} },
  ]).keys();
  expect(node === at('lines', 1, 'price')).toBe(true);
});
