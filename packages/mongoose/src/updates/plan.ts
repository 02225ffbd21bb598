import { createIssue, type DataRecord, type Issue, type IssueCode, isPlainObject } from 'omnischema';
import { fieldParser } from '../documents/parsing.js';
import { isDocument } from '../documents/source.js';
import { placed } from '../issues.js';
import { followsCurrency } from '../values/fields.js';
import { POSITIONAL, type Step, toPath } from './target.js';

export type Operators = Record<string, DataRecord>;

/** A filter for the records that an update would make invalid, and what would then be wrong. */
export interface Guard {
  readonly violation: DataRecord;
  readonly issue: Issue;
}

/** What selects the records and rows of an update. */
export interface Selection {
  readonly filter: DataRecord;
  readonly arrayFilters?: readonly DataRecord[] | undefined;
}

/** The keys of an update or of one operator, which Mongoose also takes from a document or another class's instance. */
export function changesIn(given: unknown): DataRecord | undefined {
  if (isDocument(given)) return given.toObject({ depopulate: true, virtuals: false, transform: false });
  return typeof given === 'object' && given !== null && !Array.isArray(given) ? { ...given } : undefined;
}

export function changesOf(operators: Operators): { operator: string; key: string; given: unknown }[] {
  return Object.entries(operators).flatMap(([operator, values]) =>
    Object.entries(values).map(([key, given]) => ({ operator, key, given })),
  );
}

/** What a filter demands to be equal, which is also what an upsert takes from it. */
export function equalitiesOf(filter: DataRecord): DataRecord {
  const entries = Object.entries(filter).flatMap(([key, condition]): [string, unknown][] => {
    if (key === '$and')
      return (condition as DataRecord[]).flatMap((part) => Object.entries(equalitiesOf(part)));
    const value = hasOperators(condition) ? condition.$eq : condition;
    return key.startsWith('$') || value === undefined || value instanceof RegExp ? [] : [[key, value]];
  });
  return Object.fromEntries(entries);
}

export function hasOperators(value: unknown): value is DataRecord {
  return isPlainObject(value) && Object.keys(value).some((key) => key.startsWith('$'));
}

/** The conditions that `source` puts on the rows which it calls `name`, as `$elemMatch` takes them. */
function rowConditions(source: DataRecord, name: string): DataRecord[] {
  return Object.entries(source).flatMap(([key, value]) => {
    if (key.startsWith(`${name}.`)) return [{ [key.slice(name.length + 1)]: value }];
    if (key !== name) return [];
    return [hasOperators(value) ? ((value.$elemMatch as DataRecord | undefined) ?? value) : { $eq: value }];
  });
}

/** An update as the core has parsed it, with what is wrong with it and what must be left to the server to tell. */
export class UpdatePlan {
  readonly operators: Operators = {};
  readonly issues: Issue[] = [];
  readonly guards: Guard[] = [];
  /** What the record must still hold, as values were worked out from it. */
  readonly expected: DataRecord = {};
  /** The sums and products that must keep to a number of decimals. */
  readonly decimals: { readonly step: Step; readonly operator: '$inc' | '$mul' }[] = [];
  /** Issues that stand unless the whole record is validated: an amount such as "¥100" needs its currency. */
  readonly provisional: Issue[] = [];
  /** What hooks have put in the place of passwords. */
  readonly hashes: string[] = [];
  /** It writes a key that the model's Mongoose schema lacks. */
  needsLaxCasting = false;
  /** It writes values that were worked out from the stored record. */
  hasDerivedValues = false;
  readonly #selection: Selection;

  constructor(selection: Selection) {
    this.#selection = selection;
  }

  write(operator: string, key: string, value: unknown): void {
    this.operators[operator] = { ...this.operators[operator], [key]: value };
  }

  /** The value as it is stored, wrapped; or `undefined` once its issues are noted. */
  parse({ field, around, path }: Step, value: unknown): { data: unknown } | undefined {
    const result = fieldParser(field, around)(value);
    if (result.success) return result;
    const isProvisional = followsCurrency(field) && result.issues.every(({ code }) => code === 'type');
    (isProvisional ? this.provisional : this.issues).push(...placed(toPath(path), result.issues));
    return isProvisional ? { data: value } : undefined;
  }

  refuse(step: Step, code: IssueCode, params?: DataRecord): void {
    this.issues.push(issueAt(step, code, params));
  }

  /** Keeps the update from the records that `violationAt` describes, given the path of the step. */
  guard({ path }: Step, issue: Issue, violationAt: (path: string) => DataRecord): void {
    const keys = path.split('.');
    const [at, second] = keys.flatMap((key, depth) => (POSITIONAL.test(key) ? [depth] : []));
    if (second !== undefined) return;
    const violation = at === undefined ? violationAt(path) : this.#rowViolation(keys, at, violationAt);
    if (violation) this.guards.push({ violation, issue });
  }

  #rowViolation(
    keys: string[],
    at: number,
    violationAt: (path: string) => DataRecord,
  ): DataRecord | undefined {
    const list = keys.slice(0, at).join('.');
    const { filter, arrayFilters = [] } = this.#selection;
    const name = keys[at]?.slice(2, -1);
    const conditions = name
      ? arrayFilters.flatMap((source) => rowConditions(source, name))
      : keys[at] === '$'
        ? rowConditions(filter, list)
        : [];
    if (conditions.length === 0 && keys[at] !== '$[]') return undefined;
    const inRow = keys.slice(at + 1).join('.');
    if (inRow) return { [list]: { $elemMatch: { $and: [...conditions, violationAt(inRow)] } } };
    const onItem = violationAt('item').item;
    return onItem ? { [list]: { $elemMatch: Object.assign({}, ...conditions, onItem) } } : undefined;
  }
}

export function issueAt({ field, path, around }: Step, code: IssueCode, params?: DataRecord): Issue {
  return createIssue(field, code, toPath(path), params, around.options.translate);
}
