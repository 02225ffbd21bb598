import model from '@seald-io/nedb/lib/model.js';
import { type DataRecord, isPlainObject } from 'omnischema';
import type { Id, Row } from 'omnischema/store';
import { copyValue } from '../memory/values.js';

/** Begins each key or id that NeDB could not hold as it is. */
const ESCAPE = '~~';
const UNSAFE_KEY = /^(?:\$|~~|__proto__$)|\./;

/** Other programs may have written a key `id` of their own, which then travels as an undeclared key. */
const FOREIGN_ID = '\0id';

export type Document = DataRecord & { _id: Id };

function escapeKey(key: string): string {
  return UNSAFE_KEY.test(key) ? ESCAPE + key.replaceAll('%', '%25').replaceAll('.', '%2E') : key;
}

function unescapeKey(key: string): string {
  return key.startsWith(ESCAPE)
    ? key.slice(ESCAPE.length).replaceAll('%2E', '.').replaceAll('%25', '%')
    : key;
}

/** On loading, NeDB would lose a document whose id is 0 or `__proto__`. */
function documentId(id: Id): Id {
  const isUnsafe = id === 0 || id === '__proto__' || String(id).startsWith(ESCAPE);
  return isUnsafe ? ESCAPE + JSON.stringify(id) : id;
}

function toDocument(row: Row): Document {
  const { id, _id: ownField, [FOREIGN_ID]: foreignId, ...fields } = copyValue(row, escapeKey);
  const document: Document = { _id: documentId(id), ...fields };
  if (ownField !== undefined) document[`${ESCAPE}_id`] = ownField;
  if (foreignId !== undefined) document.id = foreignId;
  return document;
}

export function toRow({ _id, _version, id: foreignId, ...fields }: Document): Row {
  const id = String(_id).startsWith(ESCAPE) ? (JSON.parse(String(_id).slice(ESCAPE.length)) as Id) : _id;
  return {
    id,
    _version: Number.isSafeInteger(_version) ? (_version as number) : 0,
    ...copyValue(fields, unescapeKey),
    ...(foreignId !== undefined && { [FOREIGN_ID]: copyValue(foreignId) }),
  };
}

/** NeDB's reader takes these characters for line ends, and JSON leaves them as they are. */
function escapeLineEnds(line: string): string {
  return line.replace(
    /[\x85\u2028\u2029]/g,
    (end) => `\\u${end.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export const rowLine = (row: Row): string => escapeLineEnds(model.serialize(toDocument(row)));

export const removalLine = (id: Id): string =>
  escapeLineEnds(model.serialize({ $$deleted: true, _id: documentId(id) }));

/** `undefined` for a line that is damaged. */
export function readLine(line: string): Document | undefined {
  try {
    const document = model.deserialize(line);
    return isPlainObject(document) ? (document as Document) : undefined;
  } catch {
    return undefined;
  }
}

/** Keeps `entry` as what stands for a line's record, unless the line removes it. */
export function replay<Entry>({ _id, $$deleted }: Document, standing: Map<Id, Entry>, entry: Entry): void {
  if ($$deleted === true) standing.delete(_id);
  // Camo records its indexes in lines with no id. The schema's take their place.
  else if (_id) standing.set(_id, entry);
}
