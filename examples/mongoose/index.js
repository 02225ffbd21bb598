// Customers and their transactions as Mongoose models: node examples/mongoose/index.js mongodb://localhost/example
import mongoose from 'mongoose';
import { toMongooseModel, toMongooseSchema } from 'omnischema/mongoose';
import { Customer, Transaction } from './schemas.js';

const [url] = process.argv.slice(2);
if (!url) {
  console.error('Give the URL of a MongoDB database, such as mongodb://localhost/example.');
  process.exit(2);
}

toMongooseSchema(Customer).method('spend', async function (amount, memo) {
  // The server takes the amount only if the credit stays at 0 or above.
  await this.updateOne({ $inc: { credit: -amount } });
  return Transactions.create({ customer: this, amount, memo });
});
const Customers = toMongooseModel(Customer);
const Transactions = toMongooseModel(Transaction);

const showRefusal = (error) => console.log(`Refused. ${error.message}`);

await mongoose.connect(url, { serverSelectionTimeoutMS: 5000 });
try {
  const ada = await Customers.create({ name: ' Ada Lovelace ', credit: '$120.50' });
  await ada.spend(20.5, 'Punched cards');
  await ada.spend(75, 'Brass gears');
  await ada.spend(30, 'More gears').catch(showRefusal);
  await Customers.create({ name: 'Charles Babbage', email: 'not an address' }).catch(showRefusal);

  const customer = await Customers.findById(ada.id).populate('transactions', 'amount memo');
  console.log(JSON.stringify(customer, undefined, 2));
} finally {
  await mongoose.disconnect();
}
