import { isDeepStrictEqual } from 'node:util';
import { type DataRecord, getOwn, referenceId, type Schema, setOwn } from 'omnischema';
import type { Collection, Id, Row } from 'omnischema/store';
import { copyFields, type Exchange } from './values.js';

/** What ties the documents of one schema to the database. */
export interface Binding {
  readonly schema: Schema;
  collection(options?: { forRemoval: boolean }): Promise<Collection>;
  /** The document of a stored record of any schema. */
  documentOf(schema: Schema, record: Row): Document;
}

const HOOKS = ['preValidate', 'postValidate', 'preSave', 'postSave', 'preDelete', 'postDelete'] as const;

export const RESERVED_NAMES: readonly string[] = ['_id', 'save', 'delete', 'toJSON', ...HOOKS];

/** Gives a new document the values of a stored record. */
export const ADOPT = Symbol('adopt');

/** A record that saves itself. Its fields are its own properties. */
export class Document {
  /** `null` until it is saved. */
  _id: Id | null = null;
  readonly #binding: Binding;
  /** Its fields as they were last read or written, to tell which have changed. */
  #saved: DataRecord | undefined;
  #lastSave: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(binding: Binding) {
    this.#binding = binding;
    this.#assign(binding.schema.getDefaultRecord());
  }

  /** A document in a reference is its id, and an embedded one its fields. */
  static readonly #asStored: Exchange = (field, record) => {
    if (field.isReference) return referenceId(record) ?? (#binding in record ? {} : undefined);
    return #binding in record ? { ...record.#kind(), ...record.#values() } : undefined;
  };

  /** @internal */
  static valuesOf(schema: Schema, source: object): DataRecord {
    return copyFields(schema, source, Document.#asStored);
  }

  /** Validates and writes the fields that have changed, so that others' changes to the rest are kept. */
  save(): Promise<this> {
    // A second call must wait for the id that the first is about to get.
    const saving = this.#lastSave.then(() => this.#write());
    this.#lastSave = Promise.allSettled([saving]);
    return saving;
  }

  /** Resolves to the number of records removed: 1, or 0 if it was not stored. */
  async delete(): Promise<number> {
    await this.#lastSave;
    await this.#runHook('preDelete');
    const collection = await this.#binding.collection({ forRemoval: true });
    const isRemoved = this._id !== null && (await collection.remove(this._id));
    this.#saved = undefined;
    await this.#runHook('postDelete');
    return Number(isRemoved);
  }

  /** `_id` and the fields, as plain data. A document that contains itself appears there as its id. */
  toJSON(): DataRecord {
    const open = new Set<object>();
    const plain = (document: Document, isEmbedded = false): DataRecord => {
      open.add(document);
      const fields = copyFields(document.#binding.schema, document, (field, record) => {
        if (!(#binding in record)) return undefined;
        return open.has(record) ? record._id : plain(record, !field.isReference);
      });
      open.delete(document);
      return { ...(!isEmbedded && { _id: document._id }), ...document.#kind(), ...fields };
    };
    return plain(this);
  }

  /** @internal */
  [ADOPT](record: Row): this {
    const { schema } = this.#binding;
    const asDocument: Exchange = (field, nested) =>
      field.isReference ? this.#binding.documentOf(field.schema, nested as Row) : undefined;
    this._id = record.id;
    this.#assign(copyFields(schema, record, asDocument), schema.getFieldList());
    this.#saved = this.#values();
    return this;
  }

  #kind(): DataRecord {
    const { db, collectionName } = this.#binding.schema;
    return db.inheritance === 'single' ? { _type: collectionName } : {};
  }

  #values(): DataRecord {
    return Document.valuesOf(this.#binding.schema, this);
  }

  #assign(values: DataRecord, names = Object.keys(values)): void {
    for (const name of names) {
      if (Object.hasOwn(values, name)) setOwn(this, name, values[name]);
      else if (Object.hasOwn(this, name)) Reflect.deleteProperty(this, name);
    }
  }

  #differences(left: DataRecord, right: DataRecord): string[] {
    const names = this.#binding.schema.getFieldList();
    return names.filter((name) => !isDeepStrictEqual(getOwn(left, name), getOwn(right, name)));
  }

  async #runHook(name: (typeof HOOKS)[number]): Promise<void> {
    await (this as Partial<Record<typeof name, () => unknown>>)[name]?.();
  }

  async #store(sent: DataRecord): Promise<Row> {
    const collection = await this.#binding.collection();
    const { _id: id } = this;
    // An unsaved document with the id of a stored record writes its fields over that record's.
    const saved = this.#saved ?? (id !== null && (await collection.get(id)) ? {} : undefined);
    if (id === null || !saved) return collection.create(id === null ? sent : { ...sent, id });
    const changes = Object.fromEntries(
      this.#differences(saved, sent).map((name) => [name, getOwn(sent, name)]),
    );
    return collection.update(id, (current) => ({ ...current, ...changes }));
  }

  async #write(): Promise<this> {
    const { schema } = this.#binding;
    await this.#runHook('preValidate');
    if ('postValidate' in this) {
      schema.parse(this.#values());
      await this.#runHook('postValidate');
    }
    await this.#runHook('preSave');
    const sent = this.#values();
    const record = await this.#store(sent);

    // Populated references stay as they are, and so does what was edited while the write was under way.
    const editedSince = this.#differences(sent, this.#values());
    const isFromStore = (name: string): boolean =>
      !editedSince.includes(name) && !schema.getField(name)?.db.foreignKeyField;
    this._id = record.id;
    this.#saved = Document.valuesOf(schema, record);
    this.#assign(record, this.#differences(sent, record).filter(isFromStore));
    await this.#runHook('postSave');
    return this;
  }
}
