import type { DataRecord, Field, Issue, PathKey } from 'omnischema';
import { unstorableIssues } from '../rows/unstorable.js';
import type { SqlDialect } from '../sql-text.js';
import type { Layout } from '../tables/layout.js';
import { isSecret } from '../tables/presence.js';
import type { RecordChange } from './record-change.js';

function fieldAt(field: Field | undefined, [key, ...rest]: readonly PathKey[]): Field | undefined {
  if (!field || key === undefined) return field;
  if (field.kind === 'object') return fieldAt(field.schema.getField(String(key)), rest);
  if (field.kind === 'tuple') return fieldAt(field.members[Number(key)], rest);
  return field.kind === 'list' || field.kind === 'map' ? fieldAt(field.item, rest) : undefined;
}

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
    const field = fieldAt(after.root, path);
    return code !== 'required' && code !== 'type' && field !== undefined && isSecret(field);
  };
  const parsed = fields.some(({ carry }) => carry) ? (after.safeParse(record).issues ?? []) : [];
  const issues = parsed.filter(
    (issue) => isChanged(issue.path[0]) && issue.code !== 'unknown' && !concernsHash(issue),
  );
  return issues.length > 0 ? issues : unstorableIssues(layout.source, record, dialect);
}
