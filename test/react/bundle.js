import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const fromRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const SOURCES = {
  omnischema: 'core/src/index.ts',
  'omnischema/fields': 'core/src/fields.ts',
  'omnischema/conditions': 'core/src/conditions.ts',
  'omnischema/forms': 'forms/src/index.ts',
  'omnischema/locales/de': 'locales/src/de.ts',
  'omnischema/react': 'react/src/index.ts',
  'omnischema/react/mui': 'react/src/mui/index.ts',
  'omnischema/plugins/ui-react-formsy-materialui': 'react/src/mui/classic.ts',
  '#generator': 'core/src/generate/absent.ts',
  '#peer/react': 'react/src/peer.ts',
  '#peer/mui': 'react/src/mui/peer.ts',
};

const fromSources = {
  name: 'sources',
  setup(bundler) {
    bundler.onResolve({ filter: /^(?:omnischema|#peer|#generator)/ }, ({ path }) => ({
      path: fromRoot(`packages/${SOURCES[path]}`),
    }));
  },
};

/** One script for the browser, from the packages' sources. */
export async function bundle(contents, options) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: fromRoot('test/react') },
    bundle: true,
    write: false,
    format: 'esm',
    jsx: 'automatic',
    nodePaths: [fromRoot('packages/react/node_modules')],
    plugins: [fromSources],
    ...options,
  });
  return outputFiles[0].text;
}
