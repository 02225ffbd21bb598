import { createRegistry, DefinitionError } from 'omnischema';
import { describe, expect, test, vi } from 'vitest';
import { interviewTwins } from '../../../testing/src/store/policies/leaks.js';
import { EmbeddedDriver } from '../../../nedb/src/driver.js';
import { minimal } from '../drivers.test.support.js';
import { createStore, definePolicy } from '../index.js';

const { compile } = createRegistry();
const open = (schemas, options) => createStore(new EmbeddedDriver(), schemas, options);
const Note = compile({ author: 'String', size: 'Integer', home: compile({ zip: 'String' }) }, 'Note');
const notesUnder = async (rulesFor, user = {}) =>
  (await open([Note], { policies: [definePolicy(Note, rulesFor)] })).as(user).collection(Note);

describe('a mistake in a policy', () => {
  test.each([
    [async () => ({ read: true }), /no promise/],
    [() => ({ delete: true }), /"delete" is no rule/],
    [() => ({ read: 'yes' }), /"read" is true, false or a condition/],
    [() => ({ read: { writer: 'ada' } }), /in "read".*no such/],
    [(user) => ({ read: { author: user.id } }), /undefined/],
    [(user) => ({ read: { size: { gt: 0, lt: user.limit } } }), /undefined/],
    [() => ({ fields: { 'home.zip': { read: false } } }), /top-level/],
    [() => ({ fields: { size: false } }), /takes "read" and "write"/],
    [(user) => ({ fields: { size: { read: user.isOwner } } }), /each true or false/],
  ])('%s is refused', async (rulesFor, message) => {
    const error = await notesUnder(rulesFor)
      .then((notes) => notes.find())
      .catch((refusal) => refusal);
    expect(error).toBeInstanceOf(DefinitionError);
    expect(error.message).toMatch(message);
  });

  test('is refused as the store opens, where that can tell', async () => {
    const policy = definePolicy(Note, () => ({}));
    expect(() => definePolicy(Note.view('public'), () => ({}))).toThrow(/not a view/);
    expect(() => definePolicy(Note, { read: true })).toThrow(/is a function/);
    await expect(open([Note], { policies: policy })).rejects.toThrow(/a list of what definePolicy gives/);
    await expect(open([Note], { policies: [policy, policy] })).rejects.toThrow(/two policies/);
  });
});

test('a policy is called once for each `as`, and never for the system', async () => {
  const rulesFor = vi.fn(() => ({ read: true, create: true }));
  const store = await open([Note], { policies: [definePolicy(Note, rulesFor)] });
  await store.collection(Note).find();
  const ada = store.as('ada');
  await ada.collection(Note).create({});
  await ada.transaction((tx) => tx.collection(Note).find());
  expect(rulesFor.mock.calls).toEqual([['ada']]);
});

test('a driver of the first release takes plain rules', async () => {
  const policies = [
    definePolicy(Note, (id) => ({ read: id === 'ada' && { author: id }, create: { author: id } })),
  ];
  const store = await createStore(minimal(), [Note], { policies });
  for (const author of ['ada', 'bo']) await store.as(author).collection(Note).create({ author });
  expect(await Promise.all(['ada', 'bo'].map((id) => store.as(id).collection(Note).count()))).toEqual([1, 0]);
});

describe('two databases that differ only in what a user may not read', () => {
  const seeds = Array.from({ length: Number(process.env.SEEDS ?? 8) }, (_, index) => index + 2);

  test.each(seeds)('give that user the same answers, with seed %i', async (seed) => {
    const [one, other] = await interviewTwins({ ...createRegistry(), open }, { id: 'ada' }, seed, 6);
    expect(one).toEqual(other);
  });

  test('give the system other answers to the same calls', async () => {
    const [one, other] = await interviewTwins({ ...createRegistry(), open }, undefined, 2, 6);
    expect(one.filter((line, index) => line !== other[index]).length).toBeGreaterThan(40);
  });
});
