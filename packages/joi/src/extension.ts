import type { CustomHelpers, Description, Extension, Root, Schema, ValidationOptions } from 'joi';
import type { DataRecord } from 'omnischema';
import { Joi } from '#peer/joi';
import { copyOf, definitionOf, type Helpers } from './internals.js';
import { validateByCore, validateOwnKeys, type Source, sourcesOf } from './validate.js';

const JOI_TYPES = ['any', 'array', 'boolean', 'date', 'number', 'object', 'string'] as const;
export type JoiType = (typeof JOI_TYPES)[number];

/** Joi lets `undefined` pass any schema that is not required. That suits a key or a row, but not a whole record. */
function forWholeValue(schema: Schema, value: unknown): Schema {
  const hasSay = ['presence', 'default'].some((flag) => schema.$_getFlag(flag) !== undefined);
  const isRefused =
    value === undefined && !hasSay && sourcesOf(schema).some(({ parser }) => !parser.is(undefined));
  return isRefused ? schema.required() : schema;
}

/** The core's checks are described as Joi's rules, but are not among them: Joi would apply some differently. */
function withDescriptionOf(own: Description, source: Source): Description {
  const described = source.describe();
  const merged: Description = { ...own, ...described, flags: { ...described.flags, ...own.flags } };
  merged.rules = [...(described.rules ?? []), ...(own.rules ?? [])].filter(
    ({ args }) => args?.method !== validateInJoiObject,
  );
  if (merged.rules.length === 0) delete merged.rules;
  if (Object.keys(merged.flags ?? {}).length === 0) delete merged.flags;
  return merged;
}

function bare(joi: Root, type: JoiType): Schema {
  return (joi[type] as () => Schema).call(joi);
}

function extensionOf(type: JoiType): Extension {
  const base = bare(Joi, type);
  const overrides = {
    validate(this: Schema, value: unknown, options?: ValidationOptions) {
      return base.validate.call(forWholeValue(this, value), value, options);
    },
    validateAsync(this: Schema, value: unknown, options?: ValidationOptions) {
      return base.validateAsync.call(forWholeValue(this, value), value, options);
    },
    describe(this: Schema) {
      return sourcesOf(this).reduce(withDescriptionOf, base.describe.call(this));
    },
  };
  return { type, base, overrides: overrides as never };
}

function createRoot(): Root {
  const root: Root = Joi.extend(...JOI_TYPES.map(extensionOf));
  for (const type of JOI_TYPES) {
    const definition = definitionOf(bare(root, type));
    // Text is the exception: its conversions, such as `lowercase()`, happen only when asked for.
    if (type !== 'string') definition.coerce = undefined;
    definition.validate = validateByCore;
  }
  return root;
}

/** `Joi.object().concat(ours)` is Joi's own type, which checks our keys one by one. This adds the record's checks. */
function validateInJoiObject(record: DataRecord, helpers: CustomHelpers): unknown {
  const host = helpers as Helpers;
  if (definitionOf(host.schema).validate === validateByCore) return record;
  let value = record;
  for (const source of sourcesOf(host.schema)) {
    const outcome = validateOwnKeys(source, value, host);
    if (outcome.errors?.length) return outcome.errors[0];
    value = outcome.value as DataRecord;
  }
  return value;
}

let root: Root | undefined;

/** A schema of one of Joi's types, with all its methods, whose checking is the core's. */
export function coreBackedSchema(type: JoiType, source: Source): Schema {
  root ??= createRoot();
  const schema =
    source.keys.size > 0
      ? root.object(Object.fromEntries(source.keys)).custom(validateInJoiObject)
      : copyOf(bare(root, type));
  schema.$_terms._sources = [source];
  return schema;
}
