import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { Model } from '../index.js';

test('the text of a model, a node and a scalar has JSON codecs applied', () => {
  const { compile, defineObjectType } = createRegistry();
  const json = { type: 'String', encode: String, decode: (text) => new URLSearchParams(text) };
  const Query = defineObjectType('Query', 'URLSearchParams', { codecs: { json } });
  const model = new Model(compile({ links: [compile({ query: Query })] }));
  const told = [];
  model.subscribeTo('links.0.query', (node: { toString(): string }) => told.push(node.toString()));
  model.model.links.push({ query: new URLSearchParams('a=1') });
  expect([String(model), String(model.model.links.$model), ...told]).toEqual([
    '{"links":[{"query":"a=1"}]}',
    '[{"query":"a=1"}]',
    '"a=1"',
  ]);
});
