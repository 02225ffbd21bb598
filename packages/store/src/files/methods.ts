import type { StoredFile } from 'omnischema';
import { readId } from 'omnischema/conditions';
import type { FileContent, FileStorage, OpenFileOptions, Upload, WriteOptions } from '../contract.js';
import { forbidden } from '../policies/checks.js';
import { permissionsOf } from '../policies/permissions.js';
import { readCount } from '../query/arguments.js';
import type { Source } from '../source.js';
import { NotFoundError } from '../support/errors.js';
import { refuse } from '../support/refusals.js';
import { keeperOf } from './attach.js';
import { fileFieldsAt } from './fields.js';
import { isStaged, newStagedKey } from './keys.js';
import { receive } from './receive.js';
import { filesIn } from './values.js';

function readPath(path: unknown): string {
  if (typeof path !== 'string') refuse(['path'], 'type', "Give the path of a file, such as 'lines.0.photo'.");
  return path;
}

/** The bytes of a file from `start` up to `end`, or `undefined` if the storage has no such file. */
async function readContent(
  storage: FileStorage,
  { key, size }: StoredFile,
  { start = 0, end = size }: OpenFileOptions,
): Promise<ReadableStream<Uint8Array> | undefined> {
  if (start === 0 && end >= size) return (await storage.get(key))?.stream;
  const range = { start, end: Math.min(end, size) };
  const length = range.end - start;
  if (length <= 0) return new Blob([]).stream();
  const content = await storage.get(key, range);
  if (!content || content.size === length) return content?.stream;
  await content.stream.cancel();
  throw new Error(
    `The storage gave ${content.size} bytes for a range of ${length}. Its "get" must honour the range.`,
  );
}

export async function openFile(
  source: Source,
  id: unknown,
  path: unknown,
  { start, end }: OpenFileOptions,
): Promise<FileContent> {
  const wanted = readPath(path);
  const range = { start: readCount('start', start), end: readCount('end', end) };
  const { storage } = keeperOf(source.engine);
  const known = readId(source.schema, id);
  let gone: string | undefined;
  // The file may be replaced between the two reads, and then the record names its successor.
  for (;;) {
    const [row] =
      known === undefined ? [] : await source.engine.transactions.read(() => source.rowsWithId(known));
    const place =
      row && filesIn(source.schema, source.present(row)).find((each) => each.path.join('.') === wanted);
    const file = place?.file as StoredFile | undefined;
    if (!file) throw new NotFoundError(`${source.schema.label} has no record with this id and such a file.`);
    if (file.key === gone) throw new NotFoundError('The content of this file is missing from the storage.');
    const stream = await readContent(storage, file, range);
    if (stream) return Object.assign(stream, { file });
    gone = file.key;
  }
}

export async function stageFile(
  source: Source,
  given: unknown,
  upload: Upload,
  { translate = source.schema.options.translate }: WriteOptions,
): Promise<StoredFile> {
  const steps = readPath(given).split('.');
  const path = steps.map((step) => (/^(?:0|[1-9]\d*)$/.test(step) ? Number(step) : step));
  if (typeof upload?.name !== 'string' || typeof upload.stream !== 'function')
    refuse(['upload'], 'type', 'Give a File, or an object with a name and a stream method.');
  const { create, update, unwritable } = permissionsOf(source);
  if (!create && !update) throw forbidden(source, 'create');
  const [field, ...alternatives] = fileFieldsAt(source.kinds, steps);
  if (!field || !source.mayRead(String(path[0])))
    refuse(path, 'unknown', 'This is not a field that takes a file.');
  if (unwritable.includes(String(path[0]))) throw forbidden(source, update ? 'update' : 'create');
  const { storage } = keeperOf(source.engine);
  const key = newStagedKey();
  return receive(upload, key, { field, alternatives, path, translate }, (content) =>
    storage.put(key, content),
  );
}

export async function discardFile({ engine }: Source, staged: StoredFile): Promise<void> {
  if (typeof staged?.key !== 'string' || !isStaged(staged.key))
    refuse(
      ['key'],
      'rule',
      'Only a staged file can be discarded. A kept one goes when its record gives it up.',
    );
  await keeperOf(engine).storage.delete(staged.key);
}
