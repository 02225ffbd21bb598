import type { RemoveOptions, StoreOptions } from './contract.js';
import { READING_OPTIONS } from './query/reading.js';
import { refuse } from './support/refusals.js';

const OPTIONS = {
  create: ['translate'],
  createMany: ['dryRun', 'translate'],
  ...READING_OPTIONS,
  update: ['version', 'translate'],
  remove: ['version', 'approve', 'translate'],
  restore: ['version', 'approve', 'translate'],
  purge: ['version', 'approve', 'translate'],
  upsert: ['translate'],
  updateMany: ['translate'],
  removeMany: ['translate'],
  load: ['passwords'],
  openFile: ['start', 'end'],
  stageFile: ['translate'],
  sweepFiles: ['olderThan'],
};

export type Method = keyof typeof OPTIONS;

/** Ignoring an option is never safe: a filter without `where` would match all, and `_version` would guard nothing. */
export function checkOptions(method: Method, options: unknown): void {
  if (options === undefined) return;
  const names: readonly string[] = OPTIONS[method];
  const advice = (): string => `The options of ${method} are { ${names.join(', ')} }.`;
  // Elsewhere a number is the index that `map` passes along.
  if (method === 'update' && typeof options === 'number') refuse([], 'type', advice());
  const stray = Object.keys(options ?? {}).find((key) => !names.includes(key));
  if (stray !== undefined) refuse([stray], 'unknown', advice());
  const { approve } = Object(options) as RemoveOptions;
  if (approve !== undefined && typeof approve !== 'function')
    refuse(['approve'], 'type', '"approve" is a function.');
}

const HOOKS = ['beforeWrite', 'afterWrite', 'hashPassword'] as const;
const STORE_OPTIONS: readonly string[] = [...HOOKS, 'policies', 'files'];

/** A misspelt hook would let through every write that it was meant to check. */
export function checkStoreOptions(options: StoreOptions): void {
  const stray = Object.keys(options).find((key) => !STORE_OPTIONS.includes(key));
  if (stray !== undefined)
    throw new TypeError(`"${stray}" is not an option of a store. Use ${STORE_OPTIONS.join(', ')}.`);
  if (options.files !== undefined && typeof options.files?.put !== 'function')
    throw new TypeError('"files" is a storage, such as folderStorage(path) from omnischema/files.');
  for (const hook of HOOKS) {
    if (!['function', 'undefined'].includes(typeof options[hook]))
      throw new TypeError(`"${hook}" must be a function.`);
  }
}
