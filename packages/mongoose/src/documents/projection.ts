// A query may load only part of a record. What it left out is still stored, and must not be taken for no value.
import { createIssue, type Field, getOwn, type Issue, type Schema } from 'omnischema';
import { isEmbedded } from 'omnischema/fields';
import { hasTransform, heldFields, spansFields } from '../values/fields.js';
import { documentKey, documentPath } from '../values/names.js';
import { asideOf } from './input.js';
import { itemsOf, kindOf } from './plain.js';
import { isDocument, type OwnDocument } from './source.js';

/** The query chose among the keys or rows at this path. */
export function isLoadedInPart({ $__: { selected } }: OwnDocument, path: string): boolean {
  const selector = path.replace(/\.\d+(?=\.|$)/g, '');
  return Object.entries(selected ?? {}).some(([key, choice]) =>
    key === selector ? typeof choice === 'object' : key.startsWith(`${selector}.`),
  );
}

/** A group that was assigned is whole, although Mongoose hands it the projection of the one that it replaces. */
export function isNewGroup(value: unknown): boolean {
  if (!isDocument(value) || !value.$isSubdocument) return false;
  const { $isSingleNested, $basePath } = value as { $isSingleNested?: boolean; $basePath?: string };
  const parent = value.$parent();
  return (!!$isSingleNested && !!parent?.isDirectModified($basePath as string)) || isNewGroup(parent);
}

/** A row or a group may have a stored value under this key, though it holds none. */
export function isLeftOutOfRow(document: OwnDocument, key: string): boolean {
  if (!document.$isSubdocument || !document.$__.selected) return false;
  return !document.isSelected(key) && !document.isDirectModified(key) && !isNewGroup(document);
}

function holdsAside(value: unknown): boolean {
  if (Array.isArray(value)) return itemsOf(value).some(holdsAside);
  if (!isDocument(value) || !value.$isSubdocument) return false;
  return !!asideOf(value)?.size || Object.values(value._doc).some(holdsAside);
}

export function isTouched(document: OwnDocument, name: string): boolean {
  const key = documentKey(kindOf(document), name);
  return document.isModified(key) || !!asideOf(document)?.has(name) || holdsAside(getOwn(document._doc, key));
}

/** The untouched fields that the query which loaded a document left out, wholly or in part. */
export function unloadedFields(document: OwnDocument): string[] {
  if (document.isNew || !document.$__.selected) return [];
  const isWhole = (key: string): boolean => document.isSelected(key) && !isLoadedInPart(document, key);
  const kind = kindOf(document);
  return kind
    .getFieldList()
    .filter((name) => !isWhole(documentKey(kind, name)) && !isTouched(document, name));
}

/** The unloaded fields, and those that cannot be worked out without them. */
export function unknowableFields({ fields }: Schema, unloaded: readonly string[]): string[] {
  if (unloaded.length === 0) return [];
  return fields
    .filter(
      ({ name, calculate, when }) =>
        calculate ?? (unloaded.includes(name) || (when && unloaded.includes(when.field))),
    )
    .map(({ name }) => name);
}

export function isUnloadedPath(document: OwnDocument, path: Issue['path']): boolean {
  const selector = path.filter((key) => typeof key === 'string').join('.');
  const stored = (given: string): string => documentPath(kindOf(document), given);
  return !document.isSelected(stored(selector)) && !document.isModified(stored(path.join('.')));
}

function looksAround(field: Field): boolean {
  const hasRules = field.kind !== 'scalar' && (field.validation.rules.length > 0 || hasTransform(field));
  return hasRules || (isEmbedded(field) && spansFields(field.schema));
}

/** Refuses a change within a value that was loaded in part, if a rule, calculation or condition needs the rest. */
export function uncheckableIssues(document: OwnDocument): Issue[] {
  if (document.isNew || !document.$__.selected) return [];
  const kind = kindOf(document);
  return kind.fields.flatMap((field) => {
    const { name, label } = field;
    const key = documentKey(kind, name);
    const held = getOwn(document._doc, key);
    const isReplaced = held === undefined || held === null || isNewGroup(held);
    if (isReplaced || !isLoadedInPart(document, key) || !isTouched(document, name)) return [];
    if (!spansFields(kind) && !heldFields(field).some(looksAround)) return [];
    const message = `${label} was loaded in part, so a change cannot be checked. Load all of it.`;
    return [createIssue(field, 'rule', [name], { message }, kind.options.translate)];
  });
}
