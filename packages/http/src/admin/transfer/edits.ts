import isEqual from 'lodash/isEqual.js';
import {
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  type PathKey,
  type Schema,
  setOwn,
} from 'omnischema';
import { childField, isEmbedded, isWriteOnly } from 'omnischema/fields';
import type { PartialRecord } from 'omnischema/tabular';
import { present } from '../../resources/present.js';
import { holdsWithheld } from '../../resources/withheld.js';
import { hasValue } from '../show/values.js';

/** One value that a row changes in its record. */
export interface Edit {
  readonly path: readonly string[];
  readonly field: Field;
  /** `undefined` clears it. */
  readonly value: unknown;
  /** Making it would drop values that no file can hold, as the hidden ones in the rows of a list. */
  readonly dropsHidden: boolean;
}

type Cells = Pick<PartialRecord, 'values' | 'blanks'>;

/** A value as a file would hold it, without what is hidden or calculated within it. */
function comparable(view: Schema, kind: Schema, name: string, value: unknown): unknown {
  if (!hasValue(value)) return undefined;
  if (typeof value !== 'object' || value instanceof Date) return value;
  return getOwn(present(kind, view.sanitize({ [name]: value }) as DataRecord), name);
}

const below = (blanks: Cells['blanks'], name: string): PathKey[][] =>
  blanks.flatMap(([first, ...rest]) => (first === name ? [rest] : []));

/** The declared fields, and the keys in a row that a pattern field takes. */
const namesIn = (view: Schema, values: DataRecord): string[] => [
  ...new Set([...view.getFieldList(), ...Object.keys(values)]),
];

/** What a row says that its record does not. `view` is what the user may write of `kind`. */
export function editsOf(view: Schema, kind: Schema, stored: DataRecord, { values, blanks }: Cells): Edit[] {
  return namesIn(view, values).flatMap((name): Edit[] => {
    const [writable, field] = [childField(view.root, name), childField(kind.root, name)];
    const [given, old, inner] = [getOwn(values, name), getOwn(stored, name), below(blanks, name)];
    if (!writable || !field || name === 'id' || (given === undefined && inner.length === 0)) return [];
    const edit = {
      path: [name],
      field,
      value: hasValue(given) || field.nullable ? given : undefined,
      dropsHidden: false,
    };
    // No export holds a password, so a blank one is no wish to remove it.
    if (isWriteOnly(field)) return hasValue(given) ? [edit] : [];
    const isCleared = given === null || (given === undefined && inner.some((path) => path.length === 0));
    if (isEmbedded(field) && isEmbedded(writable) && isPlainObject(old) && !isCleared) {
      const cells = { values: isPlainObject(given) ? given : {}, blanks: inner };
      const parts = editsOf(writable.schema.kindOf(old), field.schema.kindOf(old), old, cells);
      return parts.map((part) => ({ ...part, path: [name, ...part.path] }));
    }
    if (isEqual(comparable(view, kind, name, given), comparable(view, kind, name, old))) return [];
    return [{ ...edit, dropsHidden: holdsWithheld(field, old) }];
  });
}

function edited(record: DataRecord, [key = '', ...rest]: readonly string[], value: unknown): DataRecord {
  const copy = { ...record };
  const part = rest.length > 0 ? edited(getOwn(record, key) as DataRecord, rest, value) : value;
  // A group whose last value was cleared goes, as in a form.
  if (part === undefined || (rest.length > 0 && Object.keys(part as object).length === 0)) delete copy[key];
  else setOwn(copy, key, part);
  return copy;
}

export const applyEdits = (record: DataRecord, edits: readonly Edit[]): DataRecord =>
  edits.reduce((next, { path, value }) => edited(next, path, value), record);
