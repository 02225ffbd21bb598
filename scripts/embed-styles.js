// Turns the admin's stylesheets and script into a module, since a bundled server cannot read files beside the library's code.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const packages = new URL('../packages/', import.meta.url);
const read = (path) => readFileSync(new URL(path, packages), 'utf8');

// In the order of the cascade.
const SHEETS = ['frame.css', 'panels.css', 'controls.css', 'tables.css'];
const unlisted = readdirSync(new URL('http/assets', packages)).filter((name) => !SHEETS.includes(name));
const sheets = ['html/style.css', ...[...SHEETS, ...unlisted.sort()].map((name) => `http/assets/${name}`)];

const [script] = buildSync({
  entryPoints: [fileURLToPath(new URL('http/browser/main.ts', packages))],
  bundle: true,
  minify: true,
  format: 'iife',
  target: 'es2022',
  write: false,
}).outputFiles;

const target = 'http/src/admin/show/assets.generated.ts';
const code = `export const STYLES: string = ${JSON.stringify(sheets.map(read).join('\n'))};
export const SCRIPT: string = ${JSON.stringify(script.text)};
`;
// Writing the same text again would make the compiler check the package again.
if (!existsSync(new URL(target, packages)) || read(target) !== code)
  writeFileSync(new URL(target, packages), code);
