import once from 'lodash/once.js';
import { conditionHolds, type DataRecord, type Field, getOwn, type Issue, type Schema } from 'omnischema';
import { decodeStored, fieldAt, isSecret, MAX_ISSUES } from 'omnischema/fields';
import { conditionOf } from '../planner/differences.js';
import { isOpaque } from '../planner/opaque.js';
import type { RecordChange } from '../planner/record-change.js';
import { rulesOf } from '../planner/rules.js';
import { undeclaredPaths, without } from '../planner/undeclared.js';

/** A hash need not pass for a password, nor an encoded value for a decoded one. */
function concernsStoredForm(field: Field | undefined, { code }: Issue): boolean {
  if (field === undefined || code === 'required') return false;
  return isOpaque(field) || (isSecret(field) && code !== 'type');
}

/** Parsing stops after so many issues, and those of undeclared keys must not hide the others. */
function allIssues(schema: Schema, record: DataRecord): readonly Issue[] {
  const { issues = [] } = schema.safeParse(record);
  const paths = issues.length < MAX_ISSUES ? [] : undeclaredPaths(issues);
  if (paths.length === 0) return issues;
  return [...issues.filter(({ code }) => code === 'unknown'), ...allIssues(schema, without(record, paths))];
}

/** What a schema has against a record as a driver gives it. */
export function storedIssues(schema: Schema, record: DataRecord): Issue[] {
  const issues = allIssues(schema, decodeStored(schema.root, record));
  return issues.filter((issue) => !concernsStoredForm(fieldAt(schema.root, issue.path, record), issue));
}

const identityOf = ({ path, code }: Issue): string => JSON.stringify([path, code]);

function fieldIssues(change: RecordChange, old: DataRecord, record: DataRecord, given?: DataRecord): Issue[] {
  const { before, after, fields } = change;
  const isGiven = (key: unknown): boolean => given !== undefined && Object.hasOwn(given, key as string);
  const changed = fields
    .filter(
      ({ before: former, after: { name }, carry }) =>
        carry ?? (!former && getOwn(record, name) !== undefined),
    )
    .map((field) => field.after.name);
  if (changed.length === 0 && !given) return [];
  const isChanged = (key: unknown): boolean => changed.includes(key as string) || isGiven(key);
  const followsCurrency = ({ path }: Issue): boolean => {
    const field = fieldAt(after.root, path, record);
    return field?.kind === 'scalar' && field.currencyField !== undefined && isChanged(field.currencyField);
  };
  // A given value can also make another field required.
  const isCaused = (issue: Issue): boolean =>
    given !== undefined &&
    after.getField(String(issue.path[0]))?.when !== undefined &&
    !storedIssues(before, old).map(identityOf).includes(identityOf(issue));
  // A transform may pass on an undeclared key, but not make one up.
  const oldKeys = once(() => new Set(undeclaredPaths(storedIssues(before, old)).map((path) => path.at(-1))));
  return storedIssues(after, record).filter((issue) =>
    issue.code === 'unknown'
      ? isGiven(issue.path[0]) && !oldKeys().has(issue.path.at(-1))
      : isChanged(issue.path[0]) || followsCurrency(issue) || isCaused(issue),
  );
}

function isStranded(schema: Schema, field: Field, record: DataRecord): boolean {
  const hasValue = (getOwn(record, field.name) ?? null) !== null;
  return hasValue && !conditionHolds(field, decodeStored(schema.root, record));
}

/** Parsing drops a value whose condition fails, so the record's next update would lose it. */
function strandedValues(
  change: RecordChange,
  old: DataRecord,
  record: DataRecord,
): Pick<Issue, 'path' | 'message'>[] {
  return change.fields
    .filter(({ after }) => after.when && isStranded(change.after, after, record))
    .filter(({ before }) => !before || !isStranded(change.before, before, old))
    .map(({ after }) => ({
      path: [after.name],
      message: `It may have a value only when ${conditionOf(after)}. Let the transform give it undefined.`,
    }));
}

/**
 * What the new schema has against the changed fields of a carried record, and the rules that it breaks and did not
 * before. The rest is not the migration's doing.
 *
 * @param given What a transform gave.
 */
export function issuesOf(
  change: RecordChange,
  old: DataRecord,
  record: DataRecord,
  given?: DataRecord,
): Pick<Issue, 'path' | 'message'>[] {
  const issues = [
    ...fieldIssues(change, old, record, given),
    ...(given ? strandedValues(change, old, record) : []),
  ];
  if (issues.length > 0) return issues;
  return [...rulesOf(change.after)]
    .filter(([key, { holds }]) => !holds(record) && (rulesOf(change.before).get(key)?.holds(old) ?? true))
    .map(([, { path, message = 'It breaks a rule.' }]) => ({ path, message }));
}
