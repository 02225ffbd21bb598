// Turns the admin's stylesheets into a module, since a bundled server cannot read files beside the library's code.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';

const packages = new URL('../packages/', import.meta.url);
const read = (path) => readFileSync(new URL(path, packages), 'utf8');

// In the order of the cascade.
const SHEETS = ['frame.css', 'panels.css', 'controls.css', 'tables.css'];
const unlisted = readdirSync(new URL('http/assets', packages)).filter((name) => !SHEETS.includes(name));
const sources = ['html/style.css', ...[...SHEETS, ...unlisted.sort()].map((name) => `http/assets/${name}`)];

const target = 'http/src/admin/styles.generated.ts';
const code = `export const STYLES: string = ${JSON.stringify(sources.map(read).join('\n'))};\n`;
// Writing the same text again would make the compiler check the package again.
if (!existsSync(new URL(target, packages)) || read(target) !== code)
  writeFileSync(new URL(target, packages), code);
