import type { DataRecord, IssueCode, MessageParams, PathKey } from 'omnischema';
import { isFalse, type Keywords, type Node } from '../read/node.js';
import { assertionsOf } from './assertions.js';
import { momentText } from './formats.js';
import { intendedMember } from './intended.js';
import type { Report } from './report.js';
import { descend, findRepeat, keysOf, kindOf, MANY_PROPERTIES, propertyOf } from './values.js';

/** The keys or positions that some schema has looked at, which `unevaluated…` then leaves alone. */
type Evaluated = Set<PathKey>;

/** One schema's look at one value. Without a report, it ends at the first fault. */
class Visit {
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

function visitArray(visit: Visit, keywords: Keywords, list: readonly unknown[]): void {
  const { prefixItems, items, contains, uniqueItems } = keywords;
  for (let index = 0; index < list.length && !visit.isOver; index++) {
    const node = prefixItems?.[index] ?? items;
    if (!node) break;
    visit.enter(node, list[index], index);
  }
  if (contains && !visit.isOver) {
    const matching = [...list.keys()].filter((index) =>
      evaluate(contains.node, list[index], descend(visit.levels)),
    );
    for (const index of contains.evaluates ? matching : []) visit.evaluated?.add(index);
    if (matching.length < contains.min || matching.length > contains.max)
      visit.fail('rule', { keyword: 'contains' });
  }
  const repeat = uniqueItems && !visit.isOver ? findRepeat(list, visit.levels - 1) : -1;
  if (repeat >= 0) visit.fail('unique', { unit: 'items' }, repeat);
}

function visitKey(visit: Visit, keywords: Keywords, key: string, value: unknown): void {
  const { properties, patternProperties = [], additionalProperties, propertyNames } = keywords;
  if (propertyNames && !evaluate(propertyNames, key, visit.levels)) visit.fail('unknown', undefined, key);
  let isDeclared = properties?.has(key);
  for (const [pattern, node] of patternProperties) {
    if (!pattern.test(key)) continue;
    isDeclared = true;
    visit.enter(node, value, key);
  }
  if (!isDeclared && additionalProperties) visit.enter(additionalProperties, value, key);
}

function visitObject(visit: Visit, keywords: Keywords, record: DataRecord): void {
  const { required = [], properties, dependents = [] } = keywords;
  for (const name of required)
    if (propertyOf(record, name) === undefined) visit.fail('required', undefined, name);
  for (const name of (properties?.size ?? 0) > MANY_PROPERTIES
    ? keysOf(record)
    : (properties?.keys() ?? [])) {
    if (visit.isOver) return;
    const [node, value] = [properties?.get(name), propertyOf(record, name)];
    if (node && value !== undefined) visit.enter(node, value, name);
  }
  if (keywords.patternProperties ?? keywords.additionalProperties ?? keywords.propertyNames) {
    for (const key of keysOf(record)) if (!visit.isOver) visitKey(visit, keywords, key, record[key]);
  }
  for (const [name, node] of dependents)
    if (propertyOf(record, name) !== undefined) visit.apply(node, record);
}

function visitChoice(visit: Visit, members: readonly Node[], isExclusive: boolean, value: unknown): void {
  const enough = isExclusive ? 2 : visit.evaluated ? Infinity : 1;
  let matches = 0;
  for (const member of members) if (matches < enough && visit.matches(member, value)) matches++;
  if (isExclusive ? matches === 1 : matches > 0) return;
  const intended = matches === 0 && visit.report ? intendedMember(members, value) : undefined;
  if (!intended?.isSure) visit.fail('union', { matches });
  visit.apply(intended?.member, value);
}

function visitCombinations(
  visit: Visit,
  { allOf, anyOf, oneOf, not, condition }: Keywords,
  value: unknown,
): void {
  if (allOf) for (const part of allOf) visit.apply(part, value);
  if (anyOf && !visit.isOver) visitChoice(visit, anyOf, false, value);
  if (oneOf && !visit.isOver) visitChoice(visit, oneOf, true, value);
  if (not && !visit.isOver && evaluate(not, value, visit.levels)) visit.fail('rule', { keyword: 'not' });
  if (condition && !visit.isOver)
    visit.apply(visit.matches(condition.test, value) ? condition.met : condition.unmet, value);
}

/** The standard's verdict, with no generated code. Throws `TOO_DEEP` rather than enter more than `levels`. */
export function evaluate(
  node: Node,
  given: unknown,
  levels: number,
  report?: Report,
  outer?: Evaluated,
): boolean {
  const { keywords, moment } = node;
  const value = moment && given instanceof Date ? momentText(given, moment) : given;
  const kind = kindOf(value);
  const rest =
    kind === 'object'
      ? keywords.unevaluatedProperties
      : kind === 'array'
        ? keywords.unevaluatedItems
        : undefined;
  const visit = new Visit(levels, report, rest ? new Set() : outer);

  for (const { kind: appliesTo, passes, code, params } of assertionsOf(node)) {
    if ((appliesTo === undefined ? !visit.isValid : appliesTo !== kind) || passes(value as never)) continue;
    visit.fail(code, params);
    if (appliesTo === undefined || !report) return false;
  }
  if (kind === 'array') visitArray(visit, keywords, value as unknown[]);
  if (kind === 'object') visitObject(visit, keywords, value as DataRecord);
  visitCombinations(visit, keywords, value);

  if (rest && !visit.isOver) {
    for (const key of Array.isArray(value) ? value.keys() : keysOf(value as DataRecord)) {
      if (!visit.evaluated?.has(key)) visit.enter(rest, (value as DataRecord)[key], key);
      outer?.add(key);
    }
  }
  return visit.isValid;
}
