import { deriveField, type Field, type ScalarField } from '../fields/field.js';
import { cached, getOwn } from '../support/objects.js';
import { currencyDecimals, MOST_CURRENCY_DECIMALS } from './iso-codes.js';

export { currencyDecimals };

const variants = /* @__PURE__ */ new WeakMap<Field, Map<string | undefined, ScalarField>>();

/** An amount's field with its currency fixed. If `code` is no currency, the decimals of any currency pass. */
export function inCurrency(field: ScalarField, code: unknown): ScalarField {
  const currency = typeof code === 'string' && /^[a-z]{3}$/i.test(code) ? code.toUpperCase() : undefined;
  const byCurrency = cached(variants, field, () => new Map<string | undefined, ScalarField>());
  return cached(byCurrency, currency, () => {
    const scale = field.validation.scale ?? (currency ? currencyDecimals(currency) : MOST_CURRENCY_DECIMALS);
    return deriveField(field, {
      currency,
      currencyField: undefined,
      isCurrencyUnknown: currency === undefined,
      validation: Object.freeze({ ...field.validation, scale }),
    }) as ScalarField;
  });
}

/**
 * A field with `currency: { field }` as it is inside `records`, which run from its own record outwards: it has a
 * fixed `currency` and `validation.scale`. Any other field is returned as it is.
 *
 * @example
 * resolveCurrency(Line.getField('price'), [line, { currency: 'JPY' }]).validation.scale; // 0
 */
export function resolveCurrency<Given extends Field>(field: Given, records: readonly unknown[]): Given {
  const name = field.currencyField;
  if (field.kind !== 'scalar' || typeof name !== 'string') return field;
  const holder = records.find((record) => Object.hasOwn(Object(record), name));
  return inCurrency(field, getOwn(Object(holder), name)) as Given;
}
