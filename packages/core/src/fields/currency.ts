import { cached, getOwn, memoize } from '../support/objects.js';
import { currencyDecimals, MOST_CURRENCY_DECIMALS, toCurrency } from '../types/iso-codes.js';
import { deriveField, type Field } from './field.js';

const fixedFields = /* @__PURE__ */ memoize<Field, Map<string | undefined, Field>>(() => new Map());

/**
 * A field with `currency: { field }` as it is inside `records`, which run from its own record outwards: it has a
 * fixed `currency` and `validation.scale`. If they name no currency, its scale is the largest that any has. Any
 * other field is returned as it is.
 *
 * @example
 * resolveCurrency(Line.getField('price'), [line, { currency: 'JPY' }]).validation.scale; // 0
 */
export function resolveCurrency<Given extends Field>(field: Given, records: readonly unknown[]): Given {
  const name = field.kind === 'scalar' ? field.currencyField : undefined;
  if (name === undefined) return field;
  const holder = records.find((record) => Object.hasOwn(Object(record), name));
  const currency = toCurrency(getOwn(Object(holder), name));
  return cached(fixedFields(field), currency, () => {
    const { scale = currency ? currencyDecimals(currency) : MOST_CURRENCY_DECIMALS } = field.validation;
    const validation = Object.freeze({ ...field.validation, scale });
    return deriveField(field, { validation, ...(currency && { currency, currencyField: undefined }) });
  }) as Given;
}
