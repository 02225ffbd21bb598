import { type Field, isPlainObject } from 'omnischema';
import { placed, toValidationError } from '../issues.js';
import { mongoose } from '../peer.js';
import { isFreeForm } from '../values/fields.js';
import { targetIdField } from '../values/stored.js';
import { nativeTypeOf } from '../values/types.js';
import { isSettingKeyOf, setAside } from './input.js';
import { fieldParser, type Surroundings } from './parsing.js';
import { isDocument, type OwnDocument } from './source.js';

type Setter = (
  this: unknown,
  value: unknown,
  prior?: unknown,
  type?: unknown,
  options?: { path?: string },
) => unknown;

/** Whether Mongoose can be left to cast a value that was given to a document. */
export type Fit = (value: unknown, document: OwnDocument) => boolean;

export const fitsSubdocument: Fit = (value) => isPlainObject(value) || isDocument(value);

export function fitsReference(field: Field, name: string): Fit {
  const takesObjectId = !targetIdField(field);
  return (value, document) => {
    if (value instanceof mongoose.Types.ObjectId) return takesObjectId;
    if (!isDocument(value)) return isPlainObject(value) && '_id' in value && !!document.populated(name);
    const { modelName, baseModelName } = value.constructor as { modelName?: string; baseModelName?: string };
    const target = field.kind === 'object' && field.schema.collectionName;
    return target === modelName || target === baseModelName;
  };
}

export function fitsList(fitsItem: Fit): Fit {
  return (value, document) => {
    if (!Array.isArray(value)) return false;
    for (const item of value) if (!fitsItem(item, document)) return false;
    return true;
  };
}

/**
 * Converts a value as the core does. One that the core refuses stays in the document if it has the right type, and
 * is set aside otherwise, so that validation reports it either way. An item of a list has no name to be kept under.
 */
export function createSetter(field: Field, around: Surroundings, isItem: boolean, fits?: Fit): Setter {
  // Made on first use, as the field may name a schema that is compiled later.
  let parse: ReturnType<typeof fieldParser> | undefined;
  const holds = field.kind === 'scalar' ? nativeTypeOf(field)?.holds : undefined;
  const convertsFilters = field.kind === 'scalar' && !isFreeForm(field);

  return function (value, _prior, _type, options) {
    if (!isDocument(this)) {
      // In a filter, null and blank text mean themselves, and rounding a number would move a bound.
      if (!convertsFilters || value === undefined || value === null || typeof value === 'number')
        return value;
      return (parse ??= fieldParser(field, around))(value).data ?? value;
    }
    if (!isItem) {
      // Validation sees a key as part of the whole.
      if (options?.path?.includes('.') || isSettingKeyOf(field.name)) return value;
      setAside(this, field.name, undefined);
    }
    if (fits?.(value, this) || (field.when && value === undefined)) return value;
    const result = (parse ??= fieldParser(field, around))(value);
    // What was typed may name another currency than the record's, or round differently once that is known.
    const awaitsCurrency = !isItem && field.kind === 'scalar' && field.currencyField !== undefined;
    if (awaitsCurrency && value !== null && result.data !== value) setAside(this, field.name, value);
    if (result.success) return result.data;
    if (holds?.(value) || value === undefined || value === null) return value;
    if (isItem) throw toValidationError(placed([field.name], result.issues));
    setAside(this, field.name, value);
    return undefined;
  };
}
