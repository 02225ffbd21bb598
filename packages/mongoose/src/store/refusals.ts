// The store works out what broke a constraint of its schemas. Those that only the database has are named here.
import { createIssue, type DataRecord, type Issue } from 'omnischema';
import { ConstraintError, type Table } from 'omnischema/store';
import { collectionNameOf, columnOf } from '../values/names.js';
import { hasCode } from './errors.js';
import { serverIndexesOf } from './index-plan.js';

export function dropCommand(table: Table, index: string): string {
  return `db.getCollection(${JSON.stringify(collectionNameOf(table))}).dropIndex(${JSON.stringify(index)})`;
}

function isKnownIndex(table: Table, name: string): boolean {
  const isOwn =
    !table.schema.db.external && table.indexes.flatMap(serverIndexesOf).some((index) => index.name === name);
  return isOwn || name === '_id_';
}

/** The last field is blamed, as the store does. The server's own message quotes the value. */
function foreignIndexIssue(table: Table, name: string, keys: readonly string[]): Issue {
  const field = table.fields.find((each) => columnOf(each, true) === keys.at(-1)?.split('.')[0]);
  const subject = field ?? table.schema.root;
  const issue = createIssue(subject, 'unique', field ? [field.name] : [], { index: name });
  const index = `The database has the unique index "${name}"${keys.length > 0 ? ` on ${keys.join(', ')}` : ''}`;
  const cause = table.schema.db.external
    ? `${index}.`
    : `${index}, which the schema does not ask for. Drop it with a migration, or with ${dropCommand(table, name)}.`;
  return { ...issue, message: `${issue.message} ${cause}` };
}

function validatorIssue(table: Table): Issue {
  const message = `The validator of the collection "${collectionNameOf(table)}" refuses this record.`;
  return createIssue(table.schema.root, 'rule', [], { message });
}

/** The error to throw for one that a write has met. */
export function explainRefusal(table: Table, cause: unknown): unknown {
  if (hasCode(cause, 'DocumentValidationFailure'))
    return new ConstraintError('check', { cause, issues: [validatorIssue(table)] });
  if (!hasCode(cause, 'DuplicateKey')) return cause;
  const { message, keyPattern } = cause as Error & { keyPattern?: DataRecord };
  const { name = '_id_', values = '' } =
    / index: (?<name>.+?) (?:collation: .* )?dup key: \{(?<values>.*)/s.exec(message)?.groups ?? {};
  if (isKnownIndex(table, name)) return new ConstraintError('unique', { cause });
  // The error of an insert has no `keyPattern`.
  const keys = keyPattern
    ? Object.keys(keyPattern)
    : Array.from(
        values.replaceAll(/"(?:[^"\\]|\\.)*"/gs, '').matchAll(/(?:^|,) ([^\s:]+): /g),
        ([, key]) => key as string,
      );
  return new ConstraintError('unique', { cause, issues: [foreignIndexIssue(table, name, keys)] });
}
