import { once } from 'node:events';
import { createServer } from 'node:net';
import mongoose from 'mongoose';
import { createRegistry, ValidationError } from 'omnischema';
import { describe, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../../../test/support/mongod.js';
import { hasMongod, useServer } from '../database.test.support.js';
import { openMongoStore } from '../index.js';
import { openForTest, profileReads } from './server.test.support.js';

const { compile } = createRegistry();
const { Long, Double, Decimal128, ObjectId } = mongoose.mongo;

describe('a connection that fails', () => {
  const failure = (url) => openMongoStore(url, []).catch((error) => error);
  const shown = (error) => `${error.stack} ${error.cause} ${JSON.stringify(error)}`;

  test('gives up on a server that says nothing', async () => {
    const silent = createServer((socket) => socket.resume()).listen(0, '127.0.0.1');
    await once(silent, 'listening');
    onTestFinished(() => void silent.close());
    const url = `mongodb://127.0.0.1:${silent.address().port}/?serverSelectionTimeoutMS=100`;
    expect((await failure(url)).message).toMatch(/^Cannot connect to MongoDB at .*timed out/);
  });

  test.each([
    'mongodb://ada:hunter2@',
    'mongodb://ada:hunter2%@HOST',
    'mongodb://ada:hunter2@HOST/?w=1&x',
    'pg://a:hunter2@HOST',
  ])('does not quote the URL %s', async (url) => {
    const error = await failure(url.replace('HOST', `127.0.0.1:${await freePort()}`));
    expect(error.message).toContain('URL');
    expect(shown(error)).not.toContain('hunter2');
  });

  test('needs an open connection', async () => {
    expect((await failure(mongoose.createConnection())).message).toContain('not open');
    expect(await failure(undefined)).toBeInstanceOf(TypeError);
  });
});

describe.skipIf(!hasMongod)('with a server', () => {
  const server = useServer();
  const Team = compile(
    { name: 'String', players: [{ schema: 'Player', db: { foreignKeyField: 'team' } }] },
    'Team',
  );
  const Player = compile(
    {
      name: 'String',
      goals: 'Integer',
      email: { type: 'Email', db: { unique: true } },
      team: Team,
      homes: [compile({ city: 'City' })],
    },
    'Player',
  );

  test('a wrong password is reported without being shown', async () => {
    const error = await openMongoStore(server.url().replace('//', '//ada:hunter2@'), []).catch(
      (reason) => reason,
    );
    expect(error.message).toMatch(/^Cannot connect to MongoDB at [\d.:]+: Authentication failed/);
  });

  test("a store and a model share a collection, and closing the store leaves the model's connection open", async () => {
    const Players = await server.model(Player);
    const store = await openMongoStore(Players.db, Player);
    const team = await store.collection(Team).create({ name: 'Reds' });
    const { id } = await Players.create({ name: 'Ada', team });
    expect(await store.collection(Player).update(id, { goals: 1 })).toMatchObject({
      team: team.id,
      _version: 1,
    });
    await store.close();
    const player = await Players.findById(id).populate('team');
    expect([(await player.save()).goals, player.team.name]).toEqual([1, 'Reds']);
    expect(await Players.syncIndexes()).toEqual([]);
  });

  test('a collection that plain Mongoose wrote opens, and an update loses nothing of it', async () => {
    const connection = server.connect();
    const email = { type: String, unique: true, sparse: true };
    const team = { type: ObjectId, index: true };
    const plain = new mongoose.Schema({
      name: String,
      email,
      team,
      homes: [{ city: String, floor: Number }],
    });
    const Plain = connection.model('Plain', plain, 'Player');
    await Plain.init();
    const homes = [{ city: 'Bath', floor: 2 }, { city: 'Hull' }];
    const { id } = await Plain.create({ name: 'Ada', email: 'Ada@example.com', homes });
    const extra = {
      whole: new Double(2),
      long: Long.fromInt(3),
      sum: Decimal128.fromString('1.10'),
      id: 'theirs',
    };
    await Plain.collection.updateOne({}, { $set: extra });
    const read = () => Plain.collection.findOne({}, { promoteValues: false });
    const before = await read();

    const players = (await openForTest(connection, Player)).collection(Player);
    const record = { id, name: 'Ada', email: 'Ada@example.com', homes: [{ city: 'Bath' }, { city: 'Hull' }] };
    expect(await players.find({ where: { email: 'ada@example.com', _version: 0 } })).toEqual([
      { ...record, _version: 0 },
    ]);
    await players.update(id, { name: 'Lady Ada', homes: { 0: { city: 'York' } } }, { version: 0 });
    const [first, second] = before.homes;
    const _version = new mongoose.mongo.Int32(1);
    expect(await read()).toEqual({
      ...before,
      name: 'Lady Ada',
      homes: [{ ...first, city: 'York' }, second],
      _version,
    });
    await players.update(id, { homes: [{ city: 'Hull' }] });
    expect((await read()).homes).toEqual([second]);
  });

  test('an update keeps what a program without versions wrote meanwhile', async () => {
    const connection = server.connect();
    const others = [{ $push: { homes: { city: 'Hull' } }, $set: { name: 'Kim' } }];
    const beforeWrite = async ({ action }) => {
      if (action === 'update' && others.length > 0)
        await connection.collection('Player').updateOne({}, others.pop());
    };
    const players = (await openForTest(connection, Player, { beforeWrite })).collection(Player);
    const { id } = await players.create({ name: 'Ada', homes: [{ city: 'Bath' }] });
    const homes = [{ city: 'York' }, { city: 'Hull' }];
    expect(await players.update(id, { homes: { 0: { city: 'York' } } })).toMatchObject({
      name: 'Kim',
      homes,
    });
  });

  test('records that already break a unique index are named as the reason not to open', async () => {
    const connection = server.connect();
    await connection
      .collection('Player')
      .insertMany([{ email: 'a@example.com' }, { email: 'A@example.com' }]);
    await expect(openMongoStore(connection, Player)).rejects.toThrow(
      'Player: stored records repeat a value of email',
    );
  });

  test('50 writers, each with a store of its own, lose nothing of one record', async () => {
    const Tally = compile({ marks: { map: 'Integer' } }, 'Tally');
    const connection = server.connect();
    const writers = [];
    while (writers.length < 50) writers.push((await openForTest(connection, Tally)).collection(Tally));
    const { id } = await writers[0].create({});
    await Promise.all(
      writers.map((tallies, index) => tallies.update(id, { marks: { [`w${index}`]: index } })),
    );
    const marks = Object.fromEntries(writers.map((_, index) => [`w${index}`, index]));
    expect(await writers[0].get(id)).toEqual({ id, _version: 51, marks });
  });

  test('populate makes one query for each path, and an Email is found by its index', async () => {
    const connection = server.connect();
    const store = await openForTest(connection, Player);
    const teams = await store.collection(Team).createMany(Array.from({ length: 150 }, () => ({})));
    const players = store.collection(Player);
    await players.createMany(teams.map((team, index) => ({ team, email: `p${index}@example.com` })));
    const reads = await profileReads(connection.db, async () => {
      expect(await players.find({ populate: ['team', 'team.players'] })).toHaveLength(150);
      expect(await players.count({ where: { email: 'P7@example.com' } })).toBe(1);
    });
    expect(reads.map(({ docsExamined }) => docsExamined)).toEqual([150, 150, 150, 1, 1]);
  });

  test.each([
    ['a\ud800', 'half of a surrogate pair'],
    [{ 'a\0': 1 }, 'a key with a NUL'],
    [{ _bsontype: 'Long' }, '"_bsontype"'],
    [{ $ref: 'a', $id: 1 }, '"$ref" and "$id"'],
    [[new Map()], 'an instance of a class'],
    [1n, 'a bigint'],
    ['x'.repeat(2 ** 24), 'more than 16 MiB'],
  ])('what would not come back as it went in is refused (%#)', async (value, reason) => {
    const Box = compile({ value: 'Any' }, 'Box');
    const writing = (await openForTest(server.connect(), Box)).collection(Box).create({ value });
    await expect(writing).rejects.toThrow(ValidationError);
    await expect(writing).rejects.toThrow(reason);
  });

  test('a list may be named like a member of Object', async () => {
    const Odd = compile({ toString: [compile({ a: 'Integer' })] }, 'Odd');
    const odds = (await openForTest(server.url(), Odd)).collection(Odd);
    const created = await odds.create({ toString: [{ a: 1 }] });
    expect(await odds.get(created.id)).toEqual(created);
  });
});
