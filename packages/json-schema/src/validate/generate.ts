import { type Keywords, type Node, subschemasOf } from '../read/node.js';
import { type Assertion, assertionsOf, TYPE_TESTS } from './assertions.js';
import { canBeMarked, hasUnevaluated, ownPart, writeMarks } from './generate-unevaluated.js';
import { block, literal, type Program } from './program.js';
import {
  call,
  declares,
  guardDepth,
  innerSubject,
  isPresent,
  levelsAt,
  property,
  refuseUnless,
  type Subject,
} from './subject.js';
import { type Kind, MANY_PROPERTIES } from '../values.js';

const KINDS: readonly Kind[] = ['number', 'string', 'array', 'object'];
const DEEPEST_INLINE = 6;

/** Statements that return false unless the value passes: in place, or as a call if the schema is shared. */
function demand(node: Node | undefined, at: Subject): string[] {
  if (!node) return [];
  const isLeaf = subschemasOf(node).length === 0;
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

function writeKeyLoop(keywords: Keywords, at: Subject): string[] {
  const { properties, patternProperties = [], additionalProperties, propertyNames } = keywords;
  const { program, value } = at;
  const key = program.variable('key');
  const demandOfValue = (node: Node | undefined): string[] => demandOfInner(node, `${value}[${key}]`, at);
  const [isDeclared, position] = [program.variable('isDeclared'), program.variable('position')];
  const additional = demandOfValue(additionalProperties);
  const isWide = properties && properties.size > MANY_PROPERTIES;
  const matched = patternProperties.flatMap(([pattern, node]) =>
    block(`if (${program.constant(pattern, 'pattern')}.test(${key}))`, [
      ...(additional.length > 0 ? [`${isDeclared} = true;`] : []),
      ...demandOfValue(node),
    ]),
  );
  const lines = [...demand(propertyNames, { ...at, value: key })];
  if (isWide) {
    const positions = new Map([...properties.keys()].map((name, index) => [name, index]));
    // Shallow cases keep the function small enough for the engine to optimise.
    const shallow = { ...at, nesting: DEEPEST_INLINE };
    const cases = [...properties.values()].flatMap((node, index) =>
      block(`case ${index}:`, [...demandOfInner(node, `${value}[${key}]`, shallow), 'break;']),
    );
    lines.push(
      `const ${position} = ${program.constant(positions, 'positions')}.get(${key}) ?? -1;`,
      ...block(`switch (${position})`, cases),
    );
  }
  if (additional.length > 0)
    lines.push(`let ${isDeclared} = ${isWide ? `${position} >= 0` : declares({ properties }, key, at)};`);
  lines.push(...matched, ...block(`if (!${isDeclared})`, additional));
  return block(`for (const ${key} in ${value})`, block(`if (${isPresent(key, at)})`, lines));
}

function writeProperties({ properties, required = [] }: Keywords, at: Subject): string[] {
  const { program } = at;
  if (properties && properties.size > MANY_PROPERTIES) return [];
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
    ...guardDepth(at, [...writeProperties(node.keywords, at), ...writeKeyLoop(node.keywords, at)]),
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

function writeUnevaluated(node: Node, at: Subject): string[] {
  const { program, value } = at;
  if (!canBeMarked(node))
    return [refuseUnless(`evaluate(${program.constant(node, 'schema')}, ${value}, ${levelsAt(at)})`)];
  const isRecord = TYPE_TESTS.object.inline(value);
  const { lines, evaluators } = writeMarks(node, {
    program,
    call: (part) => call(part, at),
    has: (name) => `${isRecord} && ${property(at, name)} !== undefined`,
  });
  const key = program.variable('key');
  const demandOfRest = (rest: Node | undefined, evaluates: (keywords: Keywords) => string): string[] => {
    const tests = evaluators.map(
      ({ keywords, hasPassed = 'true' }) => `${hasPassed} && (${evaluates(keywords)})`,
    );
    return block(
      `if (!(${tests.join(' || ')}))`,
      guardDepth(at, demandOfInner(rest, `${value}[${key}]`, at)),
    );
  };
  const properties = demandOfRest(node.keywords.unevaluatedProperties, (keywords) =>
    (keywords.additionalProperties ?? keywords.unevaluatedProperties) ? 'true' : declares(keywords, key, at),
  );
  const items = demandOfRest(node.keywords.unevaluatedItems, (keywords) =>
    (keywords.items ?? keywords.unevaluatedItems) ? 'true' : `${key} < ${keywords.prefixItems?.length ?? 0}`,
  );
  return [
    ...writeChecks(ownPart(node), at),
    ...lines,
    ...block(
      `if (${isRecord})`,
      block(`for (const ${key} in ${value})`, block(`if (${isPresent(key, at)})`, properties)),
    ),
    ...block(
      `if (Array.isArray(${value}))`,
      block(`for (let ${key} = 0; ${key} < ${value}.length; ${key}++)`, items),
    ),
  ];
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
  const write = hasUnevaluated(node) ? writeUnevaluated : writeChecks;
  if (!node.dateType) return write(node, at);
  const text = program.variable('text');
  const asText = `typeof ${value} === 'object' && ${value} instanceof Date ? dateText(${value}, ${literal(node.dateType)}) : ${value}`;
  return [`const ${text} = ${asText};`, ...write(node, { ...at, value: text })];
}

/** The source of a function that gives the same verdicts as `evaluate`. */
export function generateSource(root: Node, program: Program): string {
  return program.write(root, (node) => writeNode(node, { program, value: 'value', depth: 0, nesting: 0 }));
}
