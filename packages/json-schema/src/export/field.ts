import { compileValue, type Field, type ListField, type Schema, type TupleField } from 'omnischema';
import { type FieldVisitor, isCaseInsensitive, isWriteOnly, itemOf, visitField } from 'omnischema/fields';
import { defined, type JsonSchema } from '../json.js';
import { type Context, EACH, inside, isLenient } from './context.js';
import { importedNode } from './imported.js';
import { writeScalar } from './scalar.js';
import { extend, notNull, orNull } from './target.js';

export const FOREIGN_CHECKS = 'The checks of the notation that it was written in.';

export const safeInteger = (): JsonSchema => ({
  type: 'integer',
  minimum: Number.MIN_SAFE_INTEGER,
  maximum: Number.MAX_SAFE_INTEGER,
});

/** What an id of a schema's records may be. `parse` takes text and integers alike, whereas a store has one kind. */
export function idSchemas(schema: Schema, { fromStore }: Pick<Context, 'fromStore'>): JsonSchema[] {
  const text = { type: 'string', minLength: 1 };
  if (!fromStore) return [text, safeInteger()];
  const id = (schema.whole ?? schema).getField('id');
  return [id?.kind === 'scalar' && id.type.jsType === 'Number' ? safeInteger() : text];
}

/** Whether a field takes being left out. */
export function mayBeAbsent(field: Field): boolean {
  return !field.isRequired || field.default !== undefined;
}

function takesNull(field: Field, { isInput }: Context): boolean {
  if (field.nullable) return true;
  if (field.presence === 'patch') return field.required === false;
  return isInput && field.presence !== 'exact' && mayBeAbsent(field);
}

const UNCHECKED: Partial<Field['validation']> = {};

/** A list or map is checked after its transform, which may add items or remove them. */
function sizeChecksOf({ transform, validation }: Field, { isInput }: Context): typeof UNCHECKED {
  return isInput && typeof transform === 'function' ? UNCHECKED : validation;
}

function writeList(field: ListField, context: Context): JsonSchema {
  const { minItems, maxItems, uniqueItems } = sizeChecksOf(field, context);
  const { item } = field;
  const comparesAsJson = item.kind === 'scalar' && !isCaseInsensitive(item) && !item.type.isA('Object');
  if (typeof uniqueItems === 'string') context.gap(context.path, `Rows with the same "${uniqueItems}".`);
  else if (uniqueItems && !comparesAsJson)
    context.gap(context.path, 'Items that are equal but spelt differently.');
  const list = defined({
    type: 'array',
    items: writeField(item, inside(context, EACH)),
    minItems: field.required === true ? Math.max(1, minItems ?? 1) : minItems,
    maxItems,
    uniqueItems: uniqueItems === true || undefined,
  });
  if (field.presence !== 'patch') return list;
  context.gap(context.path, 'What a patch of single rows holds.');
  const rowNumbers = context.target.isOpenApi ? {} : { propertyNames: { pattern: '^(?:0|[1-9]\\d{0,8})$' } };
  const description = 'Changes to single rows, by position.';
  return { anyOf: [list, { type: 'object', description, minProperties: 1, ...rowNumbers }] };
}

function writeTuple(field: TupleField, context: Context): JsonSchema {
  const members = field.members.map((member, index) => writeField(member, inside(context, index)));
  const size = { type: 'array', minItems: members.length, maxItems: members.length };
  if (members.length === 0) return { ...size, items: {} };
  if (!context.target.isOpenApi)
    return { ...size, [context.target.name === 'draft-07' ? 'items' : 'prefixItems']: members };
  context.gap(context.path, 'The order of the items, as OpenAPI 3.0 has no tuples.');
  return { ...size, items: { anyOf: members } };
}

function writeMap(field: Field & { kind: 'map' }, context: Context): JsonSchema {
  const { minItems, maxItems } = field.presence === 'patch' ? UNCHECKED : sizeChecksOf(field, context);
  // Keys with no value are dropped before they are counted.
  const dropsKeys =
    takesNull(field.item, context) && !field.item.nullable && field.item.default === undefined;
  if (dropsKeys && (minItems ?? maxItems) !== undefined)
    context.gap(context.path, 'The number of keys that have a value.');
  return defined({
    type: 'object',
    additionalProperties: writeField(field.item, inside(context, EACH)),
    minProperties: minItems,
    maxProperties: dropsKeys ? undefined : maxItems,
  });
}

const WRITERS: FieldVisitor<JsonSchema, [Context]> = {
  scalar: writeScalar,
  embedded: (field, context) => context.nested(field, context),
  reference: (field, context) => ({
    anyOf: [...idSchemas(field.schema, context), context.nested(field, context)],
  }),
  list: writeList,
  tuple: writeTuple,
  map: writeMap,
  union: (field, context) => context.nested(field, context),
};

const VALUE_KEYWORDS = ['type', 'enum', 'anyOf', 'oneOf', 'allOf', '$ref', 'not'];

/** The schema of a field's value, `null` included where that will do. */
export function writeField(field: Field, context: Context): JsonSchema {
  const { gap, path, target } = context;
  if (field.validation.rules.length > 0) gap(path, 'Rules, which are functions.');
  if (typeof field.transform === 'function') gap(path, 'The transform, which is a function.');
  const imported = importedNode(field.judge, target);
  if (imported) {
    const whole = context.nested(imported, context);
    return takesNull(field, context) && !field.nullable ? orNull(whole, target) : whole;
  }
  if (field.judge) gap(path, FOREIGN_CHECKS);
  const keywords = visitField(field, WRITERS, context);
  if (takesNull(field, context)) return orNull(keywords, target);
  if (VALUE_KEYWORDS.some((keyword) => keyword in keywords)) return keywords;
  return { ...keywords, ...(field.required === true ? { not: { enum: [null, ''] } } : notNull(target)) };
}

function defaultOf(field: Field): unknown {
  const isFixed = field.default !== undefined && typeof field.default !== 'function';
  if (!isFixed || isLenient(field) || isWriteOnly(field)) return undefined;
  const parser = compileValue(field);
  const { data } = parser.safeParse(undefined, { jit: false });
  try {
    return parser.toJSONValue(data);
  } catch {
    // A default only annotates, so one that JSON cannot hold is left out.
    return undefined;
  }
}

/** Adds what people read: the label, the description, the default. */
export function annotate(schema: JsonSchema, field: Field, { target }: Context): JsonSchema {
  const isServers = field.readOnly || field.calculate || field.db.foreignKeyField;
  const annotations = defined({
    title: field.name === '' && field.label === 'Value' ? undefined : field.label,
    description: field.description,
    default: defaultOf(field),
    readOnly: isServers ? true : undefined,
    writeOnly: isWriteOnly(field) || isWriteOnly(itemOf(field)) || undefined,
  });
  const annotated = extend(schema, annotations, target);
  return 'title' in annotated ? { title: annotated.title, ...annotated } : annotated;
}
