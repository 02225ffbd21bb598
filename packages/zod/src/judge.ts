import isEqual from 'lodash/isEqual.js';
import {
  createIssue,
  type DataRecord,
  DefinitionError,
  type Field,
  type Judge,
  type RecordRule,
} from 'omnischema';
import { DEFAULT_MAX_DEPTH, MAX_ISSUES } from 'omnischema/fields';
import { coerceInput } from './coercion.js';
import { checksOf, customMessage, defOf, type Payload, refuseAsync, run, type ZodNode } from './internals.js';
import { pathOf, toIssues } from './issues.js';

export interface JudgeOptions {
  readonly place: string;
  /** The compiled field, whose labels word the issues. */
  readonly field: () => Field;
  /** The value has just been made by the field's default. Zod neither checks nor transforms such a value. */
  readonly isDefault: (value: unknown) => boolean;
  /** A store will parse the result again, so that must change nothing. */
  readonly mustSettle: boolean;
}

export function isSettled(node: ZodNode, result: unknown, place: string): boolean {
  const again = run(node, result, place);
  return again.issues.length === 0 && isEqual(again.value, result);
}

export function refuseUnsettled(place: string, what: string): never {
  throw new DefinitionError(
    `${place}: ${what}, and a store parses a record again at each update. Use this schema without a name for the input, and another for the stored record.`,
  );
}

/** Zod's verdict and result, in the place of the core's. */
export function createJudge(node: ZodNode, { place, field, isDefault, mustSettle }: JudgeOptions): Judge {
  const judge: Judge = (input, options) => {
    if (isDefault(input)) return { success: true, data: input };
    const { value, ambiguities } = coerceInput(node, input, options);
    if (ambiguities.length > 0) return { success: false, issues: ambiguities };
    const { value: data, issues } = run(node, value, place);
    if (issues.length > 0)
      return {
        success: false,
        issues: toIssues(issues.slice(0, MAX_ISSUES), field(), value, options.translate),
      };
    if (mustSettle && !isEqual(data, value) && !isSettled(node, data, place))
      refuseUnsettled(place, 'its transform changes or refuses its own result');
    return { success: true, data };
  };
  return (input, options, verdictOnly) => {
    try {
      return judge(input, options, verdictOnly);
    } catch (error) {
      if (!(error instanceof Error) || !/call stack|too much recursion/i.test(error.message)) throw error;
      const params = { maxDepth: options.maxDepth ?? DEFAULT_MAX_DEPTH };
      return { success: false, issues: [createIssue(field(), 'limit', [], params, options.translate)] };
    }
  };
}

function runChecks(node: ZodNode, record: DataRecord, place: string): Payload['issues'] {
  const payload: Payload = { value: record, issues: [] };
  for (const { _zod: check } of checksOf(node)) {
    const isAborted = payload.issues.some((issue) => issue.continue !== true);
    if (check.def.when ? !check.def.when(payload) : isAborted) continue;
    if (check.check(payload) instanceof Promise) refuseAsync(place);
  }
  return payload.issues;
}

/**
 * An object's refinements as rules, so that its fields stay the core's to parse. A rule reports one issue, so the first
 * runs the refinements and each reports one of theirs. A `superRefine` is given room for one issue on every field.
 */
export function refinementRules(node: ZodNode, place: string): RecordRule[] {
  const fieldCount = Object.keys(defOf(node).shape).length;
  const count = checksOf(node).reduce((sum, check) => sum + (check._zod.def.fn ? 1 : fieldCount + 1), 0);
  let issues: Payload['issues'] = [];
  return Array.from({ length: count }, (_, index) => (record: DataRecord) => {
    if (index === 0) {
      // If a refinement throws, the later rules must not report the issues of an earlier record.
      issues = [];
      issues = runChecks(node, record, place);
    }
    const issue = issues[index];
    return !issue || { path: pathOf(issue), message: customMessage(issue) ?? '' };
  });
}
