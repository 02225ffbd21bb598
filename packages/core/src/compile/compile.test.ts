import { compile, createRegistry, DefinitionError, Types } from 'omnischema';
import { expect, test } from 'vitest';
import { faults } from '../../../../test/support/verdicts.js';

const cyclic = { map: 'String' };
cyclic.map = cyclic;

test.each([
  [{ a: 'Emial' }, /Things\.a: there is no type "Emial"\. Did you mean "Email"\?/],
  [{ a: { type: 'Integer', validation: { min: 5, max: 1 } } }, /Things\.a: min \(5\) is above max \(1\)/],
  [
    { a: [{ type: 'Integer', validation: { minItems: 5, maxItems: 1 } }] },
    /minItems \(5\) is above maxItems/,
  ],
  [{ a: { type: 'Email', default: 'nobody' } }, /refuses its own default\. A must be a valid email/],
  [{ a: { type: 'String', default: null } }, /nullable/],
  [{ a: { type: 'String', requierd: true } }, /Did you mean "required"/],
  [{ a: [{ type: 'String', readonly: true }] }, /Did you mean "readOnly"/],
  [{ a: { type: 'String', validation: { patern: /a/ } } }, /Did you mean "validation\.pattern"/],
  [{ a: { type: 'String', validation: { maxLength: 3 } } }, /Did you mean "validation\.max"/],
  [{ a: { type: 'String', ui: { exlude: true } } }, /Did you mean "ui\.exclude"/],
  [{ a: { type: 'String', unique: true } }, /Did you mean "db\.unique"/],
  [{ a: { type: 'String', required: 'yes' } }, /"required" must be: boolean or "present"/],
  [{ a: { type: 'Integer', validation: { pattern: /a/ } } }, /does not apply to Integer/],
  [{ a: { type: 'String', validation: { pattern: '(' } } }, /valid regular expression/],
  [{ a: { type: 'Date', validation: { min: 'soon' } } }, /must be a valid Date/],
  [{ a: String }, /named in quotes\. Did you mean "String"/],
  [{ a: [{ type: Number }] }, /named in quotes\. Did you mean "Number"/],
  [{ a: { street: 'String' } }, /To nest fields, use compile/],
  [{ a: { type: 'String', name: 'String' } }, /To nest fields, use compile/],
  [{ a: undefined }, /not undefined/],
  [{ a: ['String', 'Integer'] }, /exactly one field/],
  [{ a: { enum: [] } }, /needs options/],
  [{ a: { enum: 'A|A' } }, /listed twice/],
  [{ a: { anyOf: [] } }, /must be a list of fields/],
  [{ a: cyclic }, /nested more than 100 deep/],
  [{ kind: 'String', a: { type: 'String', when: { field: 'kinde', is: 'x' } } }, /Did you mean "kind"/],
  [{ kind: 'Sex', a: { type: 'String', when: { field: 'kind', is: 'X' } } }, /"when\.is" must be a value/],
  [{ a: { type: 'String', confirms: 'a' } }, /depends on itself/],
  [{ a: [{ type: compile({ sku: 'String' }), validation: { uniqueItems: 'sky' } }] }, /Did you mean "sku"/],
  [{ a: { type: 'String', db: { foreignKeyField: 'b' } } }, /whose type is a schema/],
  ...['a.b', 'a[0]', '$a', '__proto__'].map((name) => [{ [name]: 'String' }, /Rename it/]),
  [{ __proto__: { type: 'String' } }, /__proto__/],
  [null, /a spec is a plain object/],
])('a bad definition throws at once: %#', (spec, message) => {
  expect(() => compile(spec, 'Things')).toThrow(DefinitionError);
  expect(() => compile(spec, 'Things')).toThrow(message);
});

test.each([
  [{ nam: 'A' }, /Did you mean "name"/],
  [{ timestamps: true }, /Did you mean "db\.timestamps"/],
  [compile({}), /give \{ parent \}/],
  [{ unknown: 'drop' }, /'reject', 'strip' or 'keep'/],
  [{ parent: {} }, /must be a compiled schema/],
  [{ rules: ['x'] }, /a rule is a function/],
  [{ db: { indexes: [{ fields: ['b'] }] } }, /an index names "b"/],
])('bad options throw at once: %#', (options, message) => {
  expect(() => compile({ a: 'String' }, options)).toThrow(message);
});

test('a field shows a frozen description, with the properties of plugins', () => {
  const spec = {
    ownerId: { type: 'Integer', graphql: { cost: 2 } },
    phone: [{ type: 'Phone', required: true, label: 'Numbers' }],
  };
  const Contact = compile(spec);
  spec.ownerId.graphql.cost = 3;
  expect(Contact.getField('ownerId')).toMatchObject({
    name: 'ownerId',
    label: 'Owner id',
    isArray: false,
    isRequired: false,
    graphql: { cost: 2 },
  });
  expect(Contact.getField('phone')).toMatchObject({ label: 'Numbers', isArray: true, isRequired: true });
  expect(Contact.getField('phone').type).toBe(Types.Phone);
  expect(Object.isFrozen(Contact.getField('ownerId').graphql)).toBe(true);
  expect(Contact.getField('toString')).toBeUndefined();
});

