import { compileValue, type Field, type Schema } from 'omnischema';
import { defined, type JsonSchema, literalPattern } from '../json.js';
import { type Context, EACH, inside } from './context.js';
import { annotate, FOREIGN_CHECKS, idSchemas, mayBeAbsent, safeInteger, writeField } from './field.js';
import { importedNode, writeNode } from './imported.js';
import { portablePattern } from '../patterns.js';
import { writeRules } from './rules.js';
import { implies, orNull } from './target.js';

/** A reference's record may also carry `_id`. A `stored` one is a store's output, and has an id and a version. */
export type RecordRole = 'plain' | 'reference' | 'stored';

/** The parts of a record's schema, as they are gathered. */
interface Draft {
  readonly properties: [string, JsonSchema][];
  readonly patterns: [string, JsonSchema][];
  readonly required: string[];
  readonly allOf: JsonSchema[];
}

function isAlwaysThere(field: Field, { isInput }: Context): boolean {
  if (isInput) return !mayBeAbsent(field) && !field.calculate && field.confirms === undefined;
  if (field.presence === 'partial' || field.presence === 'patch') return false;
  const isFilled =
    typeof field.default !== 'function' && compileValue(field).safeParse(undefined).data !== undefined;
  return field.isRequired || isFilled;
}

/** The records in which a conditional field exists, if JSON Schema can tell them. */
function conditionOf({ when }: Field, schema: Schema, { isInput }: Context): JsonSchema | undefined {
  const sibling = when && schema.getField(when.field);
  if (!sibling) return undefined;
  const values: unknown[] = [when.is].flat();
  const isChanged = ['trim', 'lowercase', 'uppercase', 'transform'].some((option) => sibling[option]);
  const isDerived = isChanged || (sibling.calculate ?? sibling.when ?? typeof sibling.default === 'function');
  if (
    values.some((value) => typeof value === 'object') ||
    (sibling.kind === 'scalar' && sibling.type.isA('DateTime')) ||
    (isInput && isDerived)
  )
    return undefined;
  const holdsByDefault = isInput && values.includes(sibling.default);
  return {
    properties: {
      [sibling.name]: { enum: holdsByDefault && !sibling.nullable ? [...values, null] : values },
    },
    ...(!holdsByDefault && { required: [sibling.name] }),
  };
}

function valueOf(field: Field, schema: Schema, context: Context): JsonSchema {
  const { isInput, gap, path, target } = context;
  if (field.calculate) gap(path, 'The calculation, which is a function.');
  if (field.calculate && isInput) return {};
  if (field.confirms === undefined) return writeField(field, context);
  gap(path, `Whether it equals "${field.confirms}".`);
  const original = schema.getField(field.confirms);
  const isText = original?.kind === 'scalar' && original.type.jsType === 'String';
  return isText ? orNull({ type: 'string' }, target) : {};
}

function addConditional(
  draft: Draft,
  field: Field,
  value: JsonSchema,
  schema: Schema,
  context: Context,
): void {
  const { name } = field;
  const { target, isInput } = context;
  const condition = conditionOf(field, schema, context);
  // While a field does not exist, whatever is given for it is dropped.
  draft.properties.push([name, annotate(isInput ? {} : value, field, context)]);
  if (!condition) return context.gap(context.path, `Its dependence on "${field.when?.field}".`);
  const consequence = defined({
    properties: isInput ? { [name]: value } : undefined,
    required: isAlwaysThere(field, context) ? [name] : undefined,
  });
  if (Object.keys(consequence).length > 0) draft.allOf.push(implies(condition, consequence, target));
  if (!isInput) draft.allOf.push(implies({ required: [name] }, condition, target));
}

function addField(draft: Draft, field: Field, schema: Schema, context: Context): void {
  const { name } = field;
  if (field.confirms !== undefined && !context.isInput) return;
  const value = valueOf(field, schema, context);
  if (field.when) return addConditional(draft, field, value, schema, context);
  const isRequired = isAlwaysThere(field, context);
  if (isRequired) draft.required.push(name);
  if (!(name in Object.prototype) || context.target.isOpenApi) {
    draft.properties.push([name, annotate(value, field, context)]);
    return;
  }
  // Validators written in JavaScript find `constructor` in every object, unless they go by its own keys.
  draft.patterns.push([`^${name}$`, annotate(value, field, context)]);
  if (isRequired) draft.allOf.push({ not: { propertyNames: { not: { const: name } } } });
}

