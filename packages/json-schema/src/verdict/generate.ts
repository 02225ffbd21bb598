import {
  conditionalParts,
  flatten,
  inPlaceParts,
  innerParts,
  type Keywords,
  type Node,
} from '../read/node.js';
import { type Assertion, assertionsOf, TYPE_TESTS } from './assertions.js';
import { block, literal, type Program } from './program.js';
import { type Kind, MANY_PROPERTIES } from './values.js';

/** A value in generated code, which lies inside `depth` lists and objects of its function's argument. */
interface Subject {
  readonly program: Program;
  readonly value: string;
  readonly depth: number;
  /** How many schemas are written in place around it. */
  readonly nesting: number;
}

const KINDS: readonly Kind[] = ['number', 'string', 'array', 'object'];
const DEEPEST_INLINE = 6;
const MOST_COMPARED_KEYS = 16;

const refuseUnless = (condition: string): string => `if (!(${condition})) return false;`;
const levelsAt = ({ depth }: Subject): string => (depth === 0 ? 'levels' : `levels - ${depth}`);
const call = (node: Node, at: Subject): string =>
  `${at.program.functionFor(node)}(${at.value}, ${levelsAt(at)})`;
const innerSubject = (at: Subject, value: string): Subject => ({ ...at, value, depth: at.depth + 1 });
const guardDepth = ({ depth }: Subject, lines: string[]): string[] =>
  lines.length > 0 ? [`if (levels <= ${depth}) throw TOO_DEEP;`, ...lines] : [];

function property({ value }: Subject, name: string): string {
  const read = `${value}[${literal(name)}]`;
  return name in Object.prototype
    ? `(Object.hasOwn(${value}, ${literal(name)}) ? ${read} : undefined)`
    : read;
}

/** Statements that return false unless the value passes: in place, or as a call if the schema is shared. */
function demand(node: Node | undefined, at: Subject): string[] {
  if (!node) return [];
  const isLeaf = inPlaceParts(node).length === 0 && innerParts(node).length === 0;
  if (!isLeaf && (node.uses > 1 || at.nesting >= DEEPEST_INLINE)) return [refuseUnless(call(node, at))];
  return writeNode(node, { ...at, nesting: at.nesting + 1 });
}

function demandOfInner(node: Node | undefined, expression: string, at: Subject): string[] {
  const inner = innerSubject(at, at.program.variable('value'));
  const lines = demand(node, inner);
  return lines.length > 0 ? [`const ${inner.value} = ${expression};`, ...lines] : [];
}

function writeArray({ prefixItems = [], items, contains, uniqueItems }: Keywords, at: Subject): string[] {
  const { value, program } = at;
  const index = program.variable('index');
  const loopFrom = (start: number): string =>
    `for (let ${index} = ${start}; ${index} < ${value}.length; ${index}++)`;
  const lines = [
    ...prefixItems.flatMap((node, position) =>
      block(`if (${value}.length > ${position})`, demandOfInner(node, `${value}[${position}]`, at)),
    ),
    ...block(loopFrom(prefixItems.length), demandOfInner(items, `${value}[${index}]`, at)),
  ];
  if (contains) {
    const count = program.variable('count');
    const isEnough = contains.max === Infinity ? `${count} >= ${contains.min}` : 'false';
    lines.push(
      `let ${count} = 0;`,
      ...block(loopFrom(0), [
        `if (${call(contains.node, innerSubject(at, `${value}[${index}]`))} && (${count}++, ${isEnough})) break;`,
      ]),
      refuseUnless(`${count} >= ${contains.min} && ${count} <= ${contains.max}`),
    );
  }
  if (uniqueItems) lines.push(refuseUnless(`findRepeat(${value}, levels - ${at.depth + 1}) < 0`));
  return guardDepth(at, lines);
}

/** Applies `node` to each key that none of `declarers` declares. */
function demandOfUndeclared(
  node: Node | undefined,
  declarers: readonly Keywords[],
  key: string,
  at: Subject,
): string[] {
  const { program, value } = at;
  const lines = demandOfInner(node, `${value}[${key}]`, at);
  if (lines.length === 0) return [];
  const names = declarers.flatMap(({ properties }) => [...(properties?.keys() ?? [])]);
  const tests = [
    ...(names.length > MOST_COMPARED_KEYS
      ? [`!${program.constant(new Set(names), 'names')}.has(${key})`]
      : names.map((name) => `${key} !== ${literal(name)}`)),
    ...declarers.flatMap(({ patternProperties = [] }) =>
      patternProperties.map(([pattern]) => `!${program.constant(pattern, 'pattern')}.test(${key})`),
    ),
  ];
  return block(`if (${[...tests, isPresent(key, at)].join(' && ')})`, lines);
}

const isPresent = (key: string, { value }: Subject): string =>
  `${value}[${key}] !== undefined && Object.prototype.hasOwnProperty.call(${value}, ${key})`;

