import {
  compileValue,
  createIssue,
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  type Schema,
  setOwn,
  type StoredFile,
} from 'omnischema';
import { childField, fieldAt, isFile, itemOf } from 'omnischema/fields';
import { readChunks } from '../protocol/body.js';
import { type FilePart, readMultipart } from '../protocol/multipart.js';
import { invalid, Problem } from '../protocol/problem.js';
import { familyOf } from '../resources/families.js';
import type { RequestContext } from '../resources/request-context.js';
import { plainViews } from '../resources/views.js';

/** The part that holds JSON, into which the other parts are put. */
const DATA_PART = '$data';
const MAX_PART_DEPTH = 32;

export type InputView = 'create' | 'update';

function refusePart(name: string, message: string): never {
  throw invalid([createIssue({ label: name }, 'unknown', name.split('.'), { message })]);
}

function parseData(text: string): DataRecord {
  try {
    const data: unknown = JSON.parse(text);
    if (isPlainObject(data)) return data;
  } catch {
    // The parser's own message quotes the text, which may hold a password.
  }
  throw new Problem(400, `The part ${DATA_PART} is not a JSON object.`);
}

/** Text is read by its field's type. What cannot be read stays, for the validation to refuse. */
function readText(field: Field | undefined, text: string): unknown {
  if (field?.kind !== 'scalar' || field.type.jsType === 'String') return text;
  const result = compileValue(field).safeParse(text, { convert: true });
  return result.success ? (result.data ?? null) : text;
}

/** A part that is named after a list adds an item to it. One that names a position in a patch changes that row alone. */
function putPart(
  root: Field,
  data: DataRecord,
  view: InputView,
  [name, part]: [string, string | StoredFile],
): void {
  const keys = name.split('.');
  if (keys.length > MAX_PART_DEPTH) refusePart(name, `A part's name has at most ${MAX_PART_DEPTH} steps.`);
  let field: Field | undefined = root;
  let holder: object = data;
  for (const [index, key] of keys.entries()) {
    if (Array.isArray(holder) && !(/^\d+$/.test(key) && Number(key) <= holder.length))
      refusePart(name, 'The positions in a list count from 0, with no gaps.');
    field &&= childField(field, key, holder);
    const present = getOwn(holder, key) ?? undefined;
    const isLast = index === keys.length - 1;
    if (isLast && field?.kind !== 'list') {
      if (present !== undefined) refusePart(name, 'It is given twice.');
      return setOwn(holder, key, typeof part === 'string' ? readText(field, part) : part);
    }
    const inner = present ?? (field?.kind === 'list' && (isLast || view === 'create') ? [] : {});
    if (typeof inner !== 'object' || (isLast && !Array.isArray(inner)))
      refusePart(name, 'It is given twice.');
    setOwn(holder, key, inner);
    holder = inner;
  }
  (holder as unknown[]).push(typeof part === 'string' ? readText(field && itemOf(field), part) : part);
}

/**
 * Gives `write` the record or patch that a multipart body spells, with its files staged in the store. They are
 * discarded unless `write` succeeds.
 */
export async function withFormBody<Result>(
  context: RequestContext,
  schema: Schema,
  view: InputView,
  write: (body: unknown) => Promise<Result>,
): Promise<Result> {
  const { maxBodySize, translate } = context.settings;
  const collection = await context.collection(schema);
  const staged: StoredFile[] = [];

  let hasDataFile = false;

  /** Many clients send a part of JSON as a file. */
  async function readData(file: FilePart): Promise<string> {
    if (hasDataFile) refusePart(DATA_PART, 'It is given twice.');
    hasDataFile = true;
    return Buffer.from(await readChunks(file.stream(), maxBodySize)).toString();
  }

  async function stage(name: string, file: FilePart): Promise<StoredFile | string> {
    if (name === DATA_PART) return readData(file);
    const takesFile = (kind: Schema): boolean => {
      const field = fieldAt(plainViews(kind, view).root, name.split('.'));
      return field !== undefined && isFile(itemOf(field));
    };
    if (!familyOf(schema).some(takesFile)) refusePart(name, 'No field takes a file here.');
    // The record's kind may come in a later part, so the write checks the file against that.
    const kept = await collection.stageFile(name, file, { translate });
    staged.push(kept);
    return kept;
  }

  try {
    const parts = await readMultipart(context.request, { maxSize: maxBodySize, keep: stage });
    const text = (wanted: string): string | undefined =>
      parts.find(([name]) => name === wanted)?.[1] as string;
    const data = parseData(text(DATA_PART) ?? '{}');
    const { root } = schema.kindOf({ _type: text('_type'), ...data });
    const others = parts.filter(([name]) => name !== DATA_PART);
    if (parts.length - others.length > 1) refusePart(DATA_PART, 'It is given twice.');
    for (const part of others) putPart(root, data, view, part);
    return await write(data);
  } catch (error) {
    // Whatever is left over can be swept, and the refusal matters more.
    await Promise.allSettled(staged.map((file) => collection.discardFile(file)));
    throw error;
  }
}