/** Only an undeclared key meets a pattern field, and only the first that it matches. Gives whether all were written. */
function addPatternFields(draft: Draft, schema: Schema, context: Context): boolean {
  const sources = schema.patternFields.map(({ pattern }) => portablePattern(pattern));
  const countsGroups = sources.length > 1 && sources.some((source) => /\\[1-9k]|\(\?<\w/.test(source ?? ''));
  if (sources.length > 0 && (context.target.isOpenApi || countsGroups || sources.includes(undefined))) {
    context.gap([...context.path, EACH], 'Keys that are declared by a pattern.');
    return false;
  }
  schema.patternFields.forEach(({ pattern, field }, index) => {
    const taken = [
      ...schema
        .getFieldList()
        .filter((name) => pattern.test(name))
        .map((name) => `${literalPattern(name)}$`),
      ...sources.slice(0, index).map((earlier) => `[\\s\\S]*?(?:${earlier})`),
    ];
    const source =
      taken.length > 0 ? `^(?!${taken.join('|')})[\\s\\S]*?(?:${sources[index]})` : sources[index];
    draft.patterns.push([source as string, writeField(field, inside(context, EACH))]);
  });
  return true;
}

function storedKeySchema(key: string, schema: Schema, context: Context): JsonSchema {
  if (key === '_type') return { type: 'string' };
  const [only, ...others] = key === '_version' ? [safeInteger()] : idSchemas(schema, context);
  return only && others.length === 0 ? only : { anyOf: [only, ...others] };
}

function addStoredKeys(draft: Draft, schema: Schema, role: RecordRole, context: Context): void {
  const { isInput, target, listsStoredKeys } = context;
  for (const key of [...schema.storedKeys, ...(role === 'reference' ? ['_id'] : [])]) {
    if (role === 'stored' && key !== '_type' && !draft.required.includes(key)) draft.required.push(key);
    if (schema.getField(key)) continue;
    const given = storedKeySchema(key, schema, context);
    const value = isInput ? orNull(given, target) : given;
    if (listsStoredKeys || target.isOpenApi) draft.properties.push([key, value]);
    else draft.patterns.push([`^${key}$`, value]);
  }
}

function writeFields(schema: Schema, role: RecordRole, context: Context): JsonSchema {
  const { gap, path, isInput, unknown } = context;
  const draft: Draft = { properties: [], patterns: [], required: [], allOf: writeRules(schema, context) };
  if (schema.judge) gap(path, FOREIGN_CHECKS);
  for (const field of schema.fields) addField(draft, field, schema, inside(context, field.name));
  addStoredKeys(draft, schema, role, context);
  const knowsAllKeys = addPatternFields(draft, schema, context);
  const isClosed = knowsAllKeys && (unknown === 'reject' || (unknown === 'strip' && !isInput));
  return defined({
    type: 'object',
    properties: Object.fromEntries(draft.properties),
    patternProperties: draft.patterns.length > 0 ? Object.fromEntries(draft.patterns) : undefined,
    required: draft.required.length > 0 ? draft.required : undefined,
    additionalProperties: isClosed ? false : undefined,
    allOf: draft.allOf.length > 0 ? draft.allOf : undefined,
  });
}

/** In a family that shares a collection, a record whose `_type` names a descendant is of that kind. */
function writeSubtypes(schema: Schema, role: RecordRole, context: Context): JsonSchema {
  const { kinds } = schema;
  const own = writeFields(schema, role, context);
  if (kinds.length === 0) return own;
  const named = (some: readonly Schema[]): JsonSchema => ({
    type: 'object',
    required: ['_type'],
    properties: { _type: { enum: some.map(({ collectionName }) => collectionName) } },
  });
  const descendants = kinds.map((kind) => ({
    title: kind.label,
    allOf: [
      named([kind]),
      writeFields(kind, role, {
        ...context,
        unknown: context.forcedUnknown ?? kind.unknown ?? context.unknown,
      }),
    ],
  }));
  return { type: 'object', anyOf: [{ ...own, not: named(kinds) }, ...descendants] };
}

export function writeRecord(schema: Schema, role: RecordRole, context: Context): JsonSchema {
  // Where stored records are described, the fields say more: the imported keywords know no `id` or `_version`.
  const describesStored = role !== 'plain' || (context.listsStoredKeys && schema.storedKeys.length > 0);
  const imported = describesStored ? undefined : importedNode(schema.judge, context.target);
  if (imported) return writeNode(imported, context);
  const title = schema.label === 'Record' ? schema.collectionName : schema.label;
  return {
    ...defined({ title, description: schema.description }),
    ...writeSubtypes(schema, role, context),
  };
}
