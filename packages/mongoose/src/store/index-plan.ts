// Which indexes the server gets for a table.
import uniqBy from 'lodash/uniqBy.js';
import type { Field } from 'omnischema';
import { encodedField, isReference } from 'omnischema/fields';
import type { Index, Path, Table } from 'omnischema/store';
import { describeIndex } from '../indexes.js';
import { isFreeForm } from '../values/fields.js';
import { holdsInstances, targetIdField } from '../values/stored.js';
import { isIdPath } from '../values/ids.js';
import { isAddressable, storedKeys, storedPath } from '../values/names.js';

export type ServerIndex = ReturnType<typeof describeIndex>;

const storedField = (field: Field): Field => encodedField(field, 'stored');

/** The keys up to the last list of a path. */
function listPrefix({ keys, steps }: Path): string {
  return keys.slice(0, steps.findLastIndex(({ kind }) => kind === 'list') + 1).join('.');
}

/** The server refuses a document that has two lists in one index. */
function isIndexable({ paths }: Index): boolean {
  const lists = new Set(paths.filter(({ isMany }) => isMany).map(listPrefix));
  return lists.size < 2 && paths.every((path) => storedKeys(path).every(isAddressable));
}

/** The server indexes a row without a value as `null`, and compares whole objects by the order of their keys. */
function isComparedAlike({ steps, field }: Path): boolean {
  const firstList = steps.findIndex(({ kind }) => kind === 'list');
  const inRows = firstList < 0 ? [] : steps.slice(firstList + 1);
  const alwaysHasValue = ({ required, nullable, when }: Field): boolean =>
    required !== false && !nullable && !when;
  const hasFlatRows = steps.every(
    (step) => step.kind !== 'list' || (step.item.kind !== 'list' && !step.item.nullable),
  );
  const isScalar = isReference(field) || (field.kind === 'scalar' && !isFreeForm(storedField(field)));
  return isScalar && hasFlatRows && inRows.every(alwaysHasValue);
}

function isExactlyUnique(index: Index): boolean {
  const lists = index.paths.filter(({ isMany }) => isMany);
  return index.unique && isIndexable(index) && lists.length < 2 && index.paths.every(isComparedAlike);
}

/** A collation holds for a whole index, so no text can lose its case beside text that must keep it. */
function mixesCases({ paths }: Index): boolean {
  const keepsCase = ({ field, ignoresCase }: Path): boolean => {
    const value = storedField(targetIdField(field) ?? field);
    return !ignoresCase && value.kind === 'scalar' && (value.type.isA('String') || holdsInstances(value));
  };
  return paths.some(({ ignoresCase }) => ignoresCase) && paths.some(keepsCase);
}

/** Whether the server's unique index refuses exactly what the store must. */
export function canEnforce(index: Index): boolean {
  return isExactlyUnique(index) && !mixesCases(index);
}

/** The server's indexes for one of the store's: as strict as they can be without refusing a good record. */
function safeIndexes(index: Index): Index[] {
  const safe = isExactlyUnique(index) ? index : { paths: index.paths, unique: false };
  if (!mixesCases(index)) return [safe];
  const lookUps = index.paths
    .filter(({ ignoresCase }) => ignoresCase)
    .map((path) => ({ paths: [path], unique: false }));
  return [{ ...safe, paths: index.paths.map((path) => ({ ...path, ignoresCase: false })) }, ...lookUps];
}

export function serverIndexesOf(index: Index): ServerIndex[] {
  return isIndexable(index) ? safeIndexes(index).map(describeIndex) : [];
}

/** A reference or a unique field has an index without asking, which is for looking records up. */
function isForSorting({ paths, unique }: Index): boolean {
  const { field, steps } = paths.at(-1) as Path;
  const isAskedFor = Boolean(field.db.index ?? steps.at(-1)?.db.index);
  const isSortable = paths.every((path) => !path.isMany && !isIdPath(path));
  return isSortable && (isAskedFor || (!unique && (paths.length > 1 || !isReference(field))));
}

/**
 * Every order ends in the ascending id, and the server sorts by an index only if that has all the keys, in the same
 * directions or in all the opposite ones. So each direction of the last field takes an index of its own.
 */
export function sortIndexesOf({ indexes }: Table): ServerIndex[] {
  const described = indexes
    .filter((index) => isIndexable(index) && isForSorting(index))
    .flatMap(({ paths }) =>
      ([1, -1] as const).map((direction) => {
        const keys = paths.map((path) => [storedPath(path), path === paths.at(-1) ? direction : 1] as const);
        const key = new Map([...keys, ['_id', 1]]);
        return { key, name: [...key].flat().join('_') };
      }),
    );
  return uniqBy(described, 'name');
}
