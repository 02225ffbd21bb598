import merge from 'lodash/merge.js';
import type { Connection, Schema as MongooseSchema, SchemaType } from 'mongoose';
import { compile, type DataRecord, type Schema, type SchemaOptions } from 'omnischema';
import { toPlainScalar } from '../values/ids.js';
import { itemTypeOf } from '../values/types.js';
import type { Fields } from './specs.js';
import { checksOf, type Owner, usesThis } from './validators.js';

/** Something of a Mongoose model that its OmniSchema schema does not have. */
export interface MongooseGap {
  /** Dotted, without list positions; empty for the whole model. */
  readonly path: string;
  readonly reason: string;
}

const INT32_LIMIT = 2 ** 31;
const SCALARS: Readonly<Record<string, DataRecord>> = {
  String: { type: 'String' },
  Number: { type: 'Number' },
  Double: { type: 'Number' },
  Int32: { type: 'Integer', validation: { min: -INT32_LIMIT, max: INT32_LIMIT - 1 } },
  Decimal128: { type: 'Decimal', db: { mongodb: { type: 'decimal' } } },
  Boolean: { type: 'Boolean' },
  Date: { type: 'DateTime' },
  Mixed: { type: 'Any' },
  ObjectId: {
    type: 'String',
    lowercase: true,
    validation: { pattern: /^[\da-f]{24}$/ },
    db: { mongodb: { type: 'objectId' } },
  },
};
const UNCARRIED_OPTIONS = ['set', 'get', 'immutable', 'alias', 'refPath', 'transform'];

function defaultOf(type: SchemaType, { note }: Owner): unknown {
  const given: unknown = type.options.default;
  if (given === undefined || given === null) return undefined;
  if (typeof given === 'function' && usesThis(given))
    return note(type.path, 'a default that needs the document');
  const isCast = type.instance in SCALARS;
  const cast = (value: unknown): unknown => (isCast ? toPlainScalar(type.cast(value)) : value);
  return typeof given === 'function' ? () => cast((given as () => unknown)()) : cast(given);
}

/** Reads the paths of Mongoose schemas as fields. */
export class ModelReader {
  readonly gaps: MongooseGap[] = [];
  readonly #connection: Connection;
  readonly #schemaOf: (modelName: string) => Schema;
  readonly #embedded = new Map<MongooseSchema, { schema?: Schema }>();

  constructor(connection: Connection, schemaOf: (modelName: string) => Schema) {
    this.#connection = connection;
    this.#schemaOf = schemaOf;
  }

  /** The fields and options of a document or subdocument, which lies at `place`. */
  read(source: MongooseSchema, place = ''): { fields: Fields; options: SchemaOptions } {
    const owner: Owner = {
      hasPath: (name) => ['real', 'nested'].includes(source.pathType(name)) && name !== '_id',
      rules: [],
      note: (path, reason) => void this.gaps.push({ path: place + path.replace('.$*', ''), reason }),
    };
    const strict: unknown = source.get('strict');
    const unknown = strict === 'throw' ? 'reject' : strict === false ? 'keep' : 'strip';
    const types = Object.values(source.paths).filter(({ path, instance }) => {
      const isAutomaticId = path === '_id' && instance === 'ObjectId';
      return !isAutomaticId && path !== source.get('versionKey') && !path.includes('$*');
    });
    if ((source as { discriminators?: object }).discriminators)
      owner.note('', 'the fields of its discriminators');
    if ((source as { discriminatorMapping?: { isRoot: boolean } }).discriminatorMapping?.isRoot === false)
      owner.note('', 'the filter of a discriminator: a store reads the whole collection');
    const fields = this.#group(types, 0, owner, place);
    return { fields, options: { unknown, rules: owner.rules, anyNames: true } };
  }

