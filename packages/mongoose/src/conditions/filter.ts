// A condition in the query language, which uses indexes but cannot say everything.
import type { DataRecord } from 'omnischema';
import {
  type Bound,
  compileCondition,
  type ConditionTree,
  type Membership,
  type Path,
  type SomeItem,
  type TextMatch,
} from 'omnischema/conditions';
import { escapePattern } from '../any-case.js';
import { VALUE_TYPES } from '../indexes.js';
import { boundForm, numberForms } from '../values/decimals.js';
import { bothForms, holdsObjectIds, objectIdComparison } from '../values/ids.js';
import { isAddressable, storedKeys } from '../values/names.js';
import { toExpression } from './expression.js';
import { digitsPattern, foldingFor } from './text.js';
import { listLevels } from './values.js';

type Condition = ConditionTree<Path, unknown>;

export const HAS_VALUE = { $type: VALUE_TYPES };
/** The server limits the compiled size of a pattern, in which each letter's class takes 33 bytes. */
const MAX_PATTERN_LENGTH = 500;
const NOTHING = { $nor: [{}] };

export function allOf(filters: readonly DataRecord[]): DataRecord {
  return filters.length > 1 ? { $and: filters } : (filters[0] ?? {});
}

export function anyOf(filters: readonly DataRecord[]): DataRecord {
  return filters.length > 1 ? { $or: filters } : (filters[0] ?? NOTHING);
}

/** The dotted name of a path, if it has one that leads to all its values. */
export function dottedName(path: Path, isDocument = true): string | undefined {
  const keys = storedKeys(path, isDocument);
  const isPlain =
    keys.length > 0 && keys.every(isAddressable) && path.steps.every((step) => listLevels(step) < 2);
  return isPlain ? keys.join('.') : undefined;
}

/** What a value may have been stored as. */
function storedForms(path: Path, value: unknown): unknown[] {
  if (typeof value === 'number') return numberForms(value);
  return holdsObjectIds(path) ? bothForms(value) : [value];
}

export const noValueAt = (name: string, { isMany }: Path): DataRecord =>
  isMany ? { $nor: [{ [name]: HAS_VALUE }] } : { [name]: null };

function matchValues(name: string, { path, values, orEmpty }: Membership): DataRecord {
  const $in = values.flatMap((value) => storedForms(path, value));
  const among = $in.length > 0 || !orEmpty ? [{ [name]: { $in } }] : [];
  return anyOf(orEmpty ? [...among, noValueAt(name, path)] : among);
}

function matchBound(name: string, { path, operator, value }: Bound): DataRecord {
  const match = { [name]: { [`$${operator}`]: boundForm(operator, value) } };
  const isId = holdsObjectIds(path) && typeof value === 'string';
  return isId ? { $or: [match, { [name]: objectIdComparison(operator, value) }] } : match;
}

function matchLeaf(condition: Membership | Bound, isDocument: boolean): DataRecord | undefined {
  const { path } = condition;
  const name = dottedName(path, isDocument);
  const comparesText = path.ignoresCase && (condition.operator !== 'in' || condition.values.length > 0);
  if (name === undefined || comparesText) return undefined;
  const match = condition.operator === 'in' ? matchValues(name, condition) : matchBound(name, condition);
  // A record without a `_version` counts as being at version 0.
  const takesNone = isDocument && name === '_version' && compileCondition(condition)({ _version: 0 });
  return takesNone ? { $or: [match, { _version: null }] } : match;
}

/** `$elemMatch` takes no expression. Of a list of scalars, it cannot even take `$or`. */
function matchSome(
  { path, condition }: SomeItem<Path, unknown>,
  isDocument: boolean,
): DataRecord | undefined {
  const name = dottedName(path, isDocument);
  if (name === undefined) return undefined;
  if (path.field.kind === 'object' && !path.field.isReference) {
    const inRow = toPlainFilter(condition, false);
    return inRow && { [name]: { $elemMatch: inRow } };
  }
  const isOnItem = 'value' in condition || ('values' in condition && !condition.orEmpty);
  return isOnItem ? matchLeaf({ ...condition, path }, isDocument) : undefined;
}

/**
 * The filter for a condition, unless it needs an expression. Every value sits under an operator that takes it
 * literally, so none can become an operator itself.
 */
export function toPlainFilter(condition: Condition, isDocument = true): DataRecord | undefined {
  switch (condition.operator) {
    case 'and':
    case 'or': {
      const parts = condition.conditions.map((part) => toPlainFilter(part, isDocument));
      if (!parts.every((part) => part !== undefined)) return undefined;
      return condition.operator === 'and' ? allOf(parts) : anyOf(parts);
    }
    case 'not': {
      const part = toPlainFilter(condition.condition, isDocument);
      return part && { $nor: [part] };
    }
    case 'in':
    case 'gt':
    case 'gte':
    case 'lt':
    case 'lte':
      return matchLeaf(condition, isDocument);
    case 'some':
      return matchSome(condition, isDocument);
    case 'containsDigits': {
      const name = dottedName(condition.path, isDocument);
      return name === undefined ? undefined : { [name]: { $regex: digitsPattern(condition.text) } };
    }
    case 'contains':
    case 'startsWith':
    case 'compare':
    case 'refersTo':
    case 'referredBy':
      return undefined;
  }
}

/** Folding is slow, so it is left for the values that lack the text as it stands and have a character that bears on it. */
export function matchText(condition: TextMatch): DataRecord {
  const { operator, path, text } = condition;
  const name = dottedName(path);
  const exact = { $expr: toExpression(condition) };
  // The flag "i" would go beyond ASCII, and by rules of its own.
  const literal = escapePattern(text).replaceAll(/\\x00|[a-z]/g, (found) =>
    found.length > 1 ? found : `[${found}${found.toUpperCase()}]`,
  );
  if (name === undefined || holdsObjectIds(path) || text.length > MAX_PATTERN_LENGTH) return exact;
  const { changing } = foldingFor(text);
  const asItStands = { [name]: { $regex: operator === 'startsWith' ? `^${literal}` : literal } };
  return changing ? { $or: [asItStands, { [name]: { $regex: changing }, ...exact }] } : asItStands;
}
