import { DefinitionError } from 'omnischema';
import { expect, test } from 'vitest';
import { ModelSchemaParser, ModelTypeRegistry, modelTypes } from '../index.js';

const point = {
  id: 'point#',
  type: 'object',
  properties: { x: { type: 'integer' }, label: { type: 'string' } },
  required: ['x'],
  additionalProperties: false,
};

function faultsOf(value: unknown, type): string[] {
  const context = modelTypes.createParseContext(value, type);
  context.validate();
  return context.errors.map(({ path }) => path);
}

test('a parsed schema is a model, found by its id and by later schemas', () => {
  const registry = new ModelTypeRegistry();
  const parser = new ModelSchemaParser(registry);
  const model = parser.parseSchemaObject(point);
  const path = parser.parseSchemaObject({ type: 'array', items: { $ref: 'point' } });
  expect([parser.type('point#') === model, registry.type('point') === model]).toEqual([true, true]);
  expect(faultsOf([{ x: 1 }, { x: 1.5 }], path)).toEqual(['1.x']);
  const line = registry.addObjectType('line').addItem('from', model, true).addItem('via', path);
  expect([faultsOf({ from: { x: 1 } }, line), faultsOf({ from: {}, via: [7] }, line)]).toEqual([
    [],
    ['from.x', 'via.0'],
  ]);
});

test('conversion works as in a built model', () => {
  const context = modelTypes.createParseContext({ x: '3' }, new ModelSchemaParser().parseSchemaObject(point));
  expect(context.validate()).toBe(false);
  context.allowConversion = true;
  expect([context.parse(), context.warnings.map(({ path }) => path)]).toEqual([{ x: 3 }, ['x']]);
});

test('defaults amend what is imported', () => {
  const model = new ModelSchemaParser(undefined, { strings: { pattern: /^\S+$/ } }).parseSchemaObject(point);
  expect([faultsOf({ x: 1, label: 'a' }, model), faultsOf({ x: 1, label: 'a b' }, model)]).toEqual([
    [],
    ['label'],
  ]);
});

test('an item that is added joins the properties', () => {
  const model = new ModelSchemaParser()
    .parseSchemaObject(point)
    .addItem('owner', modelTypes.type('Email'), true);
  const verdicts = [{ owner: 'ada@example.com' }, { owner: 'ada' }, {}].map((more) =>
    model.omni.is({ x: 1, ...more }),
  );
  expect([verdicts, model.omni.getFieldList()]).toEqual([
    [true, false, false],
    ['x', 'label', 'owner'],
  ]);
  expect(() => model.addItem('self', model).omni).toThrow('contains this type');
});

test('a malformed schema is refused, and not registered', () => {
  const parser = new ModelSchemaParser();
  expect(() => parser.parseSchemaObject({ id: 'broken', items: { $ref: 'urn:missing' } })).toThrow(
    'urn:missing',
  );
  expect(() => parser.type('broken')).toThrow(DefinitionError);
  expect(() => parser.parseSchemaObject('{}')).toThrow(DefinitionError);
});
