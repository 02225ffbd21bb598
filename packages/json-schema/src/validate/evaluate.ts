import type { DataRecord, IssueCode, MessageParams, PathKey } from 'omnischema';
import { isFalse, type Keywords, type Node } from '../read/node.js';
import { assertionsOf } from './assertions.js';
import { dateText } from '../read/formats.js';
import { intendedMember } from './intended.js';
import type { Report } from './report.js';
import { descend, findRepeat, keysOf, kindOf, MANY_PROPERTIES, propertyOf } from '../values.js';

/** The keys or positions that some schema has looked at, which `unevaluated…` then leaves alone. */
type Evaluated = Set<PathKey>;

/** One schema's look at one value. Without a report, it ends at the first fault. */
class Evaluation {
  isValid = true;
  readonly levels: number;
  readonly report: Report | undefined;
  readonly evaluated: Evaluated | undefined;

  constructor(levels: number, report: Report | undefined, evaluated: Evaluated | undefined) {
    this.levels = levels;
    this.report = report;
    this.evaluated = evaluated;
  }

  get isOver(): boolean {
    return !this.isValid && !this.report;
  }

  fail(code: IssueCode, params?: MessageParams, key?: PathKey): void {
    this.isValid = false;
    (key === undefined ? this.report : this.report?.at(key))?.add(code, params);
  }

  /** Applies another schema to the same value. */
  apply(node: Node | undefined, value: unknown): void {
    if (node && !this.isOver && !evaluate(node, value, this.levels, this.report, this.evaluated))
      this.isValid = false;
  }

  /** Applies a schema to an item or property. */
  enter(node: Node, value: unknown, key: PathKey): void {
    if (this.isOver) return;
    this.evaluated?.add(key);
    if (isFalse(node) && typeof key === 'string') this.fail('unknown', undefined, key);
    else if (!evaluate(node, value, descend(this.levels), this.report?.at(key))) this.isValid = false;
  }

  /** Tries a schema on the same value. What it looked at counts only if it passes. */
  matches(node: Node, value: unknown): boolean {
    const evaluated = this.evaluated && new Set<PathKey>();
    if (!evaluate(node, value, this.levels, undefined, evaluated)) return false;
    for (const key of evaluated ?? []) this.evaluated?.add(key);
    return true;
  }
}

function evaluateArray(evaluation: Evaluation, keywords: Keywords, list: readonly unknown[]): void {
  const { prefixItems, items, contains, uniqueItems } = keywords;
  for (let index = 0; index < list.length && !evaluation.isOver; index++) {
    const node = prefixItems?.[index] ?? items;
    if (!node) break;
    evaluation.enter(node, list[index], index);
  }
  if (contains && !evaluation.isOver) {
    const matching = [...list.keys()].filter((index) =>
      evaluate(contains.node, list[index], descend(evaluation.levels)),
    );
    for (const index of contains.evaluates ? matching : []) evaluation.evaluated?.add(index);
    if (matching.length < contains.min || matching.length > contains.max)
      evaluation.fail('rule', { keyword: 'contains' });
  }
  const repeat = uniqueItems && !evaluation.isOver ? findRepeat(list, evaluation.levels - 1) : -1;
  if (repeat >= 0) evaluation.fail('unique', { unit: 'items' }, repeat);
}

function evaluateKey(evaluation: Evaluation, keywords: Keywords, key: string, value: unknown): void {
  const { properties, patternProperties = [], additionalProperties, propertyNames } = keywords;
  if (propertyNames && !evaluate(propertyNames, key, evaluation.levels))
    evaluation.fail('unknown', undefined, key);
  let isDeclared = properties?.has(key);
  for (const [pattern, node] of patternProperties) {
    if (!pattern.test(key)) continue;
    isDeclared = true;
    evaluation.enter(node, value, key);
  }
  if (!isDeclared && additionalProperties) evaluation.enter(additionalProperties, value, key);
}

function evaluateObject(evaluation: Evaluation, keywords: Keywords, record: DataRecord): void {
  const { required = [], properties, dependents = [] } = keywords;
  for (const name of required)
    if (propertyOf(record, name) === undefined) evaluation.fail('required', undefined, name);
  for (const name of (properties?.size ?? 0) > MANY_PROPERTIES
    ? keysOf(record)
    : (properties?.keys() ?? [])) {
    if (evaluation.isOver) return;
    const [node, value] = [properties?.get(name), propertyOf(record, name)];
    if (node && value !== undefined) evaluation.enter(node, value, name);
  }
  if (keywords.patternProperties ?? keywords.additionalProperties ?? keywords.propertyNames) {
    for (const key of keysOf(record))
      if (!evaluation.isOver) evaluateKey(evaluation, keywords, key, record[key]);
  }
  for (const [name, node] of dependents)
    if (propertyOf(record, name) !== undefined) evaluation.apply(node, record);
}

function evaluateChoice(
  evaluation: Evaluation,
  members: readonly Node[],
  isExclusive: boolean,
  value: unknown,
): void {
  const enough = isExclusive ? 2 : evaluation.evaluated ? Infinity : 1;
  let matches = 0;
  for (const member of members) if (matches < enough && evaluation.matches(member, value)) matches++;
  if (isExclusive ? matches === 1 : matches > 0) return;
  const intended = matches === 0 && evaluation.report ? intendedMember(members, value) : undefined;
  if (!intended?.isSure) evaluation.fail('union', { matches });
  evaluation.apply(intended?.member, value);
}

function evaluateCombinations(
  evaluation: Evaluation,
  { allOf, anyOf, oneOf, not, condition }: Keywords,
  value: unknown,
): void {
  if (allOf) for (const part of allOf) evaluation.apply(part, value);
  if (anyOf && !evaluation.isOver) evaluateChoice(evaluation, anyOf, false, value);
  if (oneOf && !evaluation.isOver) evaluateChoice(evaluation, oneOf, true, value);
  if (not && !evaluation.isOver && evaluate(not, value, evaluation.levels))
    evaluation.fail('rule', { keyword: 'not' });
  if (condition && !evaluation.isOver)
    evaluation.apply(evaluation.matches(condition.test, value) ? condition.met : condition.unmet, value);
}

/** The standard's verdict, with no generated code. Throws `TOO_DEEP` rather than enter more than `levels`. */
export function evaluate(
  node: Node,
  given: unknown,
  levels: number,
  report?: Report,
  outer?: Evaluated,
): boolean {
  const { keywords, dateType } = node;
  const value = dateType && given instanceof Date ? dateText(given, dateType) : given;
  const kind = kindOf(value);
  const rest =
    kind === 'object'
      ? keywords.unevaluatedProperties
      : kind === 'array'
        ? keywords.unevaluatedItems
        : undefined;
  const evaluation = new Evaluation(levels, report, rest ? new Set() : outer);

  for (const { kind: appliesTo, passes, code, params } of assertionsOf(node)) {
    if ((appliesTo === undefined ? !evaluation.isValid : appliesTo !== kind) || passes(value as never))
      continue;
    evaluation.fail(code, params);
    if (appliesTo === undefined || !report) return false;
  }
  if (kind === 'array') evaluateArray(evaluation, keywords, value as unknown[]);
  if (kind === 'object') evaluateObject(evaluation, keywords, value as DataRecord);
  evaluateCombinations(evaluation, keywords, value);

  if (rest && !evaluation.isOver) {
    for (const key of Array.isArray(value) ? value.keys() : keysOf(value as DataRecord)) {
      if (!evaluation.evaluated?.has(key)) evaluation.enter(rest, (value as DataRecord)[key], key);
      outer?.add(key);
    }
  }
  return evaluation.isValid;
}
