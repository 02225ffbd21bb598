import { createRegistry } from 'omnischema';
import { readForm } from 'omnischema/forms';
import { toJoi } from 'omnischema/joi';
import { toMongooseModel } from 'omnischema/mongoose';
import { readRecords } from 'omnischema/tabular';
import { describe, expect, test } from 'vitest';
import { describeDatabases } from './databases.js';
import { collect, formFields, openApp, openStore } from './layers.js';

const Member = createRegistry().compile(
  {
    login: {
      type: 'String',
      required: true,
      trim: true,
      lowercase: true,
      db: { unique: true },
      validation: { message: { required: 'Pick a login.', unique: 'That one is taken.' } },
    },
    age: { type: 'Integer', validation: { min: 13, message: 'Come back at {min}.' } },
  },
  'Member',
);

const FAULTY = { age: 7 };
const TYPED = { login: ' ', age: '7' };
const MESSAGES = ['Pick a login.', 'Come back at 13.'];
const messagesOf = ({ issues }) => issues.map(({ message }) => message);
const refusalOf = (promise) => promise.then(() => [], messagesOf);

describe('validation.message words the refusal of', () => {
  test.each(
    Object.entries({
      Joi: () =>
        toJoi(Member)
          .validate(FAULTY, { abortEarly: false })
          .error.details.map(({ message }) => `${message}.`),
      'a form': () => messagesOf(readForm(Member, TYPED)),
      'a table': async () => messagesOf((await collect(readRecords(Member, 'login,age\n,7')))[0]),
      async 'the API'() {
        const { send } = await openApp(Member);
        return messagesOf(JSON.parse((await send('POST', '/api/Member', FAULTY)).text));
      },
      async 'the admin'() {
        const { get, submit } = await openApp(Member);
        const fields = formFields((await get('/admin/Member/new')).text);
        const { text } = await submit('/admin/Member/new', { ...fields, ...TYPED });
        return MESSAGES.filter((message) => text.includes(message));
      },
    }),
  )('%s', async (_, refuse) => {
    expect(await refuse()).toEqual(MESSAGES);
  });

  describeDatabases(
    (open) =>
      test('the store, on creating, on updating and for a duplicate', async () => {
        const members = (await openStore(Member, open)).collection(Member);
        const { id } = await members.create({ login: 'ada' });
        expect(await refusalOf(members.create(FAULTY))).toEqual(MESSAGES);
        expect(await refusalOf(members.update(id, { login: ' ', age: 7 }))).toEqual(MESSAGES);
        expect(await refusalOf(members.create({ login: ' ADA ' }))).toEqual(['That one is taken.']);
      }),
    (connect) =>
      test('a Mongoose model, on creating and on updating', async () => {
        const Members = toMongooseModel(Member, { connection: await connect() });
        await Members.create({ login: 'ada' });
        expect(await refusalOf(Members.create(FAULTY))).toEqual(MESSAGES);
        expect(await refusalOf(Members.updateOne({}, TYPED))).toEqual(MESSAGES);
      }),
  );
});
