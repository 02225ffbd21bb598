import { compile } from 'omnischema';
import { de } from 'omnischema/locales/de';
import { definePolicy, type Store } from 'omnischema/store';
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

const buttonFields = (page: string) => formFields(/<form method="post".*?<\/form>/s.exec(page)?.[0] ?? '');

test('a button is there while its condition holds, runs as the user, and runs once', async () => {
  const { bills, page, send } = await openBooks({ admin });
  const { id } = await bills.create({ firm: 'acme' });
  const opened = await page(`/admin/Bill/${id}/edit`);
  const press = () => send(addressOf(opened, 'Post'), buttonFields(opened));
  const after = await page((await press()).location);
  expect(after).toContain('“Post” was done for 1 record.');
  expect(after).not.toContain('>Post<');
  expect(await page((await press()).location)).toMatch(
    /was done for 1 record. .*only the first time counted/,
  );
  expect((await bills.history(id)).map(({ userId }) => userId)).toEqual([undefined, 'sam']);
});

test('an action that leaves its record alone, or removes it, runs once for each drawn form', async () => {
  const reminded: unknown[] = [];
  const remind = defineAction(Bill, {
    label: 'Remind',
    needs: 'read',
    run: ({ record }) => reminded.push(record.id),
  });
  const drop = defineAction(Bill, {
    label: 'Drop',
    run: ({ record, store }) => store.collection(Bill).remove(record.id),
  });
  const { bills, page, send } = await openBooks({ admin: { actions: [remind, drop] } });
  const bill = await bills.create({ firm: 'acme' });
  for (const label of ['Remind', 'Remind', 'Drop']) {
    const form = await page(ticked(label, [bill]));
    const press = async () => (await send(formAddress(form), formFields(form))).status;
    expect([...(await Promise.all([press(), press()])), await press()]).toEqual([303, 303, 303]);
  }
  expect([reminded, await bills.count()]).toEqual([[bill.id, bill.id], 0]);
});

test('what the store has against an action is said in the admin’s language', async () => {
  const writes: Record<string, (store: Store) => unknown> = {
    'Name ist erforderlich.': (store) => store.collection(Firm).create({ name: '' }),
    'Firm verweist auf einen Datensatz, den es nicht gibt.': (store) =>
      store.collection(Bill).create({ firm: 'none' }),
    'Datensätze aus Bill verweisen darauf': (store) => store.collection(User).remove('eve'),
  };
  const actions = Object.values(writes).map((write, index) =>
    defineAction(Bill, { label: String(index), run: ({ store }) => write(store) }),
  );
  const { bills, page, send } = await openBooks({ admin: { actions }, translate: de });
  const bill = await bills.create({ firm: 'acme', seller: 'eve' });
  for (const [index, reason] of Object.keys(writes).entries()) {
    const form = await page(ticked(String(index), [bill]));
    expect((await send(formAddress(form), formFields(form))).text).toContain(reason);
  }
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
