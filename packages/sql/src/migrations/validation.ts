import type { DataRecord, Issue } from 'omnischema';
import { decodeStored, fieldAt, isSecret } from 'omnischema/fields';
import { unstorableIssues } from '../values/unstorable.js';
import type { SqlDialect } from '../sql-text.js';
import type { Layout } from '../tables/layout.js';
import type { RecordChange } from './record-change.js';

/** What the new schema has against the changed fields of a carried record. The rest is not the migration's doing. */
export function issuesOf(
  { after, fields }: RecordChange,
  record: DataRecord,
  layout: Layout,
  dialect: SqlDialect,
): Issue[] {
  const isChanged = (key: unknown): boolean =>
    fields.some((field) => field.carry && field.after.name === key);
  const concernsHash = ({ path, code }: Issue): boolean => {
    const field = fieldAt(after.root, path, record);
    return code !== 'required' && code !== 'type' && field !== undefined && isSecret(field);
  };
  const followsCurrency = ({ path }: Issue): boolean => {
    const field = fieldAt(after.root, path, record);
    return field?.kind === 'scalar' && isChanged(field.currencyField);
  };
  const parsed = fields.some(({ carry }) => carry)
    ? (after.safeParse(decodeStored(after.root, record)).issues ?? [])
    : [];
  const issues = parsed.filter(
    (issue) =>
      (isChanged(issue.path[0]) || followsCurrency(issue)) &&
      issue.code !== 'unknown' &&
      !concernsHash(issue),
  );
  return issues.length > 0 ? issues : unstorableIssues(layout.source, record, dialect);
}
