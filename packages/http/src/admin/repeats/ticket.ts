import { createHash, randomBytes } from 'node:crypto';
import { compileValue, type Schema } from 'omnischema';
import { generateId } from 'omnischema/store';
import type { AdminContext } from '../admin-context.js';

/**
 * What a page that creates records carries, so that any server process can tell when it is sent twice. It is the
 * seed of the first record's id or, where a sequence gives the ids, the highest id so far. Otherwise it is random.
 */
export const TICKET = '$ticket:';

const HEX_END = /[\da-f]{12}$/;
const END = /[\w-]{12}$/;
const NONCE_BYTES = 12;

/** Tells one drawing of a page from every other. */
export const createNonce = (): string => randomBytes(NONCE_BYTES).toString('hex');

export const isNumbered = (schema: Schema): boolean => Boolean(schema.getField('id')?.db.sequence);

/** A new value of the `id` field's default, if that is a function. */
export function defaultId(schema: Schema): unknown {
  const field = schema.getField('id');
  return typeof field?.default === 'function' ? compileValue(field).safeParse(undefined).data : undefined;
}

/** Two random ids, as from Nano ID or ULID, differ in nearly every place of their end. Counted ones do not. */
function endsDiffer(id: string, other: unknown): boolean {
  const [end = '', otherEnd = ''] = [id, String(other)].map((text) => END.exec(text)?.[0]);
  return end.split('').filter((character, index) => character !== otherEnd[index]).length > end.length / 2;
}

/** An id such as the store would give a new record, if a person cannot give one and its end is random. */
function sampleId(schema: Schema): string | undefined {
  const id = generateId(schema) ?? (schema.view('create').getField('id') ? undefined : defaultId(schema));
  return typeof id === 'string' && (HEX_END.test(id) || endsDiffer(id, defaultId(schema))) ? id : undefined;
}

export async function issueTicket(context: AdminContext, schema: Schema): Promise<string> {
  if (isNumbered(schema)) {
    const [last] = await (await context.collection(schema)).find({ sort: ['-id'], limit: 1 });
    return String(last?.id ?? 0);
  }
  const sample = sampleId(schema);
  return sample === undefined ? createNonce() : `${createNonce()}.${sample}`;
}

function isLike(seed: string, sample: string): boolean {
  const varying = HEX_END.test(sample) ? /[\da-f]/g : /[\w-]/g;
  return seed.replace(varying, '0') === sample.replace(varying, '0');
}

/** The id that a ticket stands for. Its end is a hash, so that nobody can make up a ticket for a given record. */
export function reservedId(schema: Schema, ticket: string): string | undefined {
  const seed = ticket.slice(2 * NONCE_BYTES + 1);
  const sample = sampleId(schema);
  if (sample === undefined || !isLike(seed, sample)) return undefined;
  const hash = createHash('sha256').update(ticket).digest('hex');
  const digits = /[A-Z]/.test(seed) && !/[a-z]/.test(seed) ? hash.toUpperCase() : hash;
  const id = seed.replace(END, (end) => digits.slice(0, end.length));
  const field = schema.getField('id');
  return !field || compileValue(field).is(id) ? id : undefined;
}
