import { expect, test } from 'vitest';
import { describeForms } from '../forms/suite.js';
import { testAsyncRules } from './async-rules.js';
import { testBehaviour } from './behaviour.js';
import { reactRenderer } from './renderer.js';
import { testState } from './state.js';

const source = `import * as forms from 'omnischema/react'; import { start } from './client.jsx'; start(forms);`;

describeForms('React', reactRenderer(source), (open) => {
  testBehaviour(open);
  testState(open);
  testAsyncRules(open);

  test('typing rewrites no name or type, and a row that was typed in still follows its place', async () => {
    const user = await open('Invoice', { record: { lines: [{ sku: 'A' }, { sku: 'B' }] } });
    const rewritten = await user.control('lines.1.sku').evaluateHandle((element) => {
      const seen = [];
      new MutationObserver((changes) =>
        seen.push(...changes.map(({ attributeName }) => attributeName)),
      ).observe(element, { attributeFilter: ['name', 'type'] });
      return seen;
    });
    await user.control('lines.1.sku').fill('C');
    expect(await rewritten.jsonValue()).toEqual([]);
    await user.press('Remove Line 1');
    expect(await user.control('lines.0.sku').inputValue()).toBe('C');
  });

  test('drawing moves no caret, which would queue an event for every input', async () => {
    const user = await open('Invoice', { record: { title: 'Rent' } });
    const state = await user
      .control('title')
      .evaluate(({ value, selectionStart }) => [value, selectionStart]);
    expect(state).toEqual(['Rent', 0]);
  });

  test('a schema with other default options still opens its recursion on demand', async () => {
    const user = await open('Recursive');
    expect(await user.page.locator('input').count()).toBe(1);
    await user.press('Add Parent');
    expect(await user.page.locator(':focus').getAttribute('name')).toBe('parent.name');
  });
});
