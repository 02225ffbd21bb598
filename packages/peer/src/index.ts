import { createRequire } from 'node:module';

/**
 * Loads an optional peer dependency on Node. If it is missing, the error names the command that installs it,
 * which a plain `import` cannot do.
 *
 * @param install The packages to install, if they are not just `name`.
 * @example
 * const Joi = requirePeer<typeof import('joi')>('joi', import.meta.url);
 */
export function requirePeer<Module>(name: string, importerUrl: string, install = name): Module {
  const require = createRequire(importerUrl);
  try {
    require.resolve(name);
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    throw new Error(`This part of OmniSchema needs the package "${name}". Run: npm install ${install}`, {
      cause,
    });
  }
  return require(name) as Module;
}
