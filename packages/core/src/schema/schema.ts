import { project } from './projection.js';
import { createField, type Field, NO_VALIDATION, type ObjectField } from '../fields/field.js';
import type { Judge, RecordRule } from '../fields/spec.js';
import type { ParseResult } from '../issues/issue.js';
import type { Mode } from '../plan/mode.js';
import { planRecord } from '../plan/record.js';
import { mergeOptions, type ParseOptions, type UnknownKeys } from '../runtime/options.js';
import type { Step } from '../runtime/run.js';
import type { Deferred } from '../support/call.js';
import { type DataRecord, getOwn } from '../support/objects.js';
import { blankRecord, convertedCopy, sanitizedCopy } from './copies.js';
import type { ConvertingLike, Converts } from '../inference/converted.js';
import type { Derived, FieldName, PartialSchema, ViewName, ViewSchema } from '../inference/schemas.js';
import { NO_OPTIONS, Parser } from './parser.js';
import type { PatternField, RecordTitle, SchemaDb, SchemaParts } from './parts.js';
import { applyPatch } from './patch.js';
import { PARTIAL, selectedNames, viewMask } from './views.js';

/** A compiled entity. `Spec` and `Name` carry what the types of its views and children are inferred from. */
export class Schema<
  out Output = DataRecord,
  out Input = unknown,
  out Spec = unknown,
  out Name = string | undefined,
