import { isDeepStrictEqual } from 'node:util';
import type { SchemaType } from 'mongoose';
import { type DataRecord, type Field, getOwn, type Issue, type ParseOptions } from 'omnischema';
import { isStored } from 'omnischema/fields';
import { placed } from '../issues.js';
import { followsCurrency, hasTransform } from '../values/fields.js';
import { documentKey } from '../values/names.js';
import { storedValue, unsavedKey } from '../values/stored.js';
import { itemTypeOf } from '../values/types.js';
import { asideOf, setAside } from './input.js';
import { isPlainPath } from './names.js';
import { heldValue, itemsOf, kindOf, plainValue, slotsOf } from './plain.js';
import { isLeftOutOfRow } from './projection.js';
import { isDocument, type OwnDocument } from './source.js';

/** Puts the parsed value of one key into the document, if it differs. */
function settleKey(document: OwnDocument, name: string, value: unknown, options: ParseOptions): Issue[] {
  const field = kindOf(document).getField(name);
  const key = document.$isSubdocument ? name : documentKey(kindOf(document), name);
  const isDiscarded = field ? !isStored(field) : value === undefined;
  if (!isDiscarded && !isPlainPath(name)) return [unsavedKey([name], options)];
  const stored = storedValue(field, isDiscarded ? undefined : value, options);
  if (!stored.success) return placed([name], stored.issues);

  setAside(document, name, undefined);
  const slot = slotsOf(document).find((each) => each.field === field);
  const held = getOwn(document._doc, key);
  const current = slot?.get ? heldValue(document, slot) : field ? plainValue(field, held) : held;
  if (isDiscarded || isDeepStrictEqual(stored.data, current)) return [];
  document.$set(key, stored.data, { strict: false });
  // The value follows from the record as it was loaded, so it must not be saved over another calculation.
  if (field?.calculate && !document.isNew) document.ownerDocument().increment?.();
  return [];
}

function settleInside(held: unknown, value: unknown, options: ParseOptions): Issue[] {
  if (isDocument(held)) return settle(held, value as DataRecord, options);
  if (!Array.isArray(held)) return [];
  return itemsOf(held).flatMap((row, index) =>
    placed([index], settleInside(row, (value as unknown[])[index], options)),
  );
}

/** No setter sees a change within such a value. */
function isLoose(path: SchemaType | undefined): boolean {
  return !path || itemTypeOf(path).instance === 'Mixed';
}

/** The setters see the parts of a list or a subdocument, and so cannot apply its own transform or a row's. */
const transformsWhole = (field: Field): boolean =>
  hasTransform(field) || (field.kind === 'list' && field.item.kind !== 'scalar' && hasTransform(field.item));

function isDerived({ calculate, when }: Field, held: unknown, value: unknown): boolean {
  return !!calculate || (held === undefined ? value !== undefined : !!when && value === undefined);
}

/**
 * Gives a valid document what only parsing the whole decides: calculated values, the fields that a condition drops,
 * and the input that was set aside. What was loaded and not touched stays exactly as it is stored.
 */
export function settle(
  document: OwnDocument,
  data: DataRecord,
  options: ParseOptions,
  isLeftOut?: (name: string) => boolean,
): Issue[] {
  const unsettled = new Set(asideOf(document)?.keys());
  const issues: Issue[] = [];
  for (const { field, key } of slotsOf(document)) {
    const { name } = field;
    const held = getOwn(document._doc, key);
    const value = getOwn(data, name);
    if (unsettled.has(name) || isLeftOut?.(name)) continue;
    if (held === undefined && isLeftOutOfRow(document, key)) continue;
    const path = document.$__schema.paths[key];
    const isChanged = (): boolean => document.isNew || document.isModified(key);
    if (isDerived(field, held, value) || (followsCurrency(field) && !path?.schema)) unsettled.add(name);
    else if (typeof held !== 'object' || held === null) continue;
    else if (transformsWhole(field) && isChanged()) unsettled.add(name);
    else if (path?.schema) issues.push(...placed([name], settleInside(held, value, options)));
    else if (isLoose(path) && isChanged()) unsettled.add(name);
  }
  for (const name of unsettled) issues.push(...settleKey(document, name, getOwn(data, name), options));
  return issues;
}

/** Writes a field that was not loaded only if a calculation or a condition makes it differ from what is stored. */
export function settleUnloaded(
  document: OwnDocument,
  names: readonly string[],
  stored: DataRecord,
  data: DataRecord,
): Issue[] {
  const kind = kindOf(document);
  return names.flatMap((name) => {
    const { calculate, when } = kind.getField(name) as Field;
    const [held, value] = [getOwn(stored, name), getOwn(data, name)];
    const differs = calculate
      ? !isDeepStrictEqual(held, value)
      : when && (held === undefined) !== (value === undefined);
    if (!differs) return [];
    const issues = settleKey(document, name, value, kind.options);
    document.markModified(documentKey(kindOf(document), name));
    return issues;
  });
}