function writeKeyLoop(node: Node, at: Subject): string[] {
  const {
    patternProperties = [],
    additionalProperties,
    propertyNames,
    unevaluatedProperties,
  } = node.keywords;
  const { program, value } = at;
  const key = program.variable('key');
  const declarers = unevaluatedProperties ? flatten([node]).map(({ keywords }) => keywords) : [];
  const isAllEvaluated = declarers.some(
    (part, index) => part.additionalProperties ?? (index > 0 && part.unevaluatedProperties),
  );
  return block(`for (const ${key} in ${value})`, [
    ...block(`if (${isPresent(key, at)})`, [
      ...demand(propertyNames, { ...at, value: key }),
      ...patternProperties.flatMap(([pattern, inner]) =>
        block(
          `if (${program.constant(pattern, 'pattern')}.test(${key}))`,
          demandOfInner(inner, `${value}[${key}]`, at),
        ),
      ),
    ]),
    ...demandOfUndeclared(additionalProperties, [node.keywords], key, at),
    ...demandOfUndeclared(isAllEvaluated ? undefined : unevaluatedProperties, declarers, key, at),
  ]);
}

function writeProperties({ properties, required = [] }: Keywords, at: Subject): string[] {
  const { program, value } = at;
  if (properties && properties.size > MANY_PROPERTIES) {
    const [key, check] = [program.variable('key'), program.variable('checkOfKey')];
    return block(`for (const ${key} in ${value})`, [
      `const ${check} = ${program.tableOf(properties)}.get(${key});`,
      `if (${check} && ${isPresent(key, at)} && !${check}(${value}[${key}], levels - ${at.depth + 1})) return false;`,
    ]);
  }
  return [...(properties ?? [])].flatMap(([name, schema]) => {
    const inner = innerSubject(at, program.variable('value'));
    const lines = demand(schema, inner);
    if (lines.length === 0) return [];
    const checks = required.includes(name) ? lines : block(`if (${inner.value} !== undefined)`, lines);
    return [`const ${inner.value} = ${property(at, name)};`, ...checks];
  });
}

function writeObject(node: Node, at: Subject): string[] {
  const { required = [], dependents = [] } = node.keywords;
  return [
    ...required.map((name) => refuseUnless(`${property(at, name)} !== undefined`)),
    ...guardDepth(at, [...writeProperties(node.keywords, at), ...writeKeyLoop(node, at)]),
    ...dependents.flatMap(([name, schema]) =>
      block(`if (${property(at, name)} !== undefined)`, demand(schema, at)),
    ),
  ];
}

function writeCombinations({ allOf = [], anyOf, oneOf, not, condition }: Keywords, at: Subject): string[] {
  const lines = allOf.flatMap((part) => demand(part, at));
  if (anyOf) lines.push(refuseUnless(anyOf.map((member) => call(member, at)).join(' || ')));
  if (oneOf)
    lines.push(refuseUnless(`${oneOf.map((member) => `(${call(member, at)} ? 1 : 0)`).join(' + ')} === 1`));
  if (not) lines.push(`if (${call(not, at)}) return false;`);
  if (!condition) return lines;
  const isMet = at.program.variable('isMet');
  return [
    ...lines,
    `const ${isMet} = ${call(condition.test, at)};`,
    ...block(`if (${isMet})`, demand(condition.met, at)),
    ...block(`if (!${isMet})`, demand(condition.unmet, at)),
  ];
}

/** Whether what is left for `unevaluated…` is known only once the value has been seen. */
function needsBookkeeping(node: Node): boolean {
  const looksAtProperties = (part: Node): boolean =>
    innerParts(part).length > 0 || inPlaceParts(part).some(looksAtProperties);
  const { unevaluatedItems, unevaluatedProperties } = node.keywords;
  const variesByValue = (part: Node): boolean =>
    [...conditionalParts(part), ...(part.keywords.condition ? [part.keywords.condition.test] : [])].some(
      looksAtProperties,
    );
  return !!unevaluatedItems || (!!unevaluatedProperties && flatten([node]).some(variesByValue));
}

function writeChecks(node: Node, at: Subject): string[] {
  const { program, value } = at;
  const { keywords } = node;
  const write = ({ inline, passes }: Assertion): string =>
    refuseUnless(inline?.(value) ?? `${program.constant(passes, 'passes')}(${value})`);
  const assertionsFor = (kind?: Kind): string[] =>
    assertionsOf(node)
      .filter((found) => found.kind === kind)
      .map(write);
  const kinds = keywords.types?.map((type) => (type === 'integer' ? 'number' : type));
  const byKind = KINDS.filter((kind) => kinds?.includes(kind) ?? true).flatMap((kind) => {
    const inside =
      kind === 'array' ? writeArray(keywords, at) : kind === 'object' ? writeObject(node, at) : [];
    const lines = [...assertionsFor(kind), ...inside];
    const test = kind === 'number' ? `typeof ${value} === 'number'` : TYPE_TESTS[kind].inline(value);
    return kinds?.length === 1 ? lines : block(`if (${test})`, lines);
  });
  return [...assertionsFor(undefined), ...byKind, ...writeCombinations(keywords, at)];
}

function writeNode(node: Node, at: Subject): string[] {
  const { program, value } = at;
  if (needsBookkeeping(node))
    return [refuseUnless(`evaluate(${program.constant(node, 'schema')}, ${value}, ${levelsAt(at)})`)];
  if (!node.moment) return writeChecks(node, at);
  const text = program.variable('text');
  const asText = `typeof ${value} === 'object' && ${value} instanceof Date ? momentText(${value}, ${literal(node.moment)}) : ${value}`;
  return [`const ${text} = ${asText};`, ...writeChecks(node, { ...at, value: text })];
}

/** The source of a function that gives the same verdicts as `evaluate`. */
export function generateSource(root: Node, program: Program): string {
  return program.write(root, (node) => writeNode(node, { program, value: 'value', depth: 0, nesting: 0 }));
}
