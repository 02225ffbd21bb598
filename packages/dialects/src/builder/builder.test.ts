import { DefinitionError, defineStringType } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { ModelTypeRegistry, modelTypes } from '../index.js';

function check(value: unknown, type, allowConversion = false) {
  const context = modelTypes.createParseContext(value, type);
  context.allowConversion = allowConversion;
  return { valid: context.validate(), data: context.parse(), context };
}

describe('a parse context', () => {
  const order = modelTypes
    .addObjectType('order')
    .addItem('count', modelTypes.type('number/int'), true)
    .addItem('note', modelTypes.type('string'))
    .addItem('flags', modelTypes.addArrayType('flags', modelTypes.type('boolean')));

  test('refuses text for a number unless conversion is allowed', () => {
    const { valid, data, context } = check({ count: '3' }, modelTypes.type('order'));
    expect([valid, data, context.warnings]).toEqual([false, undefined, []]);
    expect(context.errors).toEqual([{ path: 'count', msg: 'Count must be a number.' }]);
    context.allowConversion = true;
    expect([context.parse(), context.errors]).toEqual([{ count: 3 }, []]);
  });

  test('warns once of each conversion, and leaves the input alone', () => {
    const input = Object.freeze({ count: '3', note: 'as it is', flags: [true, 'no'] });
    const { data, context } = check(input, order, true);
    expect(data).toEqual({ count: 3, note: 'as it is', flags: [true, false] });
    expect(context.warnings).toEqual([
      { path: 'count', msg: 'The value was converted to a number.' },
      { path: 'flags.1', msg: 'The value was converted to a boolean.' },
    ]);
  });

  test('holds errors and warnings together as messages', () => {
    const { context } = check({ count: 'many', flags: 'yes' }, order, true);
    expect(context.messages.map(({ path }) => path)).toEqual(['count', 'flags']);
    expect(context.errors).toHaveLength(1);
  });

  test('checks lone values', () => {
    const { data, context } = check('1.5', modelTypes.type('number'), true);
    expect([data, context.warnings.map(({ path }) => path)]).toEqual([1.5, ['']]);
    expect(check(1.5, modelTypes.type('number/int')).valid).toBe(false);
    expect(check(undefined, modelTypes.type('string')).valid).toBe(false);
  });

  test('refuses a value that contains itself', () => {
    const tree = modelTypes.addObjectType('tree');
    tree.addItem('child', tree);
    const loop: Record<string, unknown> = {};
    loop.child = loop;
    expect(check({ child: { child: {} } }, tree).valid).toBe(true);
    expect(check(loop, tree, true).valid).toBe(false);
  });
});

describe('a registry', () => {
  test('knows every OmniSchema type, also those defined later', () => {
    defineStringType('Slug', { validation: { pattern: /^[a-z]+$/ } });
    expect(['a', 'A'].map((value) => check(value, modelTypes.type('Slug')).valid)).toEqual([true, false]);
    expect(check('ada', modelTypes.type('Email')).valid).toBe(false);
  });

  test('is separate from the others', () => {
    const types = new ModelTypeRegistry();
    types.addObjectType('private');
    expect([types.has('private'), modelTypes.has('private'), types.has('constructor')]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('shows an item that is added later in every type that holds it', () => {
    const types = new ModelTypeRegistry();
    const inner = types.addObjectType('inner');
    const outer = types.addObjectType('outer').addItem('list', types.addArrayType('inners', inner));
    expect(outer.omni.is({ list: [{}] })).toBe(true);
    inner.addItem('n', types.type('number'), true);
    expect(check({ list: [{}] }, outer).context.errors.map(({ path }) => path)).toEqual(['list.0.n']);
  });

  test('names what is wrong', () => {
    expect(() => modelTypes.type('numbr')).toThrow('There is no model type "numbr"');
    expect(() => modelTypes.addObjectType('a').addItem('b', 'string')).toThrow('a.b: give a model type');
    expect(() => modelTypes.addObjectType('')).toThrow(DefinitionError);
    expect(() => modelTypes.createParseContext({}, 'order')).toThrow(DefinitionError);
  });
});
