import { accessSync, constants } from 'node:fs';
import { delimiter, join } from 'node:path';

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/**
 * The path of a program that some tests need: the environment variable if it is set, else the first of `names` on
 * PATH or in `moreFolders`. Without one it gives `undefined`, so those tests are skipped; in CI it throws.
 */
export function findProgram(variable, names, moreFolders = []) {
  const folders = [...(process.env.PATH ?? '').split(delimiter), ...moreFolders];
  const found =
    process.env[variable] ||
    names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
  if (!found && process.env.CI)
    throw new Error(`${names[0]} is needed in CI. Install it, or set ${variable}.`);
  return found;
}
