import { inflateSync } from 'node:zlib';
import { compile } from 'omnischema';
import { expect, test } from 'vitest';
import { mock } from '../index.js';

const fileOf = (spec: object) =>
  mock(compile({ file: { required: true, ...spec } } as {}), { seed: 1 }) as { file: File };

test('an Image is a PNG, and the same under a seed', async () => {
  const [one, other] = await Promise.all(
    [0, 1].map(async () => Buffer.from(await fileOf({ type: 'Image' }).file.arrayBuffer())),
  );
  expect(one).toEqual(other);
  expect([...inflateSync(one!.subarray(one!.indexOf('IDAT') + 4))]).toEqual([0, 0]);
});

test('a File is of a type that its field accepts, and within its size', () => {
  const typeOf = (validation: object) => fileOf({ type: 'File', validation }).file.type;
  expect([typeOf({}), typeOf({ accept: ['text/*'] }), typeOf({ accept: ['image/*'], maxSize: 50 })]).toEqual([
    'application/pdf',
    'text/plain',
    'image/gif',
  ]);
  expect(() => typeOf({ accept: ['video/mp4'] })).toThrow('Give an override');
});

test('a mock is not a removed record', () => {
  expect(mock(compile({ name: 'String' }, { db: { softDelete: true } }))).not.toHaveProperty('deletedAt');
});
