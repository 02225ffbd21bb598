import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { compile } from 'omnischema';
import { generateValidators } from 'omnischema/generate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { chromiumPath, launchBrowser } from '../support/browser.js';

const SPEC = {
  email: { type: 'Email', required: true },
  born: 'Date',
  balance: { type: 'Currency', validation: { min: 0 } },
  code: { anyOf: ['Integer', ['String']] },
};
const INPUTS = [
  { email: ' ada@example.com', born: '10 Dec 1815', balance: '1,234.50', code: 'x' },
  { born: '1815-02-30', balance: -1, other: 1 },
];
const POLICY = "default-src 'none'; script-src 'self'; require-trusted-types-for 'script'";

/** Parses often enough for a schema to want code of its own, and then shows that the policy does forbid `eval`. */
const programAround = (definition) => `${definition}
const violations = [];
document.addEventListener('securitypolicyviolation', ({ sample }) => violations.push(sample));
for (let use = 0; use < 3000; use++) Contact.safeParse({});
globalThis.outcome = new Promise((resolve) => {
  const results = ${JSON.stringify(INPUTS)}.map((input) => Contact.safeParse(input));
  document.addEventListener('securitypolicyviolation', () => resolve(JSON.stringify({ results, violations })));
  try { globalThis.eval('control'); } catch {}
});`;

async function outcomeInPage(contents) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) };
  const { outputFiles } = await build({ stdin, bundle: true, minify: true, format: 'esm', write: false });
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const headers = { 'content-security-policy': POLICY };
  await page.route('**/', (route) =>
    route.fulfill({
      headers,
      contentType: 'text/html',
      body: '<script type="module" src="main.js"></script>',
    }),
  );
  await page.route('**/main.js', (route) =>
    route.fulfill({ contentType: 'text/javascript', body: outputFiles[0].text }),
  );
  await page.goto('http://localhost/');
  return JSON.parse(await page.evaluate(() => globalThis.outcome));
}

describe.skipIf(!chromiumPath)('under a strict content security policy', () => {
  const Contact = compile(SPEC).with({ convert: true });
  const results = JSON.parse(JSON.stringify(INPUTS.map((input) => Contact.safeParse(input))));

  test.each([
    ['a generated module', `${generateValidators({ Contact })}\nconst Contact = contactValidator;`],
    [
      'a compiled schema',
      `import { compile } from 'omnischema'; const Contact = compile(${JSON.stringify(SPEC)}).with({ convert: true });`,
    ],
  ])('%s gives the same results, and violates nothing', async (_, definition) => {
    expect(results.map(({ success }) => success)).toEqual([true, false]);
    expect(await outcomeInPage(programAround(definition))).toEqual({
      results,
      violations: [expect.stringContaining('control')],
    });
  });
});
