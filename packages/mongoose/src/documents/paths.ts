import type { Schema as MongooseSchema, SchemaType } from 'mongoose';
import type { Field, ScalarField, Schema } from 'omnischema';
import { foreignKeyOf, itemOf } from 'omnischema/store';
import { mongoose } from '../peer.js';
import { isUnresolved, storedKey } from '../values/fields.js';
import { fieldParser, inside, type Surroundings } from '../values/parsing.js';
import { holdsInstances, targetIdField } from '../values/stored.js';
import { nativeTypeOf, type PathOptions, pathOptionsOf } from '../values/types.js';
import { asideOf, keepInput, setAside } from './input.js';
import { checkNames } from './names.js';
import { removeRowsByPosition } from './rows.js';
import { createSetter, type Fit, fitsList, fitsReference, fitsSubdocument } from './setters.js';
import { linkSource } from './source.js';

const { Mixed, ObjectId } = mongoose.Schema.Types;

interface Place extends Surroundings {
  /** The schemas that enclose the field, outermost first. */
  readonly open: readonly Schema[];
}

interface Shape {
  readonly options: PathOptions;
  readonly fits?: Fit | undefined;
}

const MIXED: Shape = { options: { type: Mixed } };

/** The name of the model that a field points at, which is looked up later if that schema is yet to be compiled. */
function refOf(field: Field): string | (() => string) {
  const name = (): string => (itemOf(field).type as Schema).collectionName as string;
  return isUnresolved(field) ? name : name();
}

function scalarShape(field: ScalarField): Shape {
  const options = pathOptionsOf(field);
  if (!holdsInstances(field)) return { options };
  const get = (value: unknown): unknown => (typeof value === 'string' ? field.type.fromString(value) : value);
  return { options: { get, ...options } };
}

function referenceShape(field: Field): Shape {
  const id = targetIdField(field);
  const type = id ? pathOptionsOf(id).type : ObjectId;
  return { options: { type, ref: refOf(field) }, fits: fitsReference(field, field.name) };
}

/** Mongoose's subdocuments have one fixed, finite list of paths. */
function embeddedShape(schema: Schema, outer: Place): Shape {
  const place = { ...inside(schema, outer), open: [...outer.open, schema] };
  const isOpenEnded = place.unknown === 'keep' || schema.patternFields.length > 0 || schema.judge;
  if (isOpenEnded || outer.open.includes(schema) || schema.db.inheritance === 'single') return MIXED;
  const type = new mongoose.Schema({}, { _id: false, id: false, minimize: false });
  addFields(type, schema, place);
  for (const key of schema.collectionName === undefined ? [] : ['id', '_version', '_type'])
    if (!schema.getField(key)) type.add({ [key]: Mixed });
  return { options: { type }, fits: fitsSubdocument };
}

function listShape(item: Field, place: Place): Shape {
  // Mongoose has its own ideas on wrapping the items of nested lists.
  const shape = item.kind === 'list' ? MIXED : shapeOf(item, place);
  const { type } = shape.options;
  if (type === Mixed) return { options: { type: [Mixed] } };
  if (type instanceof mongoose.Schema) removeRowsByPosition(type);
  const fitsItem = item.kind === 'scalar' ? nativeTypeOf(item)?.holds : shape.fits;
  const itemOptions = type instanceof mongoose.Schema ? type : withSetter(item, shape, place, true);
  return { options: { type: [itemOptions] }, fits: fitsItem && fitsList(fitsItem) };
}

function shapeOf(field: Field, place: Place): Shape {
  if (field.kind === 'scalar') return scalarShape(field);
  if (field.judge) return MIXED;
  if (field.kind === 'list') return listShape(field.item, place);
  if (field.kind !== 'object') return MIXED;
  const isLaterReference = field.db.persistence !== 'embed' && isUnresolved(field);
  return isLaterReference || field.isReference ? referenceShape(field) : embeddedShape(field.schema, place);
}

function withSetter(field: Field, { options, fits }: Shape, place: Place, isItem: boolean): PathOptions {
  const convert = createSetter(field, place, isItem, fits);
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

function defaultOf(field: Field, place: Place): PathOptions {
  // Whether a conditional field exists is only known once the whole is parsed.
  if (field.when) return { default: undefined };
  if (field.default !== undefined) {
    let parse: ReturnType<typeof fieldParser> | undefined;
    return {
      default(this: object) {
        // Mongoose fills in defaults last, and takes a value that was set aside for none.
        if (asideOf(this)?.has(field.name)) return undefined;
        return (parse ??= fieldParser(field, place))(undefined).data;
      },
    };
  }
  if (field.kind !== 'list' || field.required === true) return {};
  // Mongoose starts every list as [], which must not be a value where the core sees none.
  const staysAbsent = field.isRequired || field.presence !== undefined || !!field.validation.minItems;
  return staysAbsent ? { default: undefined } : {};
}

/** Tools read these. They bring no validators, as the core gives the verdict. */
function describePath(path: SchemaType, field: Field): void {
  if (field.isRequired && !field.when && !field.calculate) Object.assign(path, { isRequired: true });
  if (field.kind === 'scalar' && field.enumValues)
    Object.assign(path, { enumValues: field.enumValues.map(({ value }) => value) });
}

function addField(target: MongooseSchema, field: Field, place: Place, extra?: PathOptions): void {
  const { name } = field;
  const isOutermost = place.open.length === 1;
  const foreignField = foreignKeyOf(field);
  if (foreignField !== undefined) {
    const justOne = field.kind !== 'list';
    if (isOutermost) target.virtual(name, { ref: refOf(field), localField: '_id', foreignField, justOne });
  } else if (field.confirms === undefined) {
    const key = isOutermost ? storedKey(name) : name;
    const options = withSetter(field, shapeOf(field, place), place, false);
    target.add({ [key]: { ...defaultOf(field, place), ...options, ...extra } } as never);
    describePath(target.path(key), field);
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
  place: Place = { ...inside(schema), open: [schema] },
  extras?: ReadonlyMap<string, PathOptions>,
): void {
  checkNames(schema);
  for (const field of schema.fields) addField(target, field, place, extras?.get(field.name));
  linkSource(target, schema);
  keepInput(target);
}
