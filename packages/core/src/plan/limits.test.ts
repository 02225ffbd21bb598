import { compileValue, createRegistry, ValidationError } from 'omnischema';
import { afterEach, describe, expect, test } from 'vitest';

const nest = (levels, wrap, innermost = {}) => Array.from({ length: levels - 1 }).reduce(wrap, innermost);
const codes = ({ issues = [] }) => issues.map(({ code }) => code);

describe.each([true, false])('with jit: %s', (jit) => {
  const { compile } = createRegistry();
  const self = { schema: 'Node', db: { persistence: 'embed' } };
  const Node = compile({ next: self, children: [self], any: 'Any', byKey: { map: self } }, 'Node').with({
    jit,
  });
  const chain = (levels) => nest(levels, (next) => ({ next }));

  afterEach(() => {
    delete Object.prototype.isAdmin;
  });

  test('maxDepth counts objects and lists', () => {
    expect(Node.is(chain(100))).toBe(true);
    expect(codes(Node.safeParse(chain(101)))).toEqual(['limit']);
    expect(codes(Node.safeParse({ children: [{}] }, { maxDepth: 2 }))).toEqual(['limit']);
    expect(codes(Node.safeParse({ any: [[]] }, { maxDepth: 2 }))).toEqual(['limit']);
    expect(codes(Node.safeParse(chain(2), { maxDepth: NaN }))).toEqual(['limit']);
    expect(Node.is(chain(500), { maxDepth: 500 })).toBe(true);
  });

  test.each([100, 1e9])('very deep data never overflows the stack, with maxDepth %d', (maxDepth) => {
    const deep = chain(50_000);
    for (const input of [
      deep,
      { any: deep },
      { extra: deep },
      nest(50_000, (inner) => ({ byKey: { inner } })),
    ]) {
      expect(codes(Node.safeParse(input, { maxDepth, unknown: 'keep', convert: true }))).toEqual(['limit']);
      expect(Node.is(input, { maxDepth, unknown: 'keep' })).toBe(false);
    }
    expect(codes(Node.applyPatch({}, { any: deep }, { maxDepth }))).toEqual(['limit']);
    expect(codes(Node.applyPatch({}, { children: [{ other: deep }] }, { maxDepth, convert: true }))).toEqual([
      'unknown',
    ]);
    for (const copy of ['sanitize', 'convert', 'toJSONValue'])
      expect(() => Node.with({ maxDepth })[copy](deep)).toThrow(ValidationError);
  });

  test('nor do the fields that take the most stack', () => {
    const next = { schema: 'Heavy', when: { field: 'on', is: true }, validation: { rules: [() => true] } };
    const Heavy = compile(
      { on: { type: 'Boolean', default: true }, next },
      { name: 'Heavy', db: { inheritance: 'single' } },
    );
    expect(codes(Heavy.view('public').safeParse(chain(5000), { jit, maxDepth: 1e9, convert: true }))).toEqual(
      ['limit'],
    );
  });

  test.each([34, 52, 1000])('nor does a record of %d fields that contains itself', (width) => {
    const rules = [() => true];
    const spec = Object.fromEntries(
      Array.from({ length: width }, (_, index) => [`f${index}`, { type: 'String', validation: { rules } }]),
    );
    for (const options of [{}, { rules }]) {
      const Wide = compile({ ...spec, next: { schema: () => Wide } }, options).with({ jit, maxDepth: 500 });
      expect([Wide.is(chain(500)), codes(Wide.safeParse(chain(501)))]).toEqual([true, ['limit']]);
    }
  });

  test('data that contains itself many times is refused at once', () => {
    const node = {};
    Object.assign(node, { next: node, children: [node, node], any: [node, node], byKey: { node } });
    expect(codes(Node.safeParse(node))).toEqual(['limit']);
    expect(Node.is(node)).toBe(false);
  });

  // Trying both members afresh at each of 90 levels would never end.
  test.each([{}, { convert: true }])('nested unions take linear time, with %j', (options) => {
    const either = { anyOf: ['A', 'B'].map((schema) => ({ schema })), db: { persistence: 'embed' } };
    const A = compile({ next: either, a: 'Integer' }, 'A');
    compile({ next: either, b: 'Integer' }, 'B');
    expect(
      codes(
        A.safeParse(
          nest(90, (next) => ({ next }), { c: 1 }),
          { jit, ...options },
        ),
      ),
    ).toEqual(['union']);
    expect(codes(A.safeParse(chain(50_000), { jit, maxDepth: 1e9, ...options }))).toEqual(['limit']);
  });

  test('a union may contain itself', () => {
    const Json = compileValue({ anyOf: () => ['Number', { type: [Json] }, { map: Json }] });
    expect(Json.parse([1, { a: [2] }], { jit })).toEqual([1, { a: [2] }]);
    const Loop = compileValue({ anyOf: () => [Loop] });
    expect(codes(Loop.safeParse(1, { jit }))).toEqual(['limit']);
  });

  test('a huge bad list stops at 100 issues, and uniqueness takes linear time', () => {
    const List = compile({
      rows: [{ type: 'Integer', validation: { uniqueItems: true } }],
      plain: ['Integer'],
    }).with({ jit });
    expect(List.safeParse({ plain: Object.assign([], { length: 1e9 }) }).issues).toHaveLength(100);
    expect(List.is({ rows: Array.from({ length: 100_000 }, (_, index) => index) })).toBe(true);
  });

  test('"__proto__" stays a key', () => {
    const hostile = () => JSON.parse('{"__proto__":{"isAdmin":true}}');
    const Bag = compile({ any: 'Any', map: { map: 'Object' } }, { unknown: 'keep' }).with({ jit });
    const input = { ...hostile(), any: hostile(), map: hostile() };
    for (const data of [
      Bag.parse(input),
      Bag.applyPatch({}, input).data,
      Bag.convert(input),
      Bag.toJSONValue(input),
    ]) {
      for (const part of [data, data.any, data.map]) {
        expect([part.isAdmin, Object.hasOwn(part, '__proto__')]).toEqual([undefined, true]);
      }
    }
    expect(codes(Bag.safeParse(hostile(), { unknown: 'reject' }))).toEqual(['unknown']);
  });

  test('a polluted Object.prototype is not data', () => {
    const User = compile({ isAdmin: 'Boolean' }).with({ jit });
    const Other = compile({ name: 'String' }).with({ jit });
    User.parse({});
    Object.assign(Object.prototype, { isAdmin: true });
    expect([Object.keys(User.parse({})), Object.keys(Other.parse({}))]).toEqual([[], []]);
  });
});
