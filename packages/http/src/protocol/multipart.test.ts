import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type FilePart, readMultipart } from './multipart.js';

const asText = async (_: string, file: FilePart) =>
  `${file.name}: ${await new Response(file.stream()).text()}`;
const TYPE = { 'content-type': 'multipart/form-data; boundary=B' };
const head = (name: string, file?: string) =>
  `--B\r\nContent-Disposition: form-data; name="${name}"${file === undefined ? '' : `; filename="${file}"`}\r\n\r\n`;
const post = (body, headers?) =>
  new Request('http://localhost/', { method: 'POST', body, headers, duplex: 'half' });

/** A body that begins with `start` and never ends, and a count of the bytes that were taken of it. */
function endless(start: string) {
  const taken = { bytes: 0 };
  const stream = new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.from(start)),
    pull(controller) {
      taken.bytes += 2 ** 16;
      controller.enqueue(Buffer.alloc(2 ** 16, 'x'));
    },
  });
  return { request: post(stream, TYPE), taken };
}

test('texts and files come in order, and only the texts count against the limit', async () => {
  const form = new FormData();
  form.append('größe', 'één');
  form.append('photo', new File(['x'.repeat(500_000)], 'a "b" ü.txt'));
  form.append('note', '');
  form.append('photo', new File([], 'empty.txt'));
  expect(await readMultipart(post(form), { maxSize: 100, keep: asText })).toEqual([
    ['größe', 'één'],
    ['photo', `a "b" ü.txt: ${'x'.repeat(500_000)}`],
    ['note', ''],
    ['photo', 'empty.txt: '],
  ]);
});

test('an empty file input and a file that is passed over leave the rest of the form whole', async () => {
  const body = `${head('none', '')}\r\n${head('big', 'b')}${'x'.repeat(900_000)}\r\n${head('note')}kept\r\n--B--`;
  const keep = async (_: string, file: FilePart) => {
    const reader = file.stream().getReader();
    await reader.read();
    return reader.cancel();
  };
  const read = (maxSkipped: number) => readMultipart(post(body, TYPE), { maxSize: 100, keep, maxSkipped });
  expect(await read(1e6)).toEqual([['note', 'kept']]);
  await expect(read(1000)).rejects.toMatchObject({ status: 413 });
});

test.each([
  ['a text', head('note')],
  ['a preamble', ''],
  ['a header', '--B\r\nName: '],
  ['an epilogue', `${head('note')}\r\n--B--\r\n`],
])('%s without end is cut off', async (_, start) => {
  const { request, taken } = endless(start);
  await expect(readMultipart(request, { maxSize: 1000, keep: asText })).rejects.toMatchObject({
    status: 413,
  });
  expect(taken.bytes).toBeLessThan(1e6);
});

test('a refusal of a file ends the reading at once', async () => {
  const { request, taken } = endless(head('photo', 'a'));
  const keep = () => Promise.reject(new Error('Refused.'));
  await expect(readMultipart(request, { maxSize: 1000, keep })).rejects.toThrow('Refused.');
  expect(taken.bytes).toBeLessThan(1e6);
});

test('too many files are refused', async () => {
  const body = `${`${head('photo', 'a')}x\r\n`.repeat(101)}--B--`;
  await expect(readMultipart(post(body, TYPE), { maxSize: 1e6, keep: asText })).rejects.toThrow(
    'at most 100',
  );
});

test('a form that breaks off anywhere is a 400, and one in any pieces is read alike', async () => {
  const body = `${head('a')}one\r\n${head('b', 'b.txt')}two\r\n${head('c')}three\r\n--B--`;
  const read = (...pieces: string[]) =>
    readMultipart(post(ReadableStream.from(pieces.map((piece) => Buffer.from(piece))), TYPE), {
      maxSize: 1000,
      keep: asText,
    });
  const whole = await read(body);
  expect(whole).toHaveLength(3);
  const holds = async (cut: number) => {
    await expect(read(body.slice(0, cut))).rejects.toMatchObject({ status: 400 });
    expect(await read(body.slice(0, cut), body.slice(cut))).toEqual(whole);
  };
  await fc.assert(fc.asyncProperty(fc.nat(body.length - 1), holds), { seed: 1, numRuns: 300 });
  const noBoundary = post(body, { 'content-type': 'multipart/form-data' });
  await expect(readMultipart(noBoundary, { maxSize: 1000, keep: asText })).rejects.toMatchObject({
    status: 400,
  });
});
