import type { Schema as MongooseSchema, SchemaType } from 'mongoose';
import type { Field, ScalarField, Schema } from 'omnischema';
import { codecOf, foreignKeyOf, itemOf, STORED_KEYS, warnOnce } from 'omnischema/fields';
import { mongoose } from '../peer.js';
import { heldFields, isUnresolved } from '../values/fields.js';
import { columnOf, documentPath } from '../values/names.js';
import { holdsInstances, targetIdField } from '../values/stored.js';
import { itemTypeOf, nativeTypeOf, type PathOptions, pathOptionsOf } from '../values/types.js';
import { encodeOperands, refuseCodecs } from './codecs.js';
import { asideOf, keepInput, setAside } from './input.js';
import { checkNames, refuseNestedColumn } from './names.js';
import { fieldParser, inside, type Surroundings } from './parsing.js';
import { removeRowsByPosition } from './rows.js';
import { createSetter, type Fit, fitsList, fitsReference, fitsSubdocument } from './setters.js';
import { linkSource } from './source.js';

const { Mixed, ObjectId } = mongoose.Schema.Types;

interface PathContext extends Surroundings {
  /** The schemas that enclose the field, outermost first. */
  readonly open: readonly Schema[];
}

interface PathDefinition {
  readonly options: PathOptions;
  readonly fits?: Fit | undefined;
}

const MIXED: PathDefinition = { options: { type: Mixed } };

/** The name of the model that a field points at, which is looked up later if that schema is yet to be compiled. */
function refOf(field: Field): string | (() => string) {
  const name = (): string => (itemOf(field).type as Schema).collectionName as string;
  return isUnresolved(field) ? name : name();
}

function foreignPath(field: Field, name: string): string | (() => string) {
  const path = (): string => documentPath(itemOf(field).type as Schema, name);
  return isUnresolved(field) ? path : path();
}

function scalarPath(field: ScalarField): PathDefinition {
  const options = pathOptionsOf(field);
  if (!holdsInstances(field)) return { options };
  const read = (text: string): unknown => codecOf(field, 'json')?.decode(text) ?? field.type.fromString(text);
  const get = (value: unknown): unknown => (typeof value === 'string' ? read(value) : value);
  return { options: { get, ...options } };
}

function referencePath(field: Field): PathDefinition {
  const id = targetIdField(field);
  const type = id ? pathOptionsOf(id).type : ObjectId;
  return { options: { type, ref: refOf(field) }, fits: fitsReference(field, field.name) };
}

/** Mongoose's subdocuments have one fixed, finite list of paths. */
function embeddedPath(schema: Schema, outer: PathContext): PathDefinition {
  const context = { ...inside(schema, outer), open: [...outer.open, schema] };
  const isOpenEnded = context.unknown === 'keep' || schema.patternFields.length > 0 || schema.judge;
  if (isOpenEnded || outer.open.includes(schema) || schema.db.inheritance === 'single') return MIXED;
  const type = new mongoose.Schema({}, { _id: false, id: false, minimize: false });
  addFields(type, schema, context);
  for (const key of schema.collectionName === undefined ? [] : STORED_KEYS)
    if (!schema.getField(key)) type.add({ [key]: Mixed });
  return { options: { type }, fits: fitsSubdocument };
}

function listPath(item: Field, context: PathContext): PathDefinition {
  // Mongoose has its own ideas on wrapping the items of nested lists.
  const definition = item.kind === 'list' ? MIXED : definitionOf(item, context);
  const { type } = definition.options;
  if (type === Mixed && !codecOf(item, 'stored')) return { options: { type: [Mixed] } };
  if (type instanceof mongoose.Schema) removeRowsByPosition(type);
  const fitsItem = item.kind === 'scalar' ? nativeTypeOf(item)?.holds : definition.fits;
  const itemOptions = type instanceof mongoose.Schema ? type : withSetter(item, definition, context, true);
  return { options: { type: [itemOptions] }, fits: fitsItem && fitsList(fitsItem) };
}

function definitionOf(field: Field, context: PathContext): PathDefinition {
  if (field.kind === 'scalar') return scalarPath(field);
  if (field.judge) return MIXED;
  if (field.kind === 'list') return listPath(field.item, context);
  if (field.kind !== 'object') return MIXED;
  const isLaterReference = field.db.persistence !== 'embed' && isUnresolved(field);
  return isLaterReference || field.isReference ? referencePath(field) : embeddedPath(field.schema, context);
}

