import mongoose from 'mongoose';
import { compile } from 'omnischema';

const Address = compile({
  street: { type: 'StreetAddress', required: true },
  city: { type: 'City', required: true },
  zip: { type: 'PostalCode', validation: { pattern: /^\d{5}$/ } },
});

export const Contact = compile(
  {
    firstName: { type: 'FirstName', required: true, validation: { max: 50 } },
    lastName: { type: 'LastName', required: true, validation: { max: 50 } },
    email: { type: 'Email', required: true },
    sex: 'Sex',
    age: { type: 'Integer', validation: { min: 13, max: 110 } },
    balance: { type: 'Currency', default: 0 },
    joined: 'DateTime',
    favorite: 'Boolean',
    phones: ['Phone'],
    addresses: [Address],
  },
  'Contacts',
);

const text = { type: String, trim: true };
const address = new mongoose.Schema(
  {
    street: { ...text, required: true },
    city: { ...text, required: true },
    zip: { ...text, match: /^\d{5}$/ },
  },
  { _id: false },
);

/** The same constraints, as one would write them for Mongoose. */
export const handWritten = new mongoose.Schema({
  firstName: { ...text, required: true, maxLength: 50 },
  lastName: { ...text, required: true, maxLength: 50 },
  email: { ...text, required: true, maxLength: 254, match: /^[^\s@]+@[^\s@]+\.[^\s@]+$/ },
  sex: { type: String, enum: ['M', 'F'] },
  age: { type: Number, min: 13, max: 110, validate: Number.isSafeInteger },
  balance: { type: Number, default: 0, validate: (sum) => Math.round(sum * 100) / 100 === sum },
  joined: Date,
  favorite: Boolean,
  phones: [{ ...text, match: /^\+?[\d\s()./-]{3,30}$/ }],
  addresses: [address],
});

export function contacts(count) {
  return Array.from({ length: count }, (_, index) => ({
    firstName: `First${index}`,
    lastName: `Last${index % 997}`,
    email: `person${index}@example.com`,
    sex: index % 2 ? 'M' : 'F',
    age: 13 + (index % 90),
    balance: (index % 10_000) / 100,
    joined: new Date(1.7e12 + index * 1000),
    favorite: index % 3 === 0,
    phones: ['+1 202 555 0143'],
    addresses: [{ street: `${index} Main Street`, city: 'Springfield', zip: '12345' }],
  }));
}
