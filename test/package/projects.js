// Projects outside the checkout that install the package as users do.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
export const INSTALL_TIME = 600_000;

/** What `npm test` and the test runner put in the environment would point a project back at this checkout. */
export const cleanEnv = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_PATH|NODE_ENV|INIT_CWD)/.test(name),
  ),
);

/** What a program prints. If it fails, the error holds all of its output. */
export async function run(cwd, command, parameters, env = {}) {
  try {
    return (await promisify(execFile)(command, parameters, { cwd, env: { ...cleanEnv, ...env } })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`, { cause: error });
  }
}

/** Copies one of the applications in `apps/` into a project. */
export const addApp = (project, name) =>
  cpSync(join(root, 'test/package/apps', name), project, { recursive: true });

/** A folder for one test file's projects, which is removed after it. */
export function useScratch() {
  const scratch = mkdtempSync(join(tmpdir(), 'omnischema-install-'));
  afterAll(() => rmSync(scratch, { recursive: true, force: true }), INSTALL_TIME);

  /** Packs what is built already. npm would run `prepare` here, and rebuild under the feet of the other tests. */
  async function createTarball() {
    const copy = mkdtempSync(join(scratch, 'built-'));
    const filter = (path) => !/[/\\](node_modules|src)$/.test(path);
    cpSync(join(root, 'packages'), join(copy, 'packages'), { recursive: true, filter });
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    return join(copy, (await run(copy, 'npm', ['pack', '--silent'])).trim());
  }

  async function createProject(name, installed, { type = 'module' } = {}) {
    const project = join(scratch, name);
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), JSON.stringify({ private: true, type }));
    await run(project, 'npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', ...installed]);
    return project;
  }

  return { scratch, createTarball, createProject };
}
