import { existsSync, readFileSync } from 'node:fs';
import nodeModule from 'node:module';
import { join } from 'node:path';
import { checkPeerVersion } from './versions.js';

/** The package of a specifier such as `@faker-js/faker/locale/en`. */
function packageOf(name: string): string {
  return name.split('/', name.startsWith('@') ? 2 : 1).join('/');
}

/** Bundlers rewrite a plain call of `createRequire`, and then cannot follow a name that is known only at run time. */
const requireFrom = (importer: string): NodeJS.Require =>
  Reflect.apply(nodeModule.createRequire, nodeModule, [importer]);

/** Read from the folder, since not every package exports its manifest. */
function installedVersion(require: NodeJS.Require, name: string): string | undefined {
  const manifests = require.resolve.paths(name)?.map((folder) => join(folder, name, 'package.json'));
  const manifest = manifests?.find((path) => existsSync(path));
  return manifest && (JSON.parse(readFileSync(manifest, 'utf8')) as { version?: string }).version;
}

const codeOf = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

/** The `require` that finds `name`. In a bundled server, the importer's URL may be from the machine that built it. */
function locate(name: string, importerUrl: string, install: string): NodeJS.Require {
  let cause: unknown;
  for (const require of [importerUrl, join(process.cwd(), 'index.js')].map(requireFrom)) {
    try {
      require.resolve(name);
      return require;
    } catch (error) {
      if (codeOf(error) !== 'MODULE_NOT_FOUND') throw error;
      cause ??= error;
    }
  }
  const message = `This part of OmniSchema needs the package "${packageOf(name)}". Run: npm install ${install}`;
  throw new Error(message, { cause });
}

function load(require: NodeJS.Require, name: string): unknown {
  try {
    return require(name);
  } catch (error) {
    // Jest's `require` cannot load a package that has only ES modules, but Node's own can.
    if (codeOf(error) !== 'ERR_REQUIRE_ESM' && (error as Error | undefined)?.name !== 'SyntaxError')
      throw error;
    return new nodeModule.Module(name).require(require.resolve(name));
  }
}

/**
 * Loads an optional peer dependency on Node. If it is missing, the error names the command that installs it,
 * which a plain `import` cannot do. A version of one of OmniSchema's own peers that is not supported gets a warning.
 *
 * @param install The packages to install, if they are not just the one that `name` is in.
 * @example
 * const Joi = requirePeer<typeof import('joi')>('joi', import.meta.url);
 */
export function requirePeer<Module>(name: string, importerUrl: string, install = packageOf(name)): Module {
  const require = locate(name, importerUrl, install);
  checkPeerVersion(packageOf(name), installedVersion(require, packageOf(name)));
  return load(require, name) as Module;
}
