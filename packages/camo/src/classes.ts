import { type DataRecord, DefinitionError, getOwn, referenceId, type Schema, setOwn } from 'omnischema';
import { memoize } from 'omnischema/fields';
import type { Row } from 'omnischema/store';
import { storeWith } from './connection.js';
import type { CamoClass } from './contract.js';
import { ADOPT, type Binding, Document, RESERVED_NAMES } from './document.js';
import { equalitiesOf, type Query, type QueryOptions, toFindOptions, toWhere } from './query.js';
import { removeAll, updateFirst, upsertFirst } from './writes.js';

/** The latest schema of each name that has a class. */
const schemasInUse = new Map<string, Schema>();

function bind(schema: Schema): Binding {
  return {
    schema,
    async collection(options) {
      // A removal must know of every class that could point at the record, even one that has not been used yet.
      const others = options?.forRemoval ? [...schemasInUse.values()] : [];
      return (await storeWith([schema, ...others])).collection(schema);
    },
    documentOf: (of, record) => new (classOf(of.kindOf(record)))()[ADOPT](record),
  };
}

function checkSchema(schema: Schema): string {
  const name = schema.collectionName;
  if (name === undefined)
    throw new DefinitionError('getCamoClass: the schema needs a name: compile(spec, name).');
  const taken = schema.getFieldList().find((field) => RESERVED_NAMES.includes(field));
  if (taken === undefined) return name;
  throw new DefinitionError(
    `${name}.${taken}: a Camo-style document has a member of this name. Rename the field.`,
  );
}

function createClass(schema: Schema, name: string): CamoClass {
  const binding = bind(schema);

  async function findRecords(query: Query | undefined, options: QueryOptions): Promise<Row[]> {
    const findOptions = toFindOptions(schema, query, options);
    return (await binding.collection()).find(findOptions);
  }

  async function deleteMatches(query: Query | undefined, limit = 0): Promise<number> {
    const records = await findRecords(query, { populate: false, limit });
    return removeAll(
      await binding.collection({ forRemoval: true }),
      records.map(({ id }) => id),
    );
  }

  class SchemaDocument extends Document {
    constructor() {
      super(binding);
    }

    static collectionName(): string {
      return name;
    }

    static create(values: object = {}): Document | Document[] {
      if (Array.isArray(values)) return values.map((each: object) => this.create(each) as Document);
      const kind = schema.kindOf(values);
      const document = kind === schema ? new this() : new (classOf(kind))();
      document._id = referenceId(getOwn(values, '_id')) ?? null;
      for (const field of kind.getFieldList()) {
        if (getOwn(values, field) !== undefined) setOwn(document, field, getOwn(values, field));
      }
      return document;
    }

    static async find(query?: Query, options: QueryOptions = {}): Promise<Document[]> {
      return (await findRecords(query, options)).map((record) =>
        schema.kindOf(record) === schema ? new this()[ADOPT](record) : binding.documentOf(schema, record),
      );
    }

    static async findOne(query?: Query, options: QueryOptions = {}): Promise<Document | null> {
      const [document] = await this.find(query, { ...options, limit: 1 });
      return document ?? null;
    }

    static async count(query?: Query): Promise<number> {
      return (await binding.collection()).count({ where: toWhere(query) });
    }

    static async findOneAndUpdate(
      query: Query,
      values: DataRecord,
      { upsert, ...options }: QueryOptions & { upsert?: boolean } = {},
    ): Promise<Document | null> {
      const search = toFindOptions(schema, query, { ...options, populate: false, limit: 1 });
      const collection = await binding.collection();
      const record = upsert
        ? await upsertFirst(collection, search, values, equalitiesOf(query))
        : await updateFirst(collection, search, values);
      return record ? this.findOne({ _id: record.id }, { populate: options.populate ?? true }) : null;
    }

    static deleteOne(query?: Query): Promise<number> {
      return deleteMatches(query, 1);
    }

    static deleteMany(query?: Query): Promise<number> {
      return deleteMatches(query);
    }
  }
  return Object.defineProperty(SchemaDocument, 'name', { value: name }) as unknown as CamoClass;
}

export const classOf: (schema: Schema) => CamoClass = memoize((schema: Schema) => {
  const name = checkSchema(schema);
  schemasInUse.set(name, schema);
  return createClass(schema, name);
});
