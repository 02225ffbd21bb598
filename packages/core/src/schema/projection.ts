import { isHidden, keyOf, type Mask, nestedMask, wholeMask } from './mask.js';
import { deriveField, type Field, isEager, NO_VALIDATION, type Validation } from '../fields/field.js';
import { asDataRule, type Judge, type RecordRule } from '../fields/spec.js';
import { isWriteOnly } from '../fields/traits.js';
import { fieldsWithin } from '../fields/tree.js';
import { cached, memoize, once } from '../support/objects.js';
import { guardCalculation, guardRule } from './absent-fields.js';
import { sanitizedCopy } from './copies.js';
import type { PatternField, SchemaParts } from './parts.js';
import type { Schema } from './schema.js';
import { MOST_SELECTIONS } from '../support/limits.js';

/** Whoever fetched a record was not shown these, or was shown a hash, so a reference need not have them right. */
const isUnchecked = (field: Field, mask: Mask): boolean => mask.input === 'reference' && isWriteOnly(field);

/** A judge knows only the whole, so it stays only where nothing is taken away. */
function projectJudge(field: Field, mask: Mask): Judge | undefined {
  const differs = (inner: Field): boolean => isHidden(inner, mask) || isUnchecked(inner, mask);
  return field.judge && !mask.presence && !fieldsWithin(field).some(differs) ? field.judge : undefined;
}

/** False if a field's values are sure to be whole. Schemas that are named, and subtypes, may not exist yet. */
function mayLoseFields(field: Field, mask: Mask): boolean {
  return fieldsWithin(field, isEager).some(
    (inner) =>
      !isEager(inner) ||
      isHidden(inner, mask) ||
      isUnchecked(inner, mask) ||
      (inner.kind === 'object' && inner.schema.db.inheritance === 'single'),
  );
}

/** The checks on a container, without those that would need what the mask hides. */
function projectChecks(field: Field, mask: Mask, projected: () => Field): Validation {
  const { rules, uniqueItems } = field.validation;
  if (mask.presence === 'patch' && merges(field)) return Object.freeze({ ...field.validation, rules: [] });
  if ((rules.length === 0 && !uniqueItems) || !mayLoseFields(field, mask)) return field.validation;
  const isCompared = (inner: Field): boolean => uniqueItems === true || uniqueItems === inner.name;
  const comparesHidden =
    uniqueItems && fieldsWithin(field).some((inner) => isCompared(inner) && isHidden(inner, mask));
  return Object.freeze({
    ...field.validation,
    rules: rules.map((rule) => guardRule(rule, projected)),
    ...(comparesHidden && { uniqueItems: undefined }),
  });
}

/** Only records and maps merge. Whatever else a patch holds replaces the old value, so it must be whole. */
const merges = ({ kind }: Field): boolean => kind === 'object' || kind === 'map';

/** A union that contains itself must show the very same members each time it is reached. */
const projectedMembers = memoize<readonly Field[], Map<string, readonly Field[]>>(() => new Map());

function projectField(field: Field, mask: Mask): Field {
  const isPatch = mask.presence === 'patch';
  const whole = wholeMask(mask);
  const changes: Record<string, unknown> = field.judge ? { judge: projectJudge(field, mask) } : {};
  if (isPatch) Object.assign(changes, { presence: 'patch', default: undefined, when: undefined });
  if (field.kind !== 'scalar') {
    changes.validation = projectChecks(field, mask, () => projected);
    if (isPatch && field.transform) changes.transform = undefined;
    const given = field.default;
    if (!isPatch && given !== undefined && mayLoseFields(field, mask))
      changes.default = () =>
        sanitizedCopy(projected, typeof given === 'function' ? given() : given, false, {});
  }
  if (isUnchecked(field, mask))
    Object.assign(changes, { presence: 'partial', default: undefined, validation: NO_VALIDATION });

  let internals = {};
  if (field.kind === 'object') {
    internals = { schema: once(() => project(field.schema, nestedMask(mask, field.isReference))) };
  } else if (field.kind === 'map') {
    changes.item = projectField(isPatch ? deriveField(field.item, { required: false }) : field.item, mask);
  } else if (field.kind === 'list') {
    changes.item = projectField(field.item, whole);
    if (isPatch) internals = { rowPatch: projectField(field.item, mask) };
  } else if (field.kind !== 'scalar') {
    const create = (): readonly Field[] =>
      Object.freeze(field.members.map((member) => projectField(member, whole)));
    internals = { members: () => cached(projectedMembers(field.members), keyOf(whole), create) };
  }
  const projected: Field = deriveField(field, changes, internals);
  return projected;
}

