// Writes a CommonJS twin of each built module, for Jest and for TypeScript projects that emit `require`.
// Node and bundlers never load the twins: "module-sync" and "module" give them the ES modules, and so one core.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const { imports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const filesOf = (name) =>
  readdirSync(join(root, 'packages', name, 'dist'), { recursive: true }).map((file) =>
    join(root, 'packages', name, 'dist', file),
  );
const files = readdirSync(join(root, 'packages'))
  .filter((name) => name !== 'cli')
  .flatMap(filesOf);

/** The file that the manifest gives Node for a private specifier such as `#peer/joi`. */
function privateTarget(specifier) {
  const [, prefix, rest] = /^(#.*?)([^/]*)$/.exec(specifier);
  const conditions = imports[specifier] ?? imports[`${prefix}*`];
  return join(root, (conditions.node ?? conditions.default).replace('*', rest));
}

/** What a twin imports in place of `specifier`. */
function twinSpecifier(specifier, importer) {
  if (specifier.startsWith('#')) {
    const path = relative(dirname(importer), privateTarget(specifier)).replaceAll(sep, posix.sep);
    return twinSpecifier(`./${path}`, importer);
  }
  return specifier.startsWith('.') ? specifier.replace(/\.js$/, '.cjs') : specifier;
}

/** A dependency that is loaded on demand may have only ES modules, which `requirePeer` can load under Jest too. */
const isOnDemand = ({ kind, path }) => kind === 'dynamic-import' && !/^(?:[.#]|omnischema|node:)/.test(path);

const fileByFile = {
  name: 'file-by-file',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /./ }, ({ kind, path, importer }) => {
      if (kind === 'entry-point') return undefined;
      if (isOnDemand({ kind, path })) return { path, namespace: 'on-demand' };
      return { path: twinSpecifier(path, importer), external: true };
    });
    onLoad({ filter: /./, namespace: 'on-demand' }, ({ path }) => ({
      contents: `module.exports = require('omnischema/peer').requirePeer(${JSON.stringify(path)}, __filename);`,
    }));
  },
};

/** Gives `require` what Node gives it: the export named "module.exports", if there is one. */
const unwrap = (code) =>
  code.includes('"module.exports": () =>')
    ? `${code}module.exports = module.exports["module.exports"];\n`
    : code;

async function writeModules() {
  const { outputFiles } = await build({
    entryPoints: files.filter((file) => /(?<!\.global)\.js$/.test(file)),
    outdir: join(root, 'packages'),
    outbase: join(root, 'packages'),
    outExtension: { '.js': '.cjs' },
    bundle: true,
    plugins: [fileByFile],
    format: 'cjs',
    // Jest has no `import()` without a flag.
    supported: { 'dynamic-import': false },
    // It only ever goes to `createRequire`, which takes a path too.
    define: { 'import.meta.url': '__filename' },
    write: false,
  });
  for (const { path, text } of outputFiles) writeFileSync(path, unwrap(text));
}

/** TypeScript's "node16" refuses to let CommonJS import an ES module, though only types are wanted here. */
const ALLOW_ES_MODULE = '// @ts-ignore\n';

/** A plugin's declarations are copied, so that they name the same build of Kysely or Hono as the application does. */
function copied(source, file) {
  return source
    .replace(
      /(?<=from |import\()(['"])(.+?)\1/g,
      (_, quote, path) => quote + twinSpecifier(path, file) + quote,
    )
    .replace(/^(?=(?:import|export) .* from ['"](?!\.|omnischema))/gm, ALLOW_ES_MODULE);
}

/** The core's are shared, since a second `Schema` class would be another type than the first. */
function shared(source, file) {
  const from = `from './${posix.basename(file.replaceAll(sep, posix.sep), '.d.ts')}.js';\n`;
  const names = /^export default /m.test(source) ? ['*', '{ default }'] : ['*'];
  return names.map((name) => `${ALLOW_ES_MODULE}export ${name} ${from}`).join('');
}

function writeDeclarations() {
  const core = join(root, 'packages/core/dist');
  for (const file of files.filter((name) => name.endsWith('.d.ts'))) {
    const isCore = file.startsWith(core);
    if (isCore && dirname(file) !== core) continue;
    writeFileSync(file.replace(/ts$/, 'cts'), (isCore ? shared : copied)(readFileSync(file, 'utf8'), file));
  }
}

await writeModules();
writeDeclarations();
