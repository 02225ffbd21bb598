// A process with a store of its own, which does what the test sends it.
import { Account, openBank, Transfer } from './bank.js';

const store = await openBank(process.argv[2]);

/** It reads and then writes what it has worked out, which is how updates get lost. */
function transfer(from, to, amount) {
  return store.transaction(async (tx) => {
    const accounts = tx.collection(Account);
    const created = await tx.collection(Transfer).create({ from, to, amount });
    await accounts.update(to, { balance: (await accounts.get(to)).balance + amount });
    await accounts.update(from, { balance: (await accounts.get(from)).balance - amount });
    return created;
  });
}

async function transferForEver(ids) {
  for (;;) {
    const from = Math.floor(Math.random() * ids.length);
    const to = (from + 1 + Math.floor(Math.random() * (ids.length - 1))) % ids.length;
    try {
      process.send({
        transferred: (await transfer(ids[from], ids[to], 1 + Math.floor(Math.random() * 60))).id,
      });
    } catch (error) {
      if (error.issues?.[0].code !== 'min') throw error;
    }
  }
}

function call({ schema, method, parameters, inTransaction }) {
  const collection = store.collection(store.schemas.find(({ collectionName }) => collectionName === schema));
  const run = () => collection[method](...parameters);
  return (inTransaction ? store.transaction(run) : run()).then(
    () => 'done',
    (error) => (['ValidationError', 'ConflictError'].includes(error.name) ? 'refused' : error.stack),
  );
}

process.on('message', async ({ accounts, calls }) => {
  if (accounts) await Promise.all([transferForEver(accounts), transferForEver(accounts)]);
  else process.send({ outcomes: await Promise.all(calls.map(call)) });
});
process.on('disconnect', () => process.exit());
process.send({ isReady: true });
