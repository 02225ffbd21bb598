import type { DataRecord } from 'omnischema';
import { checkEtag, isConditional } from '../protocol/preconditions.js';

/** The finaliser of MurmurHash3, after which every bit depends on every other. */
function mixed(given: number): number {
  let state = Math.imul(given ^ (given >>> 16), 0x85ebca6b);
  state = Math.imul(state ^ (state >>> 13), 0xc2b2ae35);
  return state ^ (state >>> 16);
}

/** FNV-1a, going on from `seed`. */
function textDigest(text: string, seed: number): number {
  let state = seed;
  for (let index = 0; index < text.length; index++)
    state = Math.imul(state ^ text.charCodeAt(index), 0x01000193);
  return mixed(state ^ text.length);
}

/**
 * The sum of the digests of each value with its path. Databases give keys back in an order of their own, and some
 * have no other way to say "no value" than `null`, so neither counts.
 */
function digest(value: unknown, seed: number): number {
  if (typeof value === 'string') return textDigest(value, seed);
  if (value === null || value === undefined) return 0;
  if (typeof value !== 'object') return textDigest(String(value as number), ~seed);
  let sum = mixed(seed + (Array.isArray(value) ? value.length + 1 : 0));
  for (const key of Object.keys(value))
    sum = (sum + digest((value as DataRecord)[key], textDigest(key, seed))) | 0;
  return sum;
}

/**
 * The version, and a digest of what the client is shown. The version tells a record's states apart, so the digest
 * need not be cryptographic: it is for when an id is used again, or a migration or a policy changes what is shown.
 */
export function etagOf(shown: DataRecord): string {
  return `"${String(shown._version)}-${(digest(shown, 0x811c9dc5) >>> 0).toString(36)}"`;
}

/** As `checkEtag`, for a record. A client may also name a version by itself, as it finds it in a list. */
export function checkPreconditions(request: Request, shown: DataRecord): Response | undefined {
  return isConditional(request)
    ? checkEtag(request, etagOf(shown), `"${String(shown._version)}"`)
    : undefined;
}
