// Get and create on loopback, against a hand-written Hono and Zod route on the same kind of store.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { printRatios, race } from '../support/report.js';

const CONNECTIONS = 16;
const REQUESTS = 4000;
const ROUNDS = 15;
const SAMPLE = JSON.stringify({
  firstName: 'Ada',
  lastName: 'Lovelace',
  email: 'ada@example.com',
  birthdate: '1815-12-10',
  age: 36,
  tags: ['maths', 'engines'],
  address: { street: '12 St James Square', city: 'London' },
});

async function start(contender) {
  const child = fork(new URL('server.js', import.meta.url), [contender, SAMPLE]);
  const [{ port, id }] = await once(child, 'message');
  const host = `Host: 127.0.0.1:${port}`;
  const body = `Content-Type: application/json\r\nContent-Length: ${SAMPLE.length}\r\n\r\n${SAMPLE}`;
  return {
    child,
    port,
    record: { ...(await (await fetch(`http://127.0.0.1:${port}/api/Contacts/${id}`)).json()), id: '' },
    get: { status: 200, message: `GET /api/Contacts/${id} HTTP/1.1\r\n${host}\r\n\r\n` },
    create: { status: 201, message: `POST /api/Contacts HTTP/1.1\r\n${host}\r\n${body}` },
  };
}

/** One request after another on a bare socket. An HTTP client would cost more than the server that is measured. */
function converse(port, { message, status }, count) {
  return new Promise((resolve, reject) => {
    const socket = connect(port, '127.0.0.1').setNoDelay().setEncoding('latin1');
    let [received, left] = ['', count];
    socket.on('error', reject).on('close', resolve).write(message);
    socket.on('data', (chunk) => {
      received += chunk;
      const length = /content-length: (\d+)/i.exec(received)?.[1];
      if (received.length !== received.indexOf('\r\n\r\n') + 4 + Number(length)) return;
      if (!received.startsWith(`HTTP/1.1 ${status}`)) return socket.destroy(new Error(received));
      received = '';
      if (--left > 0) socket.write(message);
      else socket.end();
    });
  });
}

const load = (server, job) => () =>
  Promise.all(
    Array.from({ length: CONNECTIONS }, () => converse(server.port, server[job], REQUESTS / CONNECTIONS)),
  );

const [ours, asUser, theirs] = await Promise.all(['ours', 'asUser', 'theirs'].map(start));
assert.deepEqual(ours.record, theirs.record);
assert.deepEqual(asUser.record, theirs.record);
const each = (milliseconds) => (1000 * milliseconds) / REQUESTS;
const jobs = [];
for (const job of ['get', 'create']) {
  const best = await race(
    { ours: load(ours, job), asUser: load(asUser, job), theirs: load(theirs, job) },
    ROUNDS,
  );
  // 80% of the requests per second is 1.25 times the time for each.
  const row = { unit: 'µs', peer: 'Hono and Zod', theirs: each(best.theirs), atMost: 1.25 };
  jobs.push(
    { ...row, job, ours: each(best.ours) },
    { ...row, job: `${job}, as a user`, ours: each(best.asUser) },
  );
}
printRatios('HTTP: time for each request on loopback', jobs);
for (const { child } of [ours, asUser, theirs]) child.disconnect();
