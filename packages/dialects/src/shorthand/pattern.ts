const CHARACTER_CLASS = /\\.|\[(?:\\.|[^\\\]])*\]?/gs;

const SLASHED = /^\/(.*)\/([a-z]*)$/s;

export const looksLikePattern = (key: string): boolean => SLASHED.test(key);

/** Reads a key such as `/[a-z]+Id/i`. The slashes may be left out. */
export function readPattern(key: string, warn: (message: string) => void): RegExp | undefined {
  const [, written = key, flags = ''] = SLASHED.exec(key) ?? [];
  const source = written.replace(CHARACTER_CLASS, (part) => part.replaceAll('a-Z', 'a-zA-Z'));
  if (source !== written) warn('"a-Z" is not a range. It is read as "a-zA-Z".');
  try {
    // A global or sticky expression remembers where it stopped, and would miss every second key.
    return new RegExp(source, flags.replace(/[gy]/g, ''));
  } catch (error) {
    warn(`The pattern matches no key. ${(error as Error).message}.`);
    return undefined;
  }
}
