import { createIssue, ValidationError } from 'omnischema';
import { codeOf } from '../connection/database.js';
import { columnOf, fieldNameOf } from '../tables/table.js';
import type { ExternalLayout } from './layout.js';

/** A value that its type cannot take; a missing value; a check; an exclusion; a trigger's exception. */
const REFUSALS =
  /^(?:22...|23502|23514|23P01|P0001|428C9|SQLITE_CONSTRAINT_(?:NOTNULL|CHECK|TRIGGER|DATATYPE))$/;
const MISSING_VALUE = /^23502$|NOTNULL$/;

export function refuseSkippedWrite({ source }: ExternalLayout): never {
  const message = 'The database did not make the change: a trigger, rule or row policy kept it out.';
  throw new ValidationError([createIssue(source.schema.root, 'rule', [], { message })]);
}

/** The table may have rules that its schema lacks. Breaking one is the input's fault, so it is an issue. */
export function explainRefusal({ source, main, catalog }: ExternalLayout, error: unknown): unknown {
  const code = codeOf(error);
  if (!REFUSALS.test(code)) return error;
  const { message, column, constraint } = error as Error & { column?: string; constraint?: string };
  const checked = catalog.checks.find(({ name }) => name === constraint)?.columns;
  const named = column ?? (checked?.length === 1 ? checked[0] : message.split(`failed: ${main.name}.`)[1]);
  const held = columnOf(main, named ?? '');
  const field = held && source.schema.getField(fieldNameOf(held));
  const path = field ? [field.name] : [];
  return new ValidationError([
    field && MISSING_VALUE.test(code)
      ? createIssue(field, 'required', path)
      : createIssue(field ?? source.schema.root, 'rule', path, {
          message: `The database refused it: ${message}`,
        }),
  ]);
}
