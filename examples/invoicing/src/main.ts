import { randomBytes } from 'node:crypto';
import { folderStorage, memoryStorage } from 'omnischema/files';
import { serve } from 'omnischema/http';
import { createInvoicing } from './app.js';
import { openDatabase } from './database.js';
import { addDemoData, DEMO_PASSWORD } from './demo-data.js';
import { User } from './schemas.js';

const { DATABASE_URL, FILES = 'output/files', PORT = '3000', SESSION_SECRET } = process.env;

const store = await (DATABASE_URL
  ? openDatabase(DATABASE_URL, folderStorage(FILES))
  : openDatabase('nedb://memory', memoryStorage()));

if ((await store.collection(User).count()) === 0) {
  await addDemoData(store);
  console.log(`Sign in as owner@example.com or seller@example.com, with the password "${DEMO_PASSWORD}".`);
}

// Without a secret of your own, a restart signs everybody out, and each process has its own sessions.
const app = await createInvoicing(store, SESSION_SECRET ?? randomBytes(32).toString('hex'));
const { url } = await serve(app, { port: Number(PORT) });
console.log(`Invoicing is at ${url}`);
