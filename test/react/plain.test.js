import { describeForms } from '../forms/suite.js';
import { testBehaviour } from './behaviour.js';
import { reactRenderer } from './renderer.js';
import { testState } from './state.js';

const source = `import { SchemaForm } from 'omnischema/react'; import { start } from './client.jsx'; start(SchemaForm);`;

describeForms('React', reactRenderer(source), (open) => {
  testBehaviour(open);
  testState(open);
});
