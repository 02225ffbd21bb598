import groupBy from 'lodash/groupBy.js';
import { currencyCodes, currencyDecimals, type Field, resolveCurrency, type Schema } from 'omnischema';
import { codecOf, isStored } from 'omnischema/fields';
import { columnNameOf, storageOf } from 'omnischema/store';
import { literal, quote } from '../sql-text.js';

const USUAL_DECIMALS = 2;

/** The column that says how many decimals a field's amounts may have, if the table has one. */
export function currencyColumnOf(field: Field, kind: Schema): string | undefined {
  const name =
    field.kind === 'scalar' && field.validation.scale === undefined ? field.currencyField : undefined;
  const sibling = name === undefined ? undefined : kind.getField(name);
  const isText = sibling?.kind === 'scalar' && storageOf(sibling) === 'text' && !codecOf(sibling, 'stored');
  return isText && isStored(sibling) ? columnNameOf(sibling) : undefined;
}

/** PostgreSQL for the most decimals that a row's value may have, if there is a limit. */
export function scaleSql(field: Field, kind: Schema): string | undefined {
  const { scale } = resolveCurrency(field, []).validation;
  const column = currencyColumnOf(field, kind);
  if (column === undefined) return scale === undefined ? undefined : String(scale);
  const code = `upper(${quote(column)}::text COLLATE "C")`;
  // Only the exceptions are listed, so that a new code seldom changes the table.
  const unusual = currencyCodes().filter((each) => currencyDecimals(each) !== USUAL_DECIMALS);
  const cases = Object.entries(groupBy(unusual, currencyDecimals)).map(
    ([decimals, codes]) =>
      `WHEN ${code} IN (${codes.map((each) => literal(each, 'postgres')).join(', ')}) THEN ${decimals}`,
  );
  return `CASE ${cases.join(' ')} WHEN ${code} ~ '^[A-Z]{3}$' THEN ${USUAL_DECIMALS} ELSE ${scale} END`;
}
