import { compile } from 'omnischema';
import { toMongooseModel, toMongooseSchema } from 'omnischema/mongoose';
import 'omnischema/plugins/db-mongoosejs';
import { expectTypeOf } from 'vitest';

const Contact = compile(
  {
    name: { type: 'FullName', required: true },
    sex: 'Sex',
    born: 'Date',
    homes: [compile({ city: 'City' })],
  },
  'Contacts',
);
const Contacts = toMongooseModel(Contact);

const contact = await Contacts.create({ name: 'Ada' });
expectTypeOf(contact.name).toEqualTypeOf<string>();
expectTypeOf(contact.sex).toEqualTypeOf<'M' | 'F' | undefined>();
expectTypeOf(contact.homes[0]?.city).toEqualTypeOf<string | undefined>();
expectTypeOf((await Contacts.findOne().lean())?.born).toEqualTypeOf<Date | undefined>();
expectTypeOf(Contact.getMongooseModel()).toEqualTypeOf(Contacts);
// @ts-expect-error a name is text
contact.name = 1;

toMongooseSchema(Contact).pre('save', function () {
  expectTypeOf(this.name).toEqualTypeOf<string>();
});