  /** A field for a reference, if its model is known. */
  reference(ref: unknown, path: string, note: Owner['note']): DataRecord | undefined {
    const name = typeof ref === 'string' ? ref : (ref as { modelName?: string } | undefined)?.modelName;
    if (name !== undefined && this.#connection.modelNames().includes(name))
      return { schema: () => this.#schemaOf(name) };
    if (ref) note(path, 'a "ref" that names no model of this connection');
    return undefined;
  }

  /** Paths such as `name.first` make a group. Mongoose validates them, and fills in their defaults, even without it. */
  #group(types: readonly SchemaType[], depth: number, owner: Owner, place: string): Fields {
    const fields: Fields = {};
    const keyOf = ({ path }: SchemaType): string => path.split('.')[depth] as string;
    for (const key of new Set(types.map(keyOf))) {
      const members = types.filter((type) => keyOf(type) === key);
      const leaf = members.find(({ path }) => path.split('.').length === depth + 1);
      const inner = leaf ? undefined : this.#group(members, depth + 1, owner, place);
      const isAlwaysThere = Object.values(inner ?? {}).some(
        (field) => field.required || field.default !== undefined,
      );
      const field = leaf
        ? this.#field(leaf, owner, place)
        : { type: compile(inner as never), ...(isAlwaysThere && { default: () => ({}) }) };
      if (field) fields[key] = field;
    }
    return fields;
  }

  #structure(type: SchemaType, owner: Owner, place: string, outerRef: unknown): DataRecord | undefined {
    const { instance, path, options } = type;
    const { schema: inner } = type as { schema?: MongooseSchema };
    const ref: unknown = options.ref ?? outerRef;
    if (instance === 'Map') {
      const { $__schemaType: valueType } = type as SchemaType & { $__schemaType: SchemaType };
      const map = this.#field(valueType, owner, place, true, ref);
      return map && { map };
    }
    if (inner) {
      const schema = this.#subdocument(inner, `${place}${path.replace('.$*', '')}.`);
      return instance === 'Array' ? { type: [{ schema }] } : { schema };
    }
    if (instance === 'Array') {
      const itemType = itemTypeOf(type);
      const item = itemType === type ? SCALARS.Mixed : this.#field(itemType, owner, place, true, ref);
      return item && { type: [item] };
    }
    const scalar = this.reference(ref, path, owner.note) ?? SCALARS[instance];
    if (!scalar) owner.note(path, `the whole path, as no type fits ${instance}`);
    return scalar;
  }

  #subdocument(source: MongooseSchema, place: string): Schema | (() => Schema | undefined) {
    const known = this.#embedded.get(source);
    if (known) return known.schema ?? (() => known.schema);
    const entry: { schema?: Schema } = {};
    this.#embedded.set(source, entry);
    const { fields, options } = this.read(source, place);
    return (entry.schema = compile(fields as never, options) as Schema);
  }

  #field(
    type: SchemaType,
    owner: Owner,
    place: string,
    isItem = false,
    ref?: unknown,
  ): DataRecord | undefined {
    const structure = this.#structure(type, owner, place, ref);
    if (!structure) return undefined;
    const { instance, path, options } = type;
    for (const name of UNCARRIED_OPTIONS) if (options[name]) owner.note(path, `the option "${name}"`);
    const { isRequired, options: values, validation } = checksOf(type, owner, isItem);
    const isText = instance === 'String' && !structure.schema;
    const startsEmpty = instance === 'Array' && !isItem && !('default' in options);
    const field = merge({}, { validation: structure.validation }, { validation }) as DataRecord;
    return {
      ...structure,
      ...field,
      ...(values?.length && { enum: values }),
      ...(isText &&
        Object.fromEntries(
          ['trim', 'lowercase', 'uppercase'].flatMap((name) => (options[name] ? [[name, true]] : [])),
        )),
      ...(isRequired && !startsEmpty && { required: isText || 'present' }),
      ...(options.default === null && !isRequired && { nullable: true }),
      ...(options.select === false && { writeOnly: true }),
      default: isItem ? undefined : defaultOf(type, owner),
    };
  }
}
