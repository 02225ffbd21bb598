import { compile } from 'omnischema';
import { definePolicy } from 'omnischema/store';
import { expect, test } from 'vitest';
import { defineAction } from '../../index.js';
import { Bill, Firm, openBooks, User } from '../books.test.support.js';
import { addressOf, formAddress, formFields, partOf } from '../page.test.support.js';

const post = defineAction(Bill, {
  label: 'Post',
  when: { status: 'draft', 'firm.name': { ne: 'Inés Muñoz' } },
  async run({ record, store, refuse }) {
    await store.collection(Bill).update(record.id, { status: 'sent' });
    if (record.total === 13) refuse('Unlucky <total>.');
  },
});

const discount = defineAction(Bill, {
  label: 'Discount',
  form: compile({ by: { type: 'Integer', required: true, validation: { max: 50 } }, seller: User }),
  run: ({ record, input, store }) =>
    store.collection(Bill).update(record.id, { total: (record.total ?? 0) - input.by }),
});

const admin = { actions: [post, discount] };
const ticked = (label: string, records: { id: string }[]) =>
  `/admin/Bill/action?_action=Bill:${label}&${records.map(({ id }) => `id=${id}`).join('&')}`;

test('a button is there while its condition holds, runs as the user, and runs once', async () => {
  const { bills, page, send } = await openBooks({ admin });
  const { id } = await bills.create({ firm: 'acme' });
  const opened = await page(`/admin/Bill/${id}/edit`);
  const press = () =>
    send(addressOf(opened, 'Post'), { [`$shown:${id}`]: formFields(opened)[`$shown:${id}`] ?? '' });
  const after = await page((await press()).location);
  expect(after).toContain('“Post” was done for 1 record.');
  expect(after).not.toContain('>Post<');
  expect(await press()).toMatchObject({
    status: 409,
    text: expect.stringContaining('pressed the button twice'),
  });
  expect((await bills.history(id)).map(({ userId }) => userId)).toEqual([undefined, 'sam']);
});

test('ticked rows that do not meet the condition are named and left alone', async () => {
  const { bills, page, send } = await openBooks({ admin });
  const all = await bills.createMany([{ firm: 'acme' }, { firm: 'munoz' }, { firm: 'acme' }]);
  const question = await page(ticked('Post', all));
  expect(partOf(question, 'form')).toMatch(
    /applies to 2 records: #1 #3 It is not available for 1 record.*: #2 Post/,
  );
  expect((await send(formAddress(question), { [`$shown:${all[1]?.id}`]: '1' })).status).toBe(409);
  await send(formAddress(question), formFields(question));
  expect((await bills.find()).map(({ status }) => status)).toEqual(['sent', 'draft', 'sent']);
});

test('a refusal for one record undoes the action for all', async () => {
  const { bills, page, send } = await openBooks({ admin });
  const all = await bills.createMany([{ firm: 'acme' }, { firm: 'acme', total: 13 }]);
  const question = await page(ticked('Post', all));
  const { status, text } = await send(formAddress(question), formFields(question));
  expect([status, await bills.find()]).toEqual([409, all]);
  expect(text).toContain('<strong>#2</strong>: Unlucky &lt;total&gt;.');
});

test('a form is validated, and a record that changed meanwhile is shown first', async () => {
  const { bills, page, send } = await openBooks({ admin });
  const bill = await bills.create({ firm: 'acme', total: 100 });
  const submit = (form: string, changes = {}) => send(formAddress(form), { ...formFields(form), ...changes });
  const refused = await submit(await page(ticked('Discount', [bill])), { by: '60' });
  expect(refused).toMatchObject({ status: 422, text: expect.stringContaining('By must be at most 50.') });
  await bills.update(bill.id, { total: 200 });
  const stale = await submit(refused.text, { by: '10' });
  expect([stale.status, (await submit(stale.text)).status]).toEqual([409, 303]);
  expect(await bills.get(bill.id)).toMatchObject({ total: 190 });
});

test('an action needs consent to update, from authorize and from the policy', async () => {
  const policies = [definePolicy(Bill, () => ({ read: true })), definePolicy(Firm, () => ({ read: true }))];
  for (const books of [
    await openBooks({ admin, authorize: (_, { action }) => action !== 'update' }),
    await openBooks({ admin }, { policies }),
  ]) {
    const bill = await books.bills.create({ firm: 'acme' });
    expect(
      (await books.page('/admin/Bill')) + (await books.page(`/admin/Bill/${bill.id}/edit`)),
    ).not.toContain('>Post<');
    expect((await books.send(ticked('Post', []), { [`$shown:${bill.id}`]: '1' })).status).toBe(409);
    expect(await books.bills.get(bill.id)).toEqual(bill);
  }
});

test('a bad action is refused at the start', async () => {
  const run = () => {};
  const opening = (...actions: unknown[]) => openBooks({ admin: { actions: actions as never } });
  expect(() => defineAction(Bill, { label: 'A' } as never)).toThrow('needs a function "run"');
  await expect(opening(post, post)).rejects.toThrow('given twice');
  await expect(opening({ label: 'A', run })).rejects.toThrow('defineAction');
  await expect(opening(defineAction(Bill, { label: 'A', when: { stauts: 'x' }, run }))).rejects.toThrow(
    /bad "when".*stauts/,
  );
  await expect(opening(defineAction(compile({}, 'Other'), { label: 'A', run }))).rejects.toThrow(
    'not among the schemas',
  );
});
