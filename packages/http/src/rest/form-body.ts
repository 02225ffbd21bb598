import { type DataRecord, isPlainObject, type Schema, type StoredFile, ValidationError } from 'omnischema';
import { isFile, itemOf } from 'omnischema/fields';
import { readChunks } from '../protocol/body.js';
import { type FilePart, readMultipart } from '../protocol/multipart.js';
import { invalid, Problem } from '../protocol/problem.js';
import type { RequestContext } from '../resources/request-context.js';
import { plainViews } from '../resources/views.js';
import { putParts } from './form-parts.js';
import { pathOf, readPartName, refusePart } from './part-names.js';

/** The part that holds JSON, into which the other parts are put. */
const DATA_PART = '$data';

export type InputView = 'create' | 'update';

function parseData(text: string): DataRecord {
  try {
    const data: unknown = JSON.parse(text);
    if (isPlainObject(data)) return data;
  } catch {
    // The parser's own message quotes the text, which may hold a password.
  }
  throw new Problem(400, `The part ${DATA_PART} is not a JSON object.`);
}

/**
 * Gives `write` the record or patch that a multipart body spells, with its files staged in the store. They are
 * discarded unless `write` succeeds.
 */
export async function withFormBody<Result>(
  context: RequestContext,
  schema: Schema,
  viewName: InputView,
  write: (body: unknown) => Promise<Result>,
): Promise<Result> {
  const { maxBodySize, translate } = context.settings;
  const view = plainViews(schema, viewName);
  const collection = context.opened(schema);
  const staged: StoredFile[] = [];
  let hasDataFile = false;

  /** Many clients send a part of JSON as a file. */
  async function readData(file: FilePart): Promise<string> {
    if (hasDataFile) refusePart([DATA_PART], 'It is given twice.');
    hasDataFile = true;
    return Buffer.from(await readChunks(file.stream(), maxBodySize)).toString();
  }

  /** The record's subtype may come in a later part, so the write checks the file against that. */
  async function stage(name: string, file: FilePart): Promise<StoredFile> {
    const steps = readPartName(view.root, name);
    const path = pathOf(steps);
    if (!steps.at(-1)?.fields.map(itemOf).some(isFile)) refusePart(path, 'No field takes a file here.');
    try {
      const kept = await collection.stageFile(path.join('.'), file, { translate });
      staged.push(kept);
      return kept;
    } catch (error) {
      // The store cannot tell a dot within a key from one between two.
      throw error instanceof ValidationError
        ? invalid(error.issues.map((issue) => ({ ...issue, path })))
        : error;
    }
  }

  try {
    const parts = await readMultipart<StoredFile | string>(context.request, {
      maxSize: maxBodySize,
      keep: (name, file) => (name === DATA_PART ? readData(file) : stage(name, file)),
    });
    const text = (wanted: string): string | undefined =>
      parts.find(([name]) => name === wanted)?.[1] as string;
    const others = parts.filter(([name]) => name !== DATA_PART);
    if (parts.length - others.length > 1) refusePart([DATA_PART], 'It is given twice.');
    const data = parseData(text(DATA_PART) ?? '{}');
    const kind = view.kindOf({ _type: text('_type'), ...data });
    putParts(kind, data, others, { isPatch: viewName === 'update', translate });
    return await write(data);
  } catch (error) {
    // Whatever is left over can be swept, and the refusal matters more.
    await Promise.allSettled(staged.map((file) => collection.discardFile(file)));
    throw error;
  }
}
