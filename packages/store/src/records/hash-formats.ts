import type { Hasher } from './secrets.js';

/** bcrypt, and the PHC and modular crypt strings of Argon2, scrypt, PBKDF2, yescrypt and SHA-crypt. */
const KNOWN_HASH =
  /^\$(?:2[abxy]?\$\d\d\$[./A-Za-z\d]{53}|(?:argon2(?:id|i|d)|scrypt|pbkdf2(?:-sha\d+)?|bcrypt(?:-sha256)?|[567y])\$\S*\$[\w./+=-]{16,})$/;

const SAMPLES = ['first sample', 'Another sample, 2', '3rd & longest sample of a password'];

/** True for a hash, false for a password, and `undefined` if there is no telling. */
export type HashTest = (text: string, isFromStore: boolean) => boolean | undefined;

export const isKnownHash = (text: string): boolean => KNOWN_HASH.test(text);

function commonPrefix(texts: readonly string[]): string {
  return texts.reduce((prefix, text) => {
    let length = 0;
    while (length < prefix.length && prefix[length] === text[length]) length++;
    return prefix.slice(0, length);
  });
}

/**
 * Tells the hashes of the application's own function from passwords. Hashing a hash locks its user out, and keeping a
 * password stores it in the clear. So it takes two signs that agree: the text looks like what the function makes of
 * samples, and the record comes from a store.
 */
export async function hashTestFor(hash: Hasher): Promise<HashTest> {
  const hashes = await Promise.all(SAMPLES.map(async (sample) => hash(sample)));
  const prefix = commonPrefix(hashes);
  const lengths = new Set(hashes.map(({ length }) => length));
  const signs = [
    ...(prefix.length > 1 ? [(text: string) => text.startsWith(prefix)] : []),
    ...(lengths.size === 1 ? [(text: string) => lengths.has(text.length)] : []),
  ];
  return (text, isFromStore) => {
    if (isKnownHash(text)) return true;
    const looksLikeHash = signs.some((sign) => sign(text));
    return looksLikeHash === isFromStore ? isFromStore : undefined;
  };
}
