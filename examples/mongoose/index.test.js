import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { mongodPath, startMongod } from '../../test/support/mongod.js';

test.skipIf(!mongodPath)(
  'the example shows two refusals, then a customer with her transactions',
  async () => {
    const server = await startMongod();
    onTestFinished(server.stop);
    const program = fileURLToPath(new URL('index.js', import.meta.url));
    const { stdout } = await promisify(execFile)(process.execPath, [program, `${server.url}/example`]);
    const [overdrawn, misspelt, ...json] = stdout.split('\n');
    expect(overdrawn).toContain('Credit must be at least 0.');
    expect(misspelt).toContain('Email must be a valid email address.');
    expect(JSON.parse(json.join('\n'))).toMatchObject({
      name: 'Ada Lovelace',
      credit: 25,
      transactions: [{ amount: 20.5 }, { amount: 75 }],
    });
  },
);