test('a child has its ancestors’ fields first, and their rules', () => {
  const Person = compile(
    { name: 'String', age: 'Integer' },
    { name: 'People', rules: [({ age }) => age !== 13] },
  );
  const Staff = compile(
    { desk: { type: 'Integer', ui: { exclude: true } }, name: { type: 'String', required: true } },
    'Staff',
    Person,
  );
  const Chief = compile({ budget: 'Currency' }, 'Chiefs', Staff);
  expect(Chief.getFieldList()).toEqual(['name', 'age', 'desk', 'budget']);
  expect(Chief.getFieldList(true)).toEqual(['name', 'age', 'budget']);
  expect(Staff.getFieldList(false, true)).toEqual(['name', 'desk']);
  expect([Chief.collectionName, Chief.parentSchema === Staff]).toEqual(['Chiefs', true]);
  expect([Person.is({}), Chief.is({}), Chief.is({ name: 'A', age: 13 })]).toEqual([true, false, false]);
  const labels = [];
  Chief.forEachField(({ label }) => labels.push(label), true);
  expect(labels).toEqual(['Name', 'Age', 'Budget']);
});

test('a name is looked up when first needed, in its own registry, and compiling it again replaces it', () => {
  const { compile: own, getSchema } = createRegistry();
  const Order = own({ customer: { schema: 'Customer' } }, 'Order');
  compile({ name: 'String' }, 'Customer');
  expect(() => Order.parse({ customer: {} })).toThrow(/Order\.customer: no schema is named "Customer"/);
  own({ old: 'String' }, 'Customer');
  const Customer = own(
    { name: 'String', orders: [{ schema: 'Order', db: { foreignKeyField: 'customer' } }] },
    'Customer',
  );
  expect(getSchema('Customer')).toBe(Customer);
  expect(
    Order.parse({ customer: { _id: 'c1', name: 'Ada', orders: ['o1', { id: 'o2', customer: 7 }] } }),
  ).toEqual({
    customer: { _id: 'c1', name: 'Ada', orders: ['o1', { id: 'o2', customer: 7 }] },
  });
  expect(Customer.parse({})).toEqual({});
  expect(faults(Order.safeParse({ customer: true }))).toEqual(['customer type']);
});

test('a reference may be an ObjectId, but an embedded record cannot be an id', () => {
  const Tag = compile({ name: 'String' }, 'Tags');
  const Post = compile({
    tag: Tag,
    own: { type: Tag, db: { persistence: 'embed' } },
    plain: compile({ name: 'String' }),
  });
  const objectId = new (class ObjectId {
    toHexString = () => 'a'.repeat(24);
  })();
  expect(Post.parse({ tag: objectId }).tag).toBe(objectId);
  expect(Post.toJSONValue({ tag: objectId })).toEqual({ tag: 'a'.repeat(24) });
  expect(faults(Post.safeParse({ own: 'a1', plain: 'a1' }))).toEqual(['own type', 'plain type']);
});

test('what a store returns parses, each member of a family as its own kind', () => {
  const { compile: own } = createRegistry();
  const Animal = own({ name: 'String' }, { name: 'Animal', db: { inheritance: 'single', timestamps: true } });
  const Dog = own({ breed: 'String' }, 'Dog', Animal);
  own({ breed: 'String' }, 'Stranger');
  const dog = { id: 'a1', _version: 2, _type: 'Dog', name: 'Rex', breed: 'Pug', createdAt: new Date(0) };
  expect(Animal.parse(dog)).toEqual(dog);
  expect(Animal.kinds).toEqual([Dog]);
  expect(faults(Animal.safeParse({ ...dog, _type: 'Stranger' }))).toEqual(['breed unknown']);
  expect(faults(Animal.safeParse({ id: {}, _version: 'x' }))).toEqual(['id type', '_version type']);
  expect(faults(own({}).safeParse({ id: 'a1' }))).toEqual(['id unknown']);
});

test('any field name works', () => {
  const names = ['type', 'schema', 'errors', 'constructor', 'parse', 'toString', 'hasOwnProperty', 'length'];
  const Odd = compile(Object.fromEntries(names.map((name) => [name, 'String'])));
  const record = Object.fromEntries(names.map((name) => [name, name]));
  expect(Object.entries(Odd.parse(record))).toEqual(Object.entries(record));
  expect(Object.keys(Odd.parse({}))).toEqual([]);
  const pet = { type: 'cat', name: 'Tom' };
  expect(compile({ pet: compile({ type: 'String', name: 'String' }) }).parse({ pet })).toEqual({ pet });
});
