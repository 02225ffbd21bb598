import { comparisonKey, currencyDecimals, type Field, type Schema } from 'omnischema';
import {
  childFields,
  codecOf,
  type FieldVisitor,
  isCaseInsensitive,
  isReference,
  isSecret,
  isStored,
  visitField,
} from 'omnischema/fields';
import {
  columnNameOf,
  keepsUndeclared,
  plainStorageOf,
  requirementOf,
  writtenDefault,
} from 'omnischema/store';
import { rulesBeyond } from './rules.js';

/** Gives the new name of a schema. */
export type NewName = (oldName: string) => string;

type Facts = Record<string, string | undefined>;

const CHECKS = ['min', 'max', 'scale', 'minItems', 'maxItems', 'uniqueItems', 'equals', 'protocols'];
export const TEXT_CHANGES = ['trim', 'lowercase', 'uppercase'] as const;
/** A change of type says enough about these. */
const TYPE_FACTS = ['base', 'secret', 'caseInsensitive'];
const SAME_NAME: NewName = (name) => name;

function show(value: unknown): string | undefined {
  return value === undefined ? undefined : typeof value === 'number' ? String(value) : JSON.stringify(value);
}

const TYPE_NAMES: FieldVisitor<string, [NewName]> = {
  scalar: ({ type }) => type.name,
  embedded: () => 'embedded record',
  reference: ({ schema }, newName) => `reference to ${newName(schema.collectionName as string)}`,
  list: () => 'list',
  map: () => 'map',
  tuple: () => 'tuple',
  union: ({ mode }) => mode,
};

export function typeNameOf(field: Field, newName = SAME_NAME): string {
  return visitField(field, TYPE_NAMES, newName);
}

/** For a sequence other than the id, the fields within whose values it counts. */
export function ownersOf({ name, db: { sequence } }: Field): readonly string[] | undefined {
  if (!sequence || name === 'id') return undefined;
  return typeof sequence === 'object' ? [sequence.per ?? []].flat() : [];
}

/** All that decides which values a field holds, apart from the fields inside it and its condition. */
function factsOf(field: Field, newName?: NewName): Facts {
  const { validation } = field;
  const written = writtenDefault(field);
  const owners = ownersOf(field);
  const options =
    field.kind === 'scalar' ? field.enumValues?.map(({ value }) => show(value) as string) : undefined;
  return {
    type: typeNameOf(field, newName),
    base: field.kind === 'scalar' ? `${field.type.baseType?.name} (${plainStorageOf(field)})` : undefined,
    secret: show(isSecret(field)),
    caseInsensitive: show(isCaseInsensitive(field)),
    'stored as': codecOf(field, 'stored')?.type,
    'currency field': field.kind === 'scalar' ? field.currencyField : undefined,
    ...Object.fromEntries(TEXT_CHANGES.map((name) => [name, show(field[name] === true)])),
    sequence: owners && ['numbered', ...owners].join(' per '),
    options: options?.toSorted().join('|'),
    required: show(requirementOf(field)),
    nullable: show(field.nullable),
    presence: field.presence,
    default: written === undefined ? undefined : isSecret(field) ? 'secret' : showDefault(field, written),
    pattern: validation.patterns.map(String).join(' ') || undefined,
    ...Object.fromEntries(CHECKS.map((name) => [name, show(validation[name])])),
  };
}

function showDefault(field: Field, value: unknown): string | undefined {
  return value instanceof Date ? show(value) : comparisonKey(field, value);
}

/** The first release gave some currencies, such as HUF, fewer decimals than ISO 4217. Gaining them harms no amount. */
function gainsDecimals(before: Field, after: Field): boolean {
  if (before.kind !== 'scalar' || after.kind !== 'scalar' || after.currency === undefined) return false;
  const standard = currencyDecimals(after.currency);
  const isStandard = before.currency === after.currency && after.validation.scale === standard;
  return isStandard && (before.validation.scale ?? Infinity) < (standard ?? 0);
}

/** What differs between two fields themselves, each as `min 13 → 18`. */
export function ownDifferences(before: Field, after: Field, newName: NewName): string[] {
  const [old, next] = [factsOf(before, newName), factsOf(after)];
  if (gainsDecimals(before, after)) old.scale = next.scale;
  return Object.keys(next)
    .filter((name) => old[name] !== next[name] && (!TYPE_FACTS.includes(name) || old.type === next.type))
    .map((name) => `${name} ${old[name] ?? 'none'} → ${next[name] ?? 'none'}`);
}

export function conditionOf({ when }: Field, newName = SAME_NAME): string | undefined {
  return when && `${newName(when.field)} is ${show(when.is)}`;
}

/** The descendants that an embedded record of a single-table family may be, each as it was and as it will be. */
export function kindPairs(before: Schema, after: Schema, newName: NewName): [Schema, Schema][] {
  return before.kinds.flatMap((old): [Schema, Schema][] => {
    const next = after.kindOf({ _type: newName(old.collectionName as string) });
    return next === after ? [] : [[old, next]];
  });
}

/** True if two fields hold the same values in the same way, at every depth. */
export function isSameField(before: Field, after: Field, newName: NewName): boolean {
  // A pair that is met again is being compared further up, so cycles end here.
  const met = new Map<object, Set<object>>();
  const isMetAgain = (a: object, b: object): boolean => {
    const partners = met.get(a) ?? new Set();
    const known = partners.has(b);
    met.set(a, partners.add(b));
    return known;
  };
  const sameLists = (a: readonly Field[], b: readonly Field[]): boolean =>
    isMetAgain(a, b) || (a.length === b.length && a.every((field, index) => same(field, b[index] as Field)));

  function sameRecords(a: Schema, b: Schema): boolean {
    if (isMetAgain(a, b)) return true;
    const fields = a.fields.filter(isStored);
    return (
      keepsUndeclared(a) === keepsUndeclared(b) &&
      rulesBeyond(a, b).length + rulesBeyond(b, a).length === 0 &&
      (a.db.inheritance !== 'single' || a.collectionName === b.collectionName) &&
      kindPairs(a, b, newName).every((pair) => sameRecords(...pair)) &&
      fields.length === b.fields.filter(isStored).length &&
      fields.every((field) => {
        const other = b.getField(field.name);
        if (!other || !isStored(other) || columnNameOf(field) !== columnNameOf(other)) return false;
        return conditionOf(field) === conditionOf(other) && same(field, other);
      })
    );
  }

  function same(a: Field, b: Field): boolean {
    if (ownDifferences(a, b, newName).length > 0) return false;
    if (a.kind !== 'object') return sameLists(childFields(a), childFields(b));
    return isReference(a) || sameRecords(a.schema, (b as typeof a).schema);
  }
  return same(before, after);
}
