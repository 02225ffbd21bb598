// Plain Node on the built packages, which load their peers differently from a bundle.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const runIn = (cwd, script) =>
  promisify(execFile)(process.execPath, ['--input-type=module', '-e', script], {
    cwd,
    env: { ...process.env, NODE_PATH: '' },
  });

test('the classic component, which takes no components, has the control for files', async () => {
  const { stdout } = await runIn(
    fromRoot('packages/react'),
    `import { createElement } from 'react';
     import { renderToString } from 'react-dom/server';
     import { compile } from 'omnischema';
     import { plugin } from 'omnischema/plugins/ui-react-formsy-materialui';
     plugin();
     console.log(renderToString(createElement(compile({ photo: 'Image' }).getReactMUIFormComponent())));`,
  );
  expect(stdout).toContain('type="file"');
});

test("the server renders Material UI with the application's theme", async () => {
  const { stdout, stderr } = await runIn(
    fromRoot('packages/react'),
    `import { createElement } from 'react';
     import { renderToString } from 'react-dom/server';
     import { compile } from 'omnischema';
     import { SchemaForm } from 'omnischema/react/mui';
     import { createTheme, ThemeProvider } from '@mui/material/styles';
     const theme = createTheme({ components: { MuiTextField: { defaultProps: { variant: 'standard' } } } });
     const form = createElement(SchemaForm, { schema: compile({ name: 'String' }), record: { name: '<Ada>' } });
     console.log(renderToString(createElement(ThemeProvider, { theme }, form)));`,
  );
  expect(stderr).toBe('');
  expect(stdout).toContain('value="&lt;Ada&gt;"');
  expect(stdout).toContain('MuiInput-underline');
});

test('the form and Material UI may be imported at the same time', async () => {
  const script = `const [{ SchemaForm }] = await Promise.all([import('omnischema/react/mui'), import('@mui/material/TextField')]);
    console.log(typeof SchemaForm);`;
  expect((await runIn(fromRoot('packages/react'), script)).stdout.trim()).toBe('function');
});

test('a missing peer names its install command, and the plain form needs no Material UI', async ({
  onTestFinished,
}) => {
  const folder = mkdtempSync(join(tmpdir(), 'omnischema-react-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const path of [
    'package.json',
    ...['core', 'forms', 'peer', 'react'].map((name) => `packages/${name}/dist`),
  ])
    cpSync(fromRoot(path), join(folder, path), { recursive: true });
  const load = (subpath) => runIn(folder, `await import('omnischema/${subpath}');`);

  await expect(load('react')).rejects.toThrow('npm install react react-dom');
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(
    realpathSync(fromRoot('packages/react/node_modules/react')),
    join(folder, 'node_modules/react'),
    'junction',
  );
  await expect(load('react')).resolves.toMatchObject({ stderr: '' });
  await expect(load('react/mui')).rejects.toThrow('npm install @mui/material @emotion/react @emotion/styled');
});

test('an async rule whose path leads to no field is reported', async () => {
  const { stderr } = await runIn(
    fromRoot('packages/react'),
    `import { createElement } from 'react';
     import { renderToString } from 'react-dom/server';
     import { compile } from 'omnischema';
     import { SchemaForm } from 'omnischema/react';
     const Line = compile({ sku: 'String' });
     const schema = compile({ lines: [Line], tags: ['String'], stock: { map: Line } });
     const paths = ['lines.sku', 'lines.*.sku', 'lines.0.sku', 'tags.*', 'stock.*.sku', 'lines.skuu', 'tag'];
     const asyncRules = Object.fromEntries(paths.map((path) => [path, () => true]));
     renderToString(createElement(SchemaForm, { schema, asyncRules }));`,
  );
  expect(stderr.match(/".*"/g)).toEqual(['"lines.skuu"', '"tag"']);
});
