// Every name here is a promise to users. Add to the snapshot with `vitest -u`, and never take from it.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const root = new URL('../../', import.meta.url);
const { exports } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));

/** The names of values and types that a declaration file exports. */
function namesIn(url) {
  const source = readFileSync(url, 'utf8').replace(/\/\*.*?\*\//gs, '');
  const listed = [...source.matchAll(/^export (?:type )?\{([^}]*)\}/gm)].flatMap(([, names]) =>
    names.split(','),
  );
  const declared = [
    ...source.matchAll(/^export (?:declare )?(?:abstract )?(?:function|class|interface|type|const) (\w+)/gm),
  ];
  const starred = [...source.matchAll(/^export (?:type )?\* from '(\.[^']+)\.js'/gm)];
  return [
    ...listed.map((entry) => entry.trim().split(' ').at(-1)),
    ...declared.map(([, name]) => name),
    ...starred.flatMap(([, path]) => namesIn(new URL(`${path}.d.ts`, url))),
  ];
}

test('the public names are those in the snapshot', async () => {
  const sections = [];
  for (const [subpath, { module: target }] of Object.entries(exports)) {
    if (!target) continue;
    const declarations = new URL(target.replace(/\.js$/, '.d.ts'), root);
    const values = Object.keys(await import(`omnischema${subpath.slice(1)}`));
    const names = new Set([...values, ...namesIn(declarations)].filter((name) => /^\w+$/.test(name)));
    sections.push(
      [
        `omnischema${subpath.slice(1)}`,
        ...[...names]
          .map(String)
          .sort()
          .map((name) => `  ${name}`),
      ].join('\n'),
    );
  }
  await expect(`${sections.join('\n')}\n`).toMatchFileSnapshot('public-names.txt');
});
