import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';

interface Cost {
  /** The base-2 logarithm of scrypt's N. */
  readonly ln: number;
  readonly r: number;
  readonly p: number;
}

const COST: Cost = { ln: 15, r: 8, p: 1 };
const MAX_MEMORY = 2 ** 28;
const MAX_PARALLELISM = 16;
const HASH = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$([A-Za-z0-9+/]{22})\$([A-Za-z0-9+/]{43})$/;

function deriveKey(text: string, salt: Buffer, { ln, r, p }: Cost): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // Keyboards differ in how they compose accented letters.
    scrypt(text.normalize('NFC'), salt, 32, { N: 2 ** ln, r, p, maxmem: MAX_MEMORY }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

const unpadded = (bytes: Buffer): string => bytes.toString('base64').replaceAll('=', '');

/** The salted scrypt hash that stores write by default, as a PHC string that names its own cost. */
export async function hashPassword(text: string): Promise<string> {
  const salt = randomBytes(16);
  const key = await deriveKey(text, salt, COST);
  return `$scrypt$ln=${COST.ln},r=${COST.r},p=${COST.p}$${unpadded(salt)}$${unpadded(key)}`;
}

/**
 * True if `hash` is the default hash of `text`. Anything else, no hash at all included, gives false.
 *
 * @example
 * await verifyPassword('open sesame', user.password); // true
 */
export async function verifyPassword(text: unknown, hash: unknown): Promise<boolean> {
  const [, ln, r, p, salt, key] = (typeof hash === 'string' && HASH.exec(hash)) || [];
  if (typeof text !== 'string' || !salt || !key || Number(p) > MAX_PARALLELISM) return false;
  const cost = { ln: Number(ln), r: Number(r), p: Number(p) };
  // scrypt refuses only a cost that is malformed or above the ceiling, and no password matches such a hash.
  const derived = await deriveKey(text, Buffer.from(salt, 'base64'), cost).catch(() => undefined);
  return derived !== undefined && timingSafeEqual(derived, Buffer.from(key, 'base64'));
}
