import { createRegistry } from 'omnischema';
import { expect, onTestFinished, test } from 'vitest';
import { mongodPath, startMongod } from '../../../test/support/mongod.js';
import { connect, plugin } from './index.js';

test.skipIf(!mongodPath)('the same classes work on MongoDB', async () => {
  const server = await startMongod();
  onTestFinished(server.stop);
  plugin();
  const { compile } = createRegistry();
  const Team = compile({ name: 'String' }, 'Team').getCamoClass();
  const Player = compile(
    { email: { type: 'Email', db: { unique: true } }, team: { schema: 'Team' } },
    'Player',
  ).getCamoClass();

  const database = await connect(`${server.url}/camo`);
  const team = await Team.create({ name: 'Reds' }).save();
  const { _id } = await Player.create({ email: 'pat@example.com', team }).save();
  await expect(Player.create({ email: 'Pat@example.com' }).save()).rejects.toThrow(/already in use/);
  expect(await Player.findOneAndUpdate({ _id }, { email: 'kim@example.com' })).toMatchObject({
    team: { name: 'Reds' },
  });
  expect([await Player.deleteMany(), await team.delete()]).toEqual([1, 1]);
  await database.close();
});