function withSetter(
  field: Field,
  { options, fits }: PathDefinition,
  context: PathContext,
  isItem: boolean,
): PathOptions {
  const convert = createSetter(field, context, isItem, fits);
  const { set: store, ...others } = options;
  if (!store) return { ...others, set: convert };
  return {
    ...others,
    set(this: unknown, value: unknown, ...more: []) {
      const converted = convert.call(this, value, ...more);
      return converted === undefined || converted === null
        ? converted
        : (store as (...values: unknown[]) => unknown).call(this, converted, ...more);
    },
  };
}

function defaultOf(field: Field, context: PathContext): PathOptions {
  // Whether a conditional field exists is only known once the whole is parsed.
  if (field.when) return { default: undefined };
  if (field.default !== undefined) {
    let parse: ReturnType<typeof fieldParser> | undefined;
    return {
      default(this: object) {
        // Mongoose fills in defaults last, and takes a value that was set aside for none.
        if (asideOf(this)?.has(field.name)) return undefined;
        return (parse ??= fieldParser(field, context))(undefined).data;
      },
    };
  }
  if (field.kind !== 'list' || field.required === true) return {};
  // Mongoose starts every list as [], which must not be a value where the core sees none.
  const staysAbsent = field.isRequired || field.presence !== undefined || !!field.validation.minItems;
  return staysAbsent ? { default: undefined } : {};
}

/** Tools read these. They bring no validators, as the core validates. */
function describePath(path: SchemaType, field: Field): void {
  if (field.isRequired && !field.when && !field.calculate) Object.assign(path, { isRequired: true });
  if (field.kind === 'scalar' && field.enumValues)
    Object.assign(path, { enumValues: field.enumValues.map(({ value }) => value) });
}

function addField(target: MongooseSchema, field: Field, context: PathContext, extra?: PathOptions): void {
  const { name } = field;
  const needsStore = (['sequence', 'onDelete'] as const).filter(
    (key) => field.db[key] ?? itemOf(field).db[key],
  );
  for (const key of needsStore)
    warnOnce(
      `${context.open.at(-1)?.label}.${name}`,
      `"db.${key}" has no effect in a Mongoose model. Write through openMongoStore.`,
    );
  const isOutermost = context.open.length === 1;
  const foreignField = foreignKeyOf(field);
  if (foreignField !== undefined) {
    const justOne = field.kind !== 'list';
    if (isOutermost)
      target.virtual(name, {
        ref: refOf(field),
        localField: '_id',
        foreignField: foreignPath(field, foreignField),
        justOne,
      });
  } else if (field.confirms === undefined) {
    const key = columnOf(field, isOutermost);
    if (!isOutermost && key !== name) refuseNestedColumn(context.open[0] as Schema, field);
    const definition = definitionOf(field, context);
    if (!definition.options.set && [definition.options.type].flat()[0] === Mixed) {
      refuseCodecs(field, context.open);
      const renamed = heldFields(field).find((inner) => inner.name !== name && inner.db.column !== undefined);
      if (renamed) refuseNestedColumn(context.open[0] as Schema, renamed);
    }
    const options = withSetter(field, definition, context, false);
    target.add({
      [key]: { ...defaultOf(field, context), ...options, ...(key !== name && { alias: name }), ...extra },
    } as never);
    describePath(target.path(key), field);
    if (codecOf(itemOf(field), 'stored')) encodeOperands(itemTypeOf(target.path(key)));
  } else {
    target.virtual(name).set(function (this: object, value: unknown) {
      setAside(this, name, value);
    });
  }
}

/** Gives a Mongoose schema the paths of a schema's fields. `extras` holds more options for some of them. */
export function addFields(
  target: MongooseSchema,
  schema: Schema,
  context: PathContext = { ...inside(schema), open: [schema] },
  extras?: ReadonlyMap<string, PathOptions>,
): void {
  checkNames(schema);
  for (const { field } of schema.patternFields) refuseCodecs(field, context.open);
  for (const field of schema.fields) addField(target, field, context, extras?.get(field.name));
  linkSource(target, schema);
  keepInput(target);
}
