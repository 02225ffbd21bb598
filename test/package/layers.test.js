import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const packages = new URL('../../packages/', import.meta.url);

// Only `import type` and `export type` leave no trace in the built files.
const RUN_TIME_IMPORT = /^(?:import|export)(?! type )[^'"();=]*'(\.[^']*)\.js';$/gm;

/** The sources of a package, by their paths without an extension. */
function sourcesOf(name) {
  const folder = new URL(`${name}/src/`, packages);
  const files = readdirSync(folder, { recursive: true }).filter(
    (file) => /\.tsx?$/.test(file) && !/\.test[.-]|fixtures/.test(file),
  );
  return Object.fromEntries(
    files.map((file) => [
      file.replaceAll('\\', '/').replace(/\.tsx?$/, ''),
      readFileSync(new URL(file, folder), 'utf8'),
    ]),
  );
}

/** Each import, as one between the two neighbouring folders or files in which its ends lie. A folder ends in "/". */
function edgesOf(sources) {
  return Object.entries(sources).flatMap(([file, source]) =>
    Array.from(source.matchAll(RUN_TIME_IMPORT), ([, specifier]) => {
      const target = posix.join(posix.dirname(file), specifier);
      const ends = [file, target].map((path) => path.split(/(?<=\/)/));
      const fork = ends[0].findIndex((part, index) => part !== ends[1][index]);
      const [from, to] = ends.map((parts) => parts.slice(0, fork + 1).join(''));
      return { from, to, text: `${file} imports ${target}` };
    }),
  );
}

/** For each folder on a circle, the imports of its shortest one. Files that lie side by side may import each other. */
function circlesIn(sources) {
  const edges = edgesOf(sources);
  const folders = new Set(edges.map(({ from }) => from).filter((from) => from.endsWith('/')));
  return [...folders].flatMap((folder) => {
    const ways = new Map([[folder, []]]);
    for (const [at, way] of ways) {
      for (const { to, text } of edges.filter(({ from }) => from === at)) {
        if (to === folder) return [[...way, text].join(', ')];
        if (!ways.has(to)) ways.set(to, [...way, text]);
      }
    }
    return [];
  });
}

test('a circle is found, unless it closes through a type', () => {
  const sources = (keyword) => ({
    'a/one': "import {\n  two,\n} from '../b/deep/two.js';",
    'b/deep/two': "export * from '../../three.js';",
    three: `import ${keyword}{ Four } from './a/four.js';`,
  });
  expect(circlesIn(sources(''))).toContain(
    'a/one imports b/deep/two, b/deep/two imports three, three imports a/four',
  );
  expect(circlesIn(sources('type '))).toEqual([]);
});

test.each(readdirSync(packages))('the folders of %s import each other in no circle', (name) => {
  expect(circlesIn(sourcesOf(name))).toEqual([]);
});

test('each layer of the core imports only those before it', () => {
  const layers =
    'support issues time runtime types fields plan interpret generate schema compile seam conditions rules serial'.split(
      ' ',
    );
  const rank = (folder) => layers.indexOf(folder.slice(0, -1));
  const edges = edgesOf(sourcesOf('core')).filter(({ from, to }) => from.endsWith('/') && to.endsWith('/'));
  expect(edges.length).toBeGreaterThan(100);
  expect(
    edges.filter(({ from, to }) => rank(to) < 0 || rank(to) > rank(from)).map(({ text }) => text),
  ).toEqual([]);
});
