// Models beside a hand-written Mongoose schema, and the store beside the bare driver. SIZE=10000 makes a short run.
import mongoose from 'mongoose';
import { compile } from 'omnischema';
import { openMongoStore, toMongooseModel } from 'omnischema/mongoose';
import { mongodPath, startMongod } from '../../test/support/mongod.js';
import { figure, printRatios, race } from '../support/report.js';
import { Contact, contacts, handWritten } from './contacts.js';
import { raceReading } from './reading.js';

const SIZE = Number(process.env.SIZE ?? 100_000);

async function raceDocuments() {
  const inputs = contacts(2000);
  const connection = mongoose.createConnection();
  const validateAll = (Model) => async () => {
    for (const input of inputs) await new Model(input).validate();
  };
  const { ours, theirs } = await race({
    ours: validateAll(toMongooseModel(Contact, { connection })),
    theirs: validateAll(connection.model('HandWritten', handWritten)),
  });
  const each = 1000 / inputs.length;
  const job = 'Build and validate a document';
  return {
    job,
    unit: 'µs',
    ours: ours * each,
    peer: 'hand-written schema',
    theirs: theirs * each,
    atMost: 1.1,
  };
}

/** Both sides wait for the journal, and read in the order of the ids. */
async function raceStore(connection) {
  const records = (await openMongoStore(connection, Contact)).collection(Contact);
  const bare = connection.db.collection('Bare', { writeConcern: { w: 'majority', journal: true } });
  const inputsFor = (name) => async () => {
    await connection.db.dropCollection(name);
    await connection.db.createCollection(name);
    const inputs = contacts(SIZE);
    globalThis.gc?.();
    return inputs;
  };
  const writing = await race(
    {
      ours: { setUp: inputsFor('Contacts'), run: (inputs) => records.createMany(inputs) },
      theirs: { setUp: inputsFor('Bare'), run: (inputs) => bare.insertMany(inputs) },
    },
    3,
  );
  const setUp = () => globalThis.gc?.();
  const reading = await race(
    {
      ours: { setUp, run: () => records.find() },
      theirs: { setUp, run: () => bare.find().sort({ _id: 1 }).toArray() },
    },
    5,
  );
  const common = { unit: 'ms', peer: 'bare driver', atMost: 1.3 };
  return [
    { job: `createMany, ${figure(SIZE)} records`, ...writing, ...common },
    { job: `find, ${figure(SIZE)} records`, ...reading, ...common },
  ];
}

async function countPopulateQueries(connection) {
  const Shop = compile({ name: 'String' }, 'Shop');
  const Buyer = compile({ name: 'String' }, 'Buyer');
  const Sale = compile({ shop: Shop, buyer: Buyer }, 'Sale');
  const store = await openMongoStore(connection, Sale);
  const blanks = Array.from({ length: 1000 }, () => ({}));
  const shops = await store.collection(Shop).createMany(blanks);
  const buyers = await store.collection(Buyer).createMany(blanks);
  await store.collection(Sale).createMany(shops.map((shop, index) => ({ shop, buyer: buyers[index] })));

  let commands = 0;
  connection.getClient().on('commandStarted', () => commands++);
  const populate = ['shop', 'buyer'];
  await store.collection(Sale).find({ populate });
  const job = 'populate, 1,000 records, 2 paths';
  return { job, unit: 'queries', ours: commands - 1, peer: 'paths', theirs: populate.length, atMost: 1 };
}

/** No index leads to a reference in a map, so a removal reads the collection. It must do so only once. */
async function raceRemovals(connection) {
  const Tag = compile({}, 'Tag');
  const removalAmong = async (count) => {
    const Post = compile({ byTopic: { map: Tag } }, 'Post');
    const store = await openMongoStore(connection.useDb(`posts${count}`), Post);
    const tags = store.collection(Tag);
    const { id } = await tags.create({});
    await store.collection(Post).createMany(Array.from({ length: count }, () => ({ byTopic: { main: id } })));
    return { setUp: () => tags.create({}), run: (unused) => tags.remove(unused.id) };
  };
  const times = await race({ ours: await removalAmong(SIZE), theirs: await removalAmong(SIZE / 10) }, 3);
  const job = `remove, among ${figure(SIZE)} records with references in maps`;
  return { job, unit: 'ms', ...times, peer: 'a tenth as many', atMost: 12 };
}

const jobs = [await raceDocuments()];
if (mongodPath) {
  const server = await startMongod();
  const timed = await mongoose.createConnection(`${server.url}/timed`).asPromise();
  const watched = await mongoose
    .createConnection(`${server.url}/watched`, { monitorCommands: true })
    .asPromise();
  try {
    jobs.push(...(await raceStore(timed)), await raceRemovals(timed), await countPopulateQueries(watched));
    jobs.push(...(await raceReading(timed.useDb('reading'), SIZE)));
  } finally {
    await Promise.all([timed.close(), watched.close()]);
    await server.stop();
  }
} else {
  console.log('The store is not measured: install mongod, or set MONGOD.');
}
printRatios('Mongoose and MongoDB', jobs);
