// One gigabyte up and down through the API, and the server's peak memory after each.
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { json } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { outcome, printTable } from '../support/report.js';

const SIZE = 1e9;
const MOST_MEGABYTES = 200;
const CHUNK = randomBytes(1e5);

const folder = mkdtempSync(join(tmpdir(), 'uploads-'));
const server = fork(new URL('server.js', import.meta.url), [folder]);
const [port] = await once(server, 'message');
const url = `http://127.0.0.1:${port}/api/Films`;

async function upload(field) {
  let sent = 0;
  function* body() {
    yield `--B\r\nContent-Disposition: form-data; name="${field}"; filename="reel"\r\n\r\n`;
    for (; sent < SIZE; sent += CHUNK.length) yield CHUNK;
    yield '\r\n--B--';
  }
  const outgoing = request(url, {
    method: 'POST',
    headers: { 'content-type': 'multipart/form-data; boundary=B' },
  });
  Readable.from(body()).pipe(outgoing);
  const [response] = await once(outgoing, 'response');
  const answer = { status: response.statusCode, sent, body: await json(response) };
  outgoing.destroy();
  return answer;
}

/** The pause shows whether the server reads on while nobody takes what it sends. */
async function download(id) {
  const [response] = await once(request(`${url}/${id}/files/reel`).end(), 'response');
  await setTimeout(2000);
  let received = 0;
  for await (const chunk of response) received += chunk.length;
  return received;
}

const rows = [];
async function note(job, bytes) {
  server.send('memory');
  const megabytes = (await once(server, 'message'))[0] / 1e6;
  rows.push([job, bytes / 1e6, megabytes, `under ${MOST_MEGABYTES}: ${outcome(megabytes < MOST_MEGABYTES)}`]);
}

try {
  await note('Idle', 0);
  const { body } = await upload('reel');
  assert.equal(body.reel?.size, SIZE);
  await note('Upload', SIZE);
  assert.equal(await download(body.id), SIZE);
  await note('Download', SIZE);
  const refused = await upload('poster');
  assert.equal(refused.status, 422);
  await note('Upload to a field of 25 MB, until it is refused', refused.sent);
  printTable('HTTP: a file of 1 GB', ['Job', 'MB sent', "The server's peak MB", 'Target'], rows);
} finally {
  server.disconnect();
  rmSync(folder, { recursive: true });
}