> extends Parser<Output, Input> {
  declare readonly '~spec': Spec;
  /** The name it was compiled with. */
  declare readonly collectionName: Name;
  declare readonly parentSchema: Schema | undefined;
  declare readonly description: string | undefined;
  /** Every field, inherited ones first. */
  declare readonly fields: readonly Field[];
  declare readonly patternFields: readonly PatternField[];
  /** Its ancestors' rules, then its own. */
  declare readonly rules: readonly RecordRule[];
  declare readonly unknown: UnknownKeys | undefined;
  declare readonly db: SchemaDb;
  declare readonly judge: Judge | undefined;
  readonly #parts: SchemaParts;
  #root: ObjectField | undefined;
  #byName: Map<string, Field> | undefined;
  #referenced: Schema | undefined;

  /** @internal */
  constructor(parts: SchemaParts, options = NO_OPTIONS) {
    super(options);
    this.#parts = parts;
    this.collectionName = parts.name as Name;
    this.parentSchema = parts.parent;
    this.description = parts.description;
    this.fields = parts.fields;
    this.patternFields = parts.patternFields;
    this.rules = parts.rules;
    this.unknown = parts.unknown;
    this.db = parts.db;
    this.judge = parts.judge;
  }

  /** The `label` option, else the name, else "Record". */
  get label(): string {
    return this.#parts.label ?? this.#parts.name ?? 'Record';
  }

  /** What its records are called: a function, or the name of a field that this schema or view has. */
  get recordTitle(): RecordTitle | undefined {
    const title = this.#parts.recordTitle;
    return typeof title === 'string' ? this.getField(title)?.name : title;
  }

  get root(): ObjectField {
    if (this.#root) return this.#root;
    const { label, judge } = this;
    const props = {
      kind: 'object',
      name: '',
      label,
      required: 'present',
      nullable: false,
      judge,
      validation: NO_VALIDATION,
      ui: Object.freeze({}),
      db: Object.freeze({ persistence: 'embed' }),
    };
    const internals = { catalogue: this.#parts.catalogue, schema: () => this as Schema };
    return (this.#root = createField(internals, props) as ObjectField);
  }

  /** The same schema with other default options. With `convert`, its input type takes text and blanks too. */
  with<Self>(this: Self, options: ParseOptions & { readonly convert: true }): Self & Converts;
  with(options: ParseOptions): this;
  with(options: ParseOptions): this {
    const merged = mergeOptions(this.options, options);
    return new Schema({ ...this.#parts, unknown: options.unknown ?? this.unknown }, merged) as this;
  }

  getField(name: string): Field | undefined {
    return (this.#byName ??= new Map(this.fields.map((field) => [field.name, field]))).get(name);
  }

  /** The fields' names, without those marked `ui.exclude` if `uiOnly`. */
  getFieldList(uiOnly = false, excludeInherited = false): string[] {
    const own = excludeInherited ? new Set(this.#parts.ownNames) : undefined;
    return this.fields
      .filter(({ name, ui }) => !(uiOnly && ui.exclude) && (own?.has(name) ?? true))
      .map(({ name }) => name);
  }

  forEachField(visit: (field: Field) => void, uiOnly = false, excludeInherited = false): void {
    for (const name of this.getFieldList(uiOnly, excludeInherited)) visit(this.getField(name) as Field);
  }

  /**
   * What a client may send (`create`), may send as a merge patch (`update`), may see (`public`), or edits (`ui`).
   * `form` takes a submitted form's record: it is `create`, but drops the server's values instead of refusing them.
   */
  view<Self extends Schema<unknown>, View extends ViewName>(
    this: Self,
    view: View,
  ): ConvertingLike<Self, ViewSchema<Self, View>> {
    return project(this as Schema, viewMask(this as Schema, view)) as never;
  }

  pick<Self extends Schema<unknown>, Key extends FieldName<Self>>(
    this: Self,
    names: readonly Key[],
  ): ConvertingLike<Self, Derived<Self, Key>> {
    return project(this as Schema, { pick: selectedNames(this as Schema, names) }) as never;
  }

  omit<Self extends Schema<unknown>, Key extends FieldName<Self>>(
    this: Self,
    names: readonly Key[],
  ): ConvertingLike<Self, Derived<Self, Exclude<FieldName<Self>, Key>>> {
    return project(this as Schema, { omit: selectedNames(this as Schema, names) }) as never;
  }

  /** Every field may be left out, and none takes a default. */
  partial<Self extends Schema<unknown>>(this: Self): ConvertingLike<Self, PartialSchema<Self>> {
    return project(this as Schema, PARTIAL) as never;
  }

  /** Merges a JSON Merge Patch into a record and parses the whole. `{ "1": … }` patches one row of a list. */
  applyPatch(record: unknown, patch: unknown, options: ParseOptions = {}): ParseResult<Output> {
    return applyPatch(
      this as Schema,
      record,
      patch,
      mergeOptions(this.options, options),
    ) as ParseResult<Output>;
  }

  /** A blank record to edit: defaults and empty lists. */
  getDefaultRecord(uiOnly = false): Partial<Output> {
    return blankRecord(this as Schema, uiOnly) as Partial<Output>;
  }

  /** A plain copy with declared fields only, at every depth. It takes database documents too. */
  sanitize(record: unknown, uiOnly = false): Partial<Output> {
    return sanitizedCopy(this.root, record, uiOnly, this.options) as Partial<Output>;
  }

  /** A copy with text turned into typed values where it can be. Nothing is validated. */
  convert(record: unknown, sanitize = false): DataRecord {
    return convertedCopy(this.root, record, sanitize, this.options) as DataRecord;
  }

  /** For a view, a selection or a partial schema, the schema that it came from. Otherwise `undefined`. */
  get whole(): Schema | undefined {
    return this.#parts.whole;
  }

  /** The keys of a stored record that pass through: `id`, `_version` and `_type` for a named schema. */
  get storedKeys(): readonly string[] {
    return this.#parts.storedKeys;
  }

  /** With single-table inheritance, this schema's subtypes; otherwise none. */
  get kinds(): Schema[] {
    if (this.db.inheritance !== 'single') return [];
    return [...this.#parts.catalogue.schemas.keys()]
      .map((_type) => this.kindOf({ _type }))
      .filter((kind) => kind !== (this as Schema));
  }

  /** With single-table inheritance, the subtype that a record's `_type` names; otherwise this schema. */
  kindOf(record: object): Schema {
    const { catalogue, name, db, deriveSubtype } = this.#parts;
    const kindName = db.inheritance === 'single' ? getOwn(record, '_type') : undefined;
    const kind =
      typeof kindName === 'string' && kindName !== name ? catalogue.schemas.get(kindName) : undefined;
    let ancestor = kind?.parentSchema;
    while (ancestor && ancestor.collectionName !== name) ancestor = ancestor.parentSchema;
    return kind && ancestor ? deriveSubtype(kind) : (this as Schema);
  }

  /** @internal */
  planIn(mode: Mode): Deferred<Step> {
    return planRecord(this as Schema, mode);
  }

  /** @internal */
  get parts(): SchemaParts {
    return this.#parts;
  }

  /**
   * This schema as the target of a reference, whose record may carry `_id` too.
   * @internal
   */
  get referenced(): Schema {
    const storedKeys = [...this.#parts.storedKeys, '_id'];
    return (this.#referenced ??= this.derive({ storedKeys }, (subtype) => subtype.referenced));
  }

  /**
   * A schema with some parts changed. `again` makes the same change to a subtype.
   * @internal
   */
  derive(changes: Partial<SchemaParts>, again: (subtype: Schema) => Schema, options = NO_OPTIONS): Schema {
    const deriveSubtype = (subtype: Schema): Schema => again(this.#parts.deriveSubtype(subtype));
    const parts = { ...this.#parts, deriveSubtype, whole: this.whole ?? (this as Schema), ...changes };
    return new Schema(parts, mergeOptions(this.options, options));
  }
}
