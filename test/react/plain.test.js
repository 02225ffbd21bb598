import { expect, test } from 'vitest';
import { describeForms } from '../forms/suite.js';
import { testBehaviour } from './behaviour.js';
import { openScene, reactRenderer } from './renderer.js';
import { testState } from './state.js';

const source = `import { SchemaForm } from 'omnischema/react'; import { start } from './client.jsx'; start(SchemaForm);`;

describeForms('React', reactRenderer(source), (open) => {
  testBehaviour(open);
  testState(open);

  test('a schema with other default options still opens its recursion on demand', async () => {
    const user = await openScene(open, 'Recursive');
    expect(await user.page.locator('input').count()).toBe(1);
    await user.press('Add Parent');
    expect(await user.page.locator(':focus').getAttribute('name')).toBe('parent.name');
  });
});
