// Version 1 asked `Intl` for a currency's decimals, and for some, such as HUF, got fewer than ISO 4217 gives. Its
// databases must open without a migration, and gaining decimals harms no amount.
import { currencyDecimals, type Field } from 'omnischema';
import { storedFieldsWithin } from 'omnischema/fields';
import type { Layout } from '../tables/layout.js';
import type { Check } from '../tables/table.js';

function currencyOf(field: Field): string | undefined {
  return field.kind === 'scalar' ? field.currency : undefined;
}

function hasStandardDecimals(field: Field): boolean {
  const currency = currencyOf(field);
  return currency !== undefined && field.validation.scale === currencyDecimals(currency);
}

/** Text that differs between two layouts if an amount in one has gained decimals. */
export function decimalsIn({ source }: Layout): string {
  const amounts = source.kinds.flatMap(({ root }) => storedFieldsWithin(root)).filter(currencyOf);
  return amounts
    .map((field) => `${currencyOf(field)} ${field.validation.scale}`)
    .toSorted()
    .join();
}

/** A check as it would be if it allowed no decimals. */
export function withoutDecimals(check: Check): Check {
  return { ...check, condition: check.condition.replace(/(= round\("(?:[^"]|"")*"), \d\)/g, '$1, 0)') };
}

/** The check that version 1 may have written in this one's place. */
export function formerCheck({ source }: Layout, check: Check): Check {
  const field = source.fields.find(({ name }) => name === check.columns[0]);
  return field && hasStandardDecimals(field) ? withoutDecimals(check) : check;
}
