import type { Catalogue } from '../compile/catalogue.js';
import type { Schema } from '../schema/schema.js';
import type { DataType, TypeDefinition } from '../types/data-type.js';
import type { EnumOption } from '../types/enum-options.js';
import type {
  Calculation,
  Codecs,
  DbProps,
  Judge,
  Messages,
  Presence,
  Traits,
  Transform,
  UiProps,
  ValueRule,
} from './spec.js';

/** A field's own checks together with those of its type's ancestry. */
export interface Validation {
  /** A number for numbers and lengths, a `Date` for dates and times. */
  readonly min?: number | Date;
  readonly max?: number | Date;
  /** The nearest of `patterns`, all of which must match. */
  readonly pattern?: RegExp;
  readonly patterns: readonly RegExp[];
  readonly scale?: number;
  readonly minItems?: number;
  readonly maxItems?: number;
  readonly uniqueItems?: boolean | string;
  readonly equals?: string | number | boolean;
  readonly protocols?: readonly string[];
  readonly maxSize?: number;
  readonly accept?: readonly string[];
  readonly rules: readonly ValueRule[];
  readonly message?: Messages;
  readonly [plugin: string]: unknown;
}

const NONE: readonly never[] = /* @__PURE__ */ Object.freeze([]);
export const NO_VALIDATION: Validation = /* @__PURE__ */ Object.freeze({ patterns: NONE, rules: NONE });

/** What every compiled field shows. Augment it to type the members that a `mixin` adds. */
export interface FieldBase {
  /** List items and union members share their field's name and label. */
  readonly name: string;
  readonly label: string;
  readonly description?: string;
  /** A list shows its items' type; tuples, maps and unions show Any. */
  readonly type: DataType | Schema;
  readonly isArray: boolean;
  readonly isRequired: boolean;
  readonly required: boolean | 'present';
  readonly nullable: boolean;
  readonly presence?: Presence;
  readonly default?: unknown;
  readonly validation: Validation;
  readonly when?: { readonly field: string; readonly is: unknown };
  readonly calculate?: Calculation;
  readonly transform?: Transform;
  readonly readOnly?: boolean;
  readonly writeOnly?: boolean;
  readonly confirms?: string;
  readonly judge?: Judge;
  readonly ui: UiProps;
  readonly db: DbProps;
  readonly [plugin: string]: unknown;
}

export interface ScalarField extends FieldBase {
  readonly kind: 'scalar';
  readonly type: DataType;
  readonly enumValues?: readonly EnumOption[];
  readonly trim?: boolean;
  readonly lowercase?: boolean;
  readonly uppercase?: boolean;
  readonly traits?: Traits;
  readonly codecs?: Codecs;
  /** A fixed currency's code. */
  readonly currency?: string;
  /** For `currency: { field }`, the name of the field that holds the code. */
  readonly currencyField?: string;
  readonly round?: boolean;
  /** @internal */
  readonly definition: TypeDefinition;
}

/** A nested record. A `schema` given by name is looked up when first read. */
export interface ObjectField extends FieldBase {
  readonly kind: 'object';
  readonly type: Schema;
  readonly schema: Schema;
  /** The value is an id or the record; otherwise the record is embedded. */
  readonly isReference: boolean;
}

export interface ListField extends FieldBase {
  readonly kind: 'list';
  readonly item: Field;
}

/** Any keys, each with a value that fits `item`. */
export interface MapField extends FieldBase {
  readonly kind: 'map';
  readonly item: Field;
}

export interface TupleField extends FieldBase {
  readonly kind: 'tuple';
  readonly members: readonly Field[];
}

/** A union may contain itself. It then shows the very same `members` list each time it is reached. */
export interface UnionField extends FieldBase {
  readonly kind: 'union';
  readonly mode: 'anyOf' | 'oneOf' | 'allOf';
  readonly members: readonly Field[];
}

/** The normalised, frozen description of a field that plugins read. */
export type Field = ScalarField | ObjectField | ListField | MapField | TupleField | UnionField;

/** The parts of a field that are not properties. */
export interface FieldInternals {
  readonly catalogue: Catalogue;
  readonly type?: DataType;
  readonly definition?: TypeDefinition;
  readonly schema?: () => Schema;
  readonly members?: () => readonly Field[];
  /** The schema or members may not exist yet. */
  readonly isLazy?: boolean;
  /** What a merge patch may hold for one row of a list. */
  readonly rowPatch?: Field;
}

/** The prototype of all fields: it resolves what is lazy, and carries mixed-in members. */
export class CompiledField {
  declare readonly kind: Field['kind'];
  declare readonly item?: Field;
  declare readonly db: DbProps;
  readonly #internals: FieldInternals;

  constructor(internals: FieldInternals) {
    this.#internals = internals;
  }

  static internalsOf(field: CompiledField): FieldInternals {
    return field.#internals;
  }

  get type(): DataType | Schema | undefined {
    return this.kind === 'list' ? this.item?.type : (this.schema ?? this.#internals.type);
  }

  get schema(): Schema | undefined {
    return this.#internals.schema?.();
  }

  get members(): readonly Field[] | undefined {
    return this.#internals.members?.();
  }

  get definition(): TypeDefinition | undefined {
    return this.#internals.definition;
  }

  get isReference(): boolean {
    return this.db.persistence !== 'embed' && this.schema?.collectionName !== undefined;
  }
}

export function isField(value: unknown): value is Field {
  return value instanceof CompiledField;
}

export function internalsOf(field: Field): FieldInternals {
  return CompiledField.internalsOf(field as unknown as CompiledField);
}

/** Later `layers` of properties win. */
export function createField(internals: FieldInternals, ...layers: object[]): Field {
  const field = Object.assign(new CompiledField(internals), ...layers);
  field.isArray = field.kind === 'list';
  field.isRequired = field.required !== false && field.presence !== 'partial' && field.presence !== 'patch';
  return Object.freeze(field) as Field;
}

export function deriveField(field: Field, changes: object, internals?: Partial<FieldInternals>): Field {
  return createField({ ...internalsOf(field), ...internals }, field, changes);
}

/** False for a field whose schema or members may not exist yet. */
export const isEager = (field: Field): boolean => !internalsOf(field).isLazy;
