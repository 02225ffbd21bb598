import assert from 'node:assert/strict';
import { compile } from 'omnischema';
import { folderStorage, s3Storage } from 'omnischema/files';
import { openNedbStore } from 'omnischema/nedb';

const SIZE = 1_000_000_000;
const CHUNK_SIZE = 62_500;

async function* stream() {
  for (let sent = 0; sent < SIZE; sent += CHUNK_SIZE) yield Buffer.alloc(CHUNK_SIZE, sent);
}

const [kind, options] = process.argv.slice(2);
const Video = compile({ film: { type: 'File', validation: { maxSize: SIZE } } }, 'Video');
const files = { folderStorage, s3Storage }[kind](JSON.parse(options));
const videos = (await openNedbStore('nedb://memory', Video, { files })).collection(Video);

const { id } = await videos.create({ film: await videos.stageFile('film', { name: 'film', stream }) });
let received = 0;
for await (const chunk of await videos.openFile(id, 'film')) received += chunk.length;
assert.equal(received, SIZE);
await videos.remove(id);
console.log((process.resourceUsage().maxRSS * 1024) / 1e6);
