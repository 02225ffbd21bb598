import { createRequire } from 'node:module';

/** The package of a specifier such as `@faker-js/faker/locale/en`. */
function packageOf(name: string): string {
  return name.split('/', name.startsWith('@') ? 2 : 1).join('/');
}

/**
 * Loads an optional peer dependency on Node. If it is missing, the error names the command that installs it,
 * which a plain `import` cannot do.
 *
 * @param install The packages to install, if they are not just the one that `name` is in.
 * @example
 * const Joi = requirePeer<typeof import('joi')>('joi', import.meta.url);
 */
export function requirePeer<Module>(name: string, importerUrl: string, install = packageOf(name)): Module {
  const require = createRequire(importerUrl);
  try {
    require.resolve(name);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    const message = `This part of OmniSchema needs the package "${packageOf(name)}". Run: npm install ${install}`;
    throw new Error(message, { cause });
  }
  return require(name) as Module;
}
