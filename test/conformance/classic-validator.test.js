import { createRegistry } from 'omnischema';
import { toMongooseModel } from 'omnischema/mongoose';
import * as dbCamo from 'omnischema/plugins/db-camo';
import * as validationJoi from 'omnischema/plugins/validation-joi';
import { describe, expect, test } from 'vitest';

dbCamo.plugin();
validationJoi.plugin();

const { compile } = createRegistry();
const ui = { exclude: true };
const Contact = compile(
  {
    lastName: { type: 'LastName', required: true },
    ownerId: { type: 'Integer', ui },
    flags: [{ type: 'String', ui }],
    addresses: [compile({ city: 'City', gate: { type: 'String', ui }, keys: [{ type: 'String', ui }] })],
  },
  'Contacts',
);

describe.each([
  ['Camo', (values) => Contact.getCamoClass().create(values)],
  ['Mongoose', (values) => new (toMongooseModel(Contact))(values)],
])('getValidator(true) on a %s document', (_, create) => {
  const visible = { lastName: 'Byron', addresses: [{ city: 'London' }] };

  test('accepts one whose hidden fields have no value', () => {
    expect(Contact.getValidator(true).isValid(create(visible), ['_id', '_schema'])).toEqual(visible);
  });

  test.each([
    ['ownerId', { ownerId: 0 }],
    ['flags', { flags: ['a'] }],
    ['addresses.0.gate', { addresses: [{ gate: '1234' }] }],
  ])('refuses a value in %s, and names it', (path, values) => {
    const document = create({ ...visible, ...values });
    const validator = Contact.getValidator(true);
    expect(validator.isValid(document, ['_id', '_schema'])).toBe(false);
    expect(validator.lastError.split(': ')[0]).toBe(path);
    expect(validator.isValid(document, path.split('.').at(-1))).not.toBe(false);
    expect(Contact.getValidator().isValid(document)).toMatchObject(values);
  });
});
