// A JSON value or an array is written whole, so an edit to one part would round the long numbers in the others.
import { createIssue, type Field, ValidationError } from 'omnischema';

const STRINGS_AND_NUMBERS = /"(?:[^"\\]|\\.)*"|-?\d+(?:\.\d+)?(?:e[-+]?\d+)?/gi;

const numbersIn = (json: string): string[] =>
  (json.match(STRINGS_AND_NUMBERS) ?? []).filter((token) => !token.startsWith('"'));

const significantDigits = (number: string): string => number.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');

/** @param stored The column's JSON text, as the database has it. */
export function refuseRounding(field: Field, stored: string, next: unknown): void {
  const written = new Set(numbersIn(JSON.stringify(next ?? null)).map(Number));
  const rounded = numbersIn(stored).find(
    (text) =>
      written.has(Number(text)) && significantDigits(text) !== significantDigits(String(Number(text))),
  );
  if (rounded === undefined) return;
  const message = `${field.label} holds ${rounded}, which has too many digits for JavaScript. Saving would round it.`;
  throw new ValidationError([createIssue(field, 'rule', [field.name], { message })]);
}
