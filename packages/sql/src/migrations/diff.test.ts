import { createRegistry, type DataRecord, serialize } from 'omnischema';
import { expect, test } from 'vitest';
import { describePlan, diffSchemas, type PlanOptions } from '../index.js';

const snapshot = (spec: DataRecord, options = {}) =>
  serialize(createRegistry().compile(spec as never, { name: 'User', ...options }));
const stepsOf = (before: DataRecord, after: DataRecord, options?: PlanOptions): string =>
  describePlan(diffSchemas(snapshot(before), snapshot(after), 'postgres', options));
const { compile } = createRegistry();

test.each([
  ['String', { type: 'String', required: true }, 'Change User.x: required false → true'],
  ['Integer', { type: 'Integer', default: 1 }, 'Change User.x: default none → 1'],
  [{ enum: 'a|b' }, { enum: 'a|c' }, 'Change User.x: options "a"|"b" → "a"|"c"'],
  [['Integer'], [{ type: 'Integer', validation: { max: 9 } }], 'Change the items of User.x: max none → 9'],
  ['String', { type: 'String', db: { unique: true } }, 'Add the unique index on User (x)'],
  [{ type: 'String', db: { index: true } }, 'String', 'Drop the index on User (x)'],
  [compile({ a: 'String', b: 'String' }), compile({ a: 'String' }), 'Drop User.x.b (loses data)'],
  [
    'String',
    { type: 'String', when: { field: 'on', is: true } },
    'Change User.x: when always → on is true (loses data)',
  ],
  [
    { anyOf: ['Date', 'String'] },
    { anyOf: ['Date', 'Integer'] },
    'Change User.x: other members (loses data)',
  ],
])('case %# is planned', (before, after, step) => {
  expect(stepsOf({ on: 'Boolean', x: before }, { on: 'Boolean', x: after })).toBe(`1. ${step}`);
});

test('labels, order and functions need no migration', () => {
  const after = {
    b: { enum: 'Y:y|X:x' },
    a: { type: 'String', label: 'Other', default: () => 'a', ui: { exclude: true } },
  };
  const plan = diffSchemas(
    snapshot({ a: 'String', b: { enum: 'x|y' } }),
    JSON.stringify(snapshot(after)),
    'sqlite',
  );
  expect(plan).toEqual({ dialect: 'sqlite', steps: [], statements: [] });
});

test('a declared rename is a rename, and carries the condition that names the field', () => {
  const spec = (name: string) => ({
    [name]: 'Boolean',
    vat: { type: 'String', when: { field: name, is: true } },
  });
  const plan = diffSchemas(snapshot(spec('firm')), snapshot(spec('company')), 'postgres', {
    renames: { 'User.firm': 'company' },
  });
  expect(plan.statements).toEqual(['ALTER TABLE "User" RENAME COLUMN "firm" TO "company"']);
  expect(describePlan(plan)).toBe('1. Rename User.firm to company');
  expect(describePlan(plan, { sql: true })).toContain('BEGIN;\nALTER TABLE');
});

test('a rename to a name that nothing has is refused', () => {
  expect(() => stepsOf({ a: 'String' }, { b: 'String' }, { renames: { 'User.a': 'c' } })).toThrow(
    /User.a.*no "c"/,
  );
});

test("a parent's rename reaches its children, and a parent that was not given has no table", () => {
  const child = (name: string) => {
    const registry = createRegistry();
    return serialize(registry.compile({}, 'Child', registry.compile({ [name]: 'String' }, 'Parent')));
  };
  const plan = diffSchemas(child('a'), child('b'), 'postgres', { renames: { 'Parent.a': 'b' } });
  expect(describePlan(plan)).toBe('1. Rename Child.a to b');
});

test('undeclared keys are data too', () => {
  const plan = diffSchemas(snapshot({}, { unknown: 'keep' }), snapshot({}), 'sqlite');
  expect(plan.steps).toMatchObject([{ name: 'User.*', losesData: true }]);
});

test('an id keeps its type', () => {
  expect(() => stepsOf({}, { id: 'Integer' })).toThrow(/User.id/);
});
