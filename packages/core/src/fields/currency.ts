import { MOST_LAZY_FIELDS } from '../support/limits.js';
import { cached, getOwn, memoize } from '../support/objects.js';
import { currencyDecimals, MOST_CURRENCY_DECIMALS, toCurrency } from '../types/iso-codes.js';
import { deriveField, type Field, isEager } from './field.js';
import { childFields, isReference } from './tree.js';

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

/** The names of the fields from which the amounts within a field, and within its subtypes, take their currency. */
export function currencyNamesWithin(field: Field): string[] {
  const fields = new Set([field]);
  let room = MOST_LAZY_FIELDS;
  for (const next of fields) {
    try {
      if (!(isEager(next) || room-- > 0) || isReference(next)) continue;
      for (const child of childFields(next)) fields.add(child);
      if (next.kind === 'object') for (const kind of next.schema.kinds) fields.add(kind.root);
    } catch {
      // Its schema is not defined yet, which is a fault only once a record has a value for it.
    }
  }
  return [...fields].flatMap((inner) => (inner.kind === 'scalar' && inner.currencyField) || []);
}
