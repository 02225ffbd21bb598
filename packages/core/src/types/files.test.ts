import { compile, createRegistry, deserialize, serialize } from 'omnischema';
import { encodeStored, isFile } from 'omnischema/fields';
import { expect, test, vi } from 'vitest';

const Note = compile(
  { file: { type: 'File', validation: { maxSize: 1500, accept: ['text/*'] } }, photo: 'Image' },
  'Note',
);
const stored = { key: 'k', name: 'a.csv', type: 'text/csv', size: 3 };
const messageFor = (record, schema = Note) => schema.safeParse(record).issues?.[0].message;

test('a stored file is copied with its four keys, and a web File passes as it is', () => {
  expect(Note.parse({ file: { ...stored, url: 'elsewhere' } })).toEqual({ file: stored });
  const file = new File(['abc'], 'a.exe', { type: 'application/x-msdownload' });
  expect(Note.parse({ file }).file).toBe(file);
});

test.each([
  [{ file: 'a.csv' }, 'File must be a file.'],
  [{ file: { ...stored, size: -1 } }, 'File must be a file.'],
  [{ file: { ...stored, size: 1501 } }, 'File must be at most 1.5 kB.'],
  [{ file: new File([new Uint8Array(1501)], 'a') }, 'File must be at most 1.5 kB.'],
  [{ file: { ...stored, type: 'textual/x' } }, 'File must be a file of the type text/*.'],
  [{ photo: { ...stored, type: 'image/png', size: 25_000_001 } }, 'Photo must be at most 25 MB.'],
])('case %# is refused, by a serialised copy too', (record, message) => {
  expect([messageFor(record), messageFor(record, deserialize(serialize(Note)).Note)]).toEqual([
    message,
    message,
  ]);
});

test('an Image is no SVG', () => {
  expect(Note.is({ photo: { ...stored, type: 'image/svg+xml' } })).toBe(false);
});

test('a web File is never stored in place of its content', () => {
  expect(() => encodeStored(Note.root, { file: new File([], 'a') })).toThrow('the option "files"');
});

test('a program may have an Image type of its own', () => {
  const registry = createRegistry();
  registry.defineStringType('Image');
  const Post = registry.compile({ image: 'Image' });
  expect([Post.is({ image: 'cat.png' }), isFile(Post.getField('image'))]).toEqual([true, false]);
});

test('toJSONValue writes a stored file, and refuses whatever JSON would empty', () => {
  expect(Note.toJSONValue({ file: stored })).toEqual({ file: stored });
  const dropped = Object.assign(new File(['abc'], 'a.txt'), { path: './a.txt' });
  expect(() => Note.toJSONValue({ file: dropped })).toThrow('JSON cannot hold the content of a File.');
  class Sealed {
    #amount = 1;
    get amount() {
      return this.#amount;
    }
  }
  const Bag = compile({ any: 'Any' });
  for (const value of [new Blob(['a']), new Map([[1, 2]]), new Set([1]), new Sealed()]) {
    for (const record of [{ any: value }, { any: [{ inner: value }] }, { undeclared: value }])
      expect(() => Bag.toJSONValue(record)).toThrow(value.constructor.name);
  }
  expect(Bag.toJSONValue({ any: [/a/i] })).toEqual({ any: ['/a/i'] });
  const kept = { any: [{}, [], new URL('https://a.example/'), new Date(0), Object(1), null] };
  expect(Bag.toJSONValue(kept)).toEqual(JSON.parse(JSON.stringify(kept)));
});

test('the limits of a file are reported on any other field, such as a list of files', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  compile({ each: [{ type: 'File', validation: { maxSize: 9 } }] });
  expect(warn).not.toHaveBeenCalled();
  compile({ all: { type: ['File'], validation: { maxSize: 9 } } });
  expect(warn.mock.calls).toEqual([[expect.stringContaining('all: "validation.maxSize" has no effect')]]);
  warn.mockRestore();
});

test('a serialised file field has version 2, and leaves nothing out', () => {
  expect(serialize(compile({ file: 'File' }))).toMatchObject({ version: 2, leftOut: [] });
});

test('toJSONValue writes an instance whose content is public, whatever its tag', () => {
  class Point {
    x = 1;
    get [Symbol.toStringTag]() {
      return 'Point';
    }
  }
  const written = compile({ any: 'Any' }).toJSONValue({ any: [new Point(), Uint8Array.of(7)] });
  expect(written).toEqual({ any: [{ x: 1 }, { 0: 7 }] });
});
