import type { Step } from './run.js';

const BUILT_IN_HASH = /^\$scrypt\$ln=\d{1,2},r=\d{1,3},p=\d{1,3}\$[A-Za-z\d+/]{22}\$[A-Za-z\d+/]{43}$/;

/** A stored record holds the hash, to which the checks on the password itself do not apply. */
export function passingStoredHashes(step: Step): Step {
  return (value, run, depth, key) => {
    const isHash =
      typeof value === 'string' &&
      (run.options.storedPasswords?.includes(value) ?? BUILT_IN_HASH.test(value));
    return isHash ? value : step(value, run, depth, key);
  };
}
