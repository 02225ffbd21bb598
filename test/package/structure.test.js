import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));
const read = (...path) => readFileSync(join(root, ...path), 'utf8');
const manifest = JSON.parse(read('package.json'));
const packages = readdirSync(join(root, 'packages'));

/** `[file, specifier]` for each import in a package's source. */
function importsOf(name) {
  const folder = join('packages', name, 'src');
  return readdirSync(join(root, folder), { recursive: true })
    .filter((file) => /\.tsx?$/.test(file) && !/\.test(-d)?\./.test(file))
    .flatMap((file) =>
      [...read(folder, file).matchAll(/^(?:import|export|\})[^'"(=\n]*(?: from)? '([^']+)';$/gm)].map(
        ([, specifier]) => [join(folder, file), specifier],
      ),
    );
}

test('the core imports nothing outside itself', () => {
  const imports = importsOf('core');
  expect(imports.length).toBeGreaterThan(100);
  expect(imports.filter(([, specifier]) => !/^[.#]/.test(specifier))).toEqual([]);
});

test.each(packages)('%s imports only its own files, public subpaths and declared libraries', (name) => {
  const declared = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
  const isAllowed = ([file, specifier]) => {
    if (specifier.startsWith('.'))
      return !relative(join('packages', name), join(dirname(file), specifier)).startsWith('..');
    if (specifier.startsWith('omnischema')) return specifier.replace('omnischema', '.') in manifest.exports;
    return (
      specifier.startsWith('#') ||
      isBuiltin(specifier) ||
      declared.some((library) => `${specifier}/`.startsWith(`${library}/`))
    );
  };
  expect(importsOf(name).filter((found) => !isAllowed(found))).toEqual([]);
});

test.each(packages)('the root manifest lists the dependencies of %s', (name) => {
  const { dependencies = {}, peerDependencies = {} } = JSON.parse(read('packages', name, 'package.json'));
  expect(manifest).toMatchObject({ dependencies, peerDependencies });
  for (const peer of Object.keys(peerDependencies))
    expect(manifest.peerDependenciesMeta[peer]).toEqual({ optional: true });
});

test('the lockfile names no registry', () => {
  expect(read('pnpm-lock.yaml')).not.toMatch(/tarball:/);
});

test('the inferred types are exact', () => {
  const check = () =>
    execFileSync(join(root, 'node_modules/.bin/tsc'), ['-p', 'test/tsconfig.types.json'], {
      cwd: root,
      stdio: 'inherit',
    });
  expect(check).not.toThrow();
});