/** The sibling that a condition looks at may be absent, so the condition goes, and the need of a value with it. */
function optional(field: Field, changes?: object): Field {
  const presence = field.presence === 'patch' ? 'patch' : 'partial';
  return deriveField(field, { presence, when: undefined, ...changes });
}

/** The fields that are left, which no longer look at those that are gone. */
function remainingFields(schema: Schema, mask: Mask): Field[] {
  const isKept = (field: Field): boolean =>
    !isHidden(field, mask) && (mask.pick?.includes(field.name) ?? true) && !mask.omit?.includes(field.name);
  const kept = schema.fields.filter(isKept);
  const names = new Set(kept.map(({ name }) => name));
  return kept
    .filter(({ confirms }) => confirms === undefined || names.has(confirms))
    .map((field) => (mask.hides ? projectField(field, mask) : field))
    .map((field) => {
      if (mask.presence === 'partial') return optional(field, { default: undefined });
      return field.when && !names.has(field.when.field) ? optional(field) : field;
    });
}

/** The keys that must not pass as undeclared ones, and the stored keys that still may. */
function projectKeys(schema: Schema, mask: Mask): Partial<SchemaParts> {
  const { fields, omitted, storedKeys, withheld } = schema.parts;
  const hidden = [...fields, ...omitted].filter((field) => isHidden(field, mask)).map(({ name }) => name);
  const visible = storedKeys.filter((key) => !hidden.includes(key));
  // A client chooses neither the id nor the version of the record itself.
  const servers = mask.input === 'record' ? visible.filter((key) => key !== '_type') : [];
  return {
    storedKeys: visible.filter((key) => !servers.includes(key)),
    withheld: [...withheld, ...hidden, ...servers.filter((key) => !schema.getField(key))],
    dropsWithheld: !!mask.drops,
  };
}

function projectPatterns(schema: Schema, mask: Mask): Partial<SchemaParts> {
  const patternFields: PatternField[] = [];
  const withheldPatterns = [...schema.parts.withheldPatterns];
  for (const { pattern, field } of schema.patternFields) {
    if (!isHidden(field, mask)) patternFields.push({ pattern, field: projectField(field, mask) });
    else withheldPatterns.push({ pattern, unless: patternFields.map((earlier) => earlier.pattern) });
  }
  return { patternFields, withheldPatterns };
}

function projectParts(schema: Schema, mask: Mask, root: () => Field): Partial<SchemaParts> {
  const remaining = remainingFields(schema, mask);
  const names = new Set(remaining.map(({ name }) => name));
  const removed = schema.fields.filter(({ name }) => !names.has(name));
  const absent = schema.fields.filter(
    (field) => !names.has(field.name) || mask.presence === 'partial' || isUnchecked(field, mask),
  );
  const needsGuards = absent.length > 0 || (!!mask.hides && mayLoseFields(schema.root, mask));
  const guardedField = (field: Field): Field =>
    field.calculate ? deriveField(field, { calculate: guardCalculation(field.calculate, root) }) : field;
  const guardedRule = (rule: RecordRule): RecordRule =>
    asDataRule(rule)?.boundTo(() => root().schema as Schema) ??
    (typeof rule === 'function' ? guardRule(rule, root) : { ...rule, check: guardRule(rule.check, root) });
  // A patch is no record. The rules see it once it has been merged.
  const rules = mask.presence === 'patch' ? [] : schema.rules;

  return {
    fields: Object.freeze(needsGuards ? remaining.map(guardedField) : remaining),
    rules: Object.freeze(needsGuards ? rules.map(guardedRule) : rules),
    absent: [...schema.parts.absent, ...absent.map(({ name }) => name)],
    ...(mask.hides
      ? {
          ...projectKeys(schema, mask),
          ...projectPatterns(schema, mask),
          judge: projectJudge(schema.root, mask),
        }
      : { omitted: [...schema.parts.omitted, ...removed], judge: undefined }),
  };
}

const projections = memoize<Schema, Map<string, Schema>>(() => new Map());
const selections = memoize<Schema, Map<string, Schema>>(() => new Map());

/** The schema that a mask leaves. Equal masks give the same schema. */
export function project(schema: Schema, mask: Mask): Schema {
  const isSelection = !!(mask.pick ?? mask.omit);
  const known = (isSelection ? selections : projections)(schema);
  return cached(known, keyOf(mask), () => {
    if (known.size >= MOST_SELECTIONS) known.delete(known.keys().next().value as string);
    const projected: Schema = schema.derive(
      projectParts(schema, mask, () => projected.root),
      (subtype) => project(subtype, mask),
      // A client never sends a stored hash.
      mask.input === 'record' ? { storedPasswords: [] } : {},
    );
    return projected;
  });
}
