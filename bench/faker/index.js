// mockMany beside hand-written Faker calls for the same fields.
import { faker } from '@faker-js/faker/locale/en';
import { compile } from 'omnischema';
import { mockMany } from 'omnischema/faker';
import { printRatios, race } from '../support/report.js';

const COUNT = 5000;
const several = (make) => faker.helpers.multiple(make, { count: { min: 1, max: 3 } });

const shapes = {
  contact: {
    schema: compile({
      firstName: 'FirstName',
      lastName: { type: 'LastName', required: true },
      sex: 'Sex',
      birthdate: 'Date',
      email: { type: 'Email', db: { unique: true } },
      phone: ['Phone'],
      addresses: [compile({ street: 'StreetAddress', city: 'City', state: 'State', zip: 'PostalCode' })],
      favorite: 'YesNo',
      balance: 'Currency',
      age: { type: 'Integer', validation: { min: 13, max: 110 } },
    }),
    byHand: () => {
      const firstName = faker.person.firstName();
      const lastName = faker.person.lastName();
      return {
        firstName,
        lastName,
        sex: faker.helpers.arrayElement(['M', 'F']),
        birthdate: new Date(faker.date.birthdate().setUTCHours(0, 0, 0, 0)),
        email: faker.internet.exampleEmail({ firstName, lastName }),
        phone: several(() => faker.phone.number({ style: 'national' })),
        addresses: several(() => ({
          street: faker.location.streetAddress(),
          city: faker.location.city(),
          state: faker.location.state(),
          zip: faker.location.zipCode(),
        })),
        favorite: faker.datatype.boolean(),
        balance: faker.number.float({ min: 1, max: 1000, fractionDigits: 2 }),
        age: faker.number.int({ min: 13, max: 110 }),
      };
    },
  },
  // Faker makes these values quickly, so the walk over the schema and the checking weigh most here.
  'order line': {
    schema: compile({
      id: 'Uuid',
      sku: { type: 'String', validation: { pattern: /^[A-Z]{3}-\d{4}$/ } },
      quantity: 'Integer',
      price: 'Currency',
      status: { enum: ['open', 'paid', 'sent'] },
      isGift: 'Boolean',
      orderedAt: 'DateTime',
    }),
    byHand: () => ({
      id: faker.string.uuid(),
      sku: `${faker.string.alpha({ length: 3, casing: 'upper' })}-${faker.string.numeric(4)}`,
      quantity: faker.number.int({ min: 1, max: 12 }),
      price: faker.number.float({ min: 1, max: 1000, fractionDigits: 2 }),
      status: faker.helpers.arrayElement(['open', 'paid', 'sent']),
      isGift: faker.datatype.boolean(),
      orderedAt: faker.date.past(),
    }),
  },
};

const jobs = [];
for (const [name, { schema, byHand }] of Object.entries(shapes)) {
  // Both sides must make records that the schema accepts.
  for (let sample = 0; sample < 100; sample++) schema.parse(byHand());
  const { ours, theirs } = await race({
    ours: () => mockMany(schema, COUNT, { seed: 1 }),
    theirs: () => Array.from({ length: COUNT }, byHand),
  });
  const perRecord = (milliseconds) => (milliseconds * 1000) / COUNT;
  jobs.push({
    job: `mockMany: ${name}`,
    unit: 'µs',
    ours: perRecord(ours),
    peer: 'Faker by hand',
    theirs: perRecord(theirs),
    atMost: 2,
  });
}
printRatios('Mock data, per record', jobs);
