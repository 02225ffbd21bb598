// React forms in Chromium, as production builds, and their sizes.
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { launchBrowser } from '../../test/support/browser.js';
import { printRatios } from '../support/report.js';

const ROUNDS = 7;

async function bundle(contents, external = []) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const { outputFiles } = await build({
    stdin,
    external,
    bundle: true,
    minify: true,
    write: false,
    format: 'esm',
    jsx: 'automatic',
  });
  return outputFiles[0].text;
}

async function kilobytes(source) {
  return gzipSync(await bundle(source, ['react', 'react-dom']), { level: 9 }).length / 1000;
}

async function bestTimes() {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: await bundle(`import './page.js';`), type: 'module' });
    await page.waitForFunction(() => globalThis.measure);
    const best = {};
    for (let round = 0; round < ROUNDS; round++) {
      for (const name of ['omnischema', 'registered', 'controlled', 'jsonSchema']) {
        const times = await page.evaluate((form) => globalThis.measure(form, form !== 'jsonSchema'), name);
        best[name] ??= times;
        for (const job of Object.keys(times)) best[name][job] = Math.min(best[name][job], times[job]);
      }
    }
    return best;
  } finally {
    await browser.close();
  }
}

const { omnischema, registered, controlled, jsonSchema } = await bestTimes();
const keystroke = { job: 'Keystroke', unit: 'ms', ours: omnischema.keystroke, atMost: 1 };
const size = {
  job: 'Size, gzipped, without React',
  unit: 'kB',
  ours: await kilobytes(
    `export { compile } from 'omnischema'; export { Field, SchemaForm, useSchemaForm } from 'omnischema/react';`,
  ),
  atMost: 1,
};
const hookFormSource = `export { useFieldArray, useForm } from 'react-hook-form'; export { zodResolver } from '@hookform/resolvers/zod';
  import * as z from 'zod'; export const schema = z.object({ lines: z.array(z.object({ sku: z.string(), price: z.number() })) });`;
const jsonSchemaSource = `export { default as Form } from '@rjsf/core'; export { default as validator } from '@rjsf/validator-ajv8';`;

printRatios('A React form of 200 rows of 5 fields', [
  { ...keystroke, peer: 'react-hook-form and Zod, register', theirs: registered.keystroke },
  { ...keystroke, peer: 'react-hook-form and Zod, Controller', theirs: controlled.keystroke },
  {
    job: 'First render',
    unit: 'ms',
    ours: omnischema.render,
    peer: 'react-jsonschema-form',
    theirs: jsonSchema.render,
    atMost: 1 / 3,
  },
  { ...size, peer: 'react-hook-form and Zod', theirs: await kilobytes(hookFormSource) },
  { ...size, peer: 'react-jsonschema-form', theirs: await kilobytes(jsonSchemaSource) },
]);
