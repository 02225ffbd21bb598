// Writes the single-file build for a script tag: node packages/reactive/build.js [FILE]
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const rxjs = JSON.parse(readFileSync(createRequire(import.meta.url).resolve('rxjs/package.json'), 'utf8'));

await build({
  entryPoints: [here('src/global.ts')],
  outfile: process.argv[2] ?? here('dist/reactive.global.js'),
  // From the sources, so that it needs no earlier build.
  alias: {
    omnischema: here('../core/src/index.ts'),
    'omnischema/fields': here('../core/src/fields.ts'),
    'omnischema/conditions': here('../core/src/conditions.ts'),
    'omnischema/json-schema': here('../json-schema/src/index.ts'),
    '#generator': here('../core/src/generate/absent.ts'),
    '#peer/reactive': here('src/peer.ts'),
  },
  banner: {
    js: `/*! OmniSchema (MIT). Includes parts of RxJS ${rxjs.version} (${rxjs.license}), lodash, Ajv and ajv-formats (MIT). */`,
  },
  bundle: true,
  minify: true,
  keepNames: true,
  format: 'iife',
  target: 'es2023',
});
