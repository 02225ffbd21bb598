import { randomBytes, randomUUID } from 'node:crypto';
import { compileValue, type Schema } from 'omnischema';
import { isOfType } from 'omnischema/conditions';

const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const IDS_PER_PREFIX = 2 ** 16;

let clock = 0;
let prefix = '';
let counter = IDS_PER_PREFIX;

/**
 * 24 hex digits that rise within a process: seconds as in an ObjectId, then milliseconds, 38 random bits and a
 * counter. Rising ids keep indexes compact, and make the default order that of creation.
 */
export function generateHexId(): string {
  const now = Date.now();
  if (now > clock || counter === IDS_PER_PREFIX) {
    clock = Math.max(now, clock + 1);
    const bytes = randomBytes(10);
    bytes.writeUInt32BE(Math.floor(clock / 1000) % 2 ** 32, 0);
    bytes.writeUInt16BE(((clock % 1000) << 6) | (bytes.readUInt8(5) & 63), 4);
    prefix = bytes.toString('hex');
    counter = 0;
  }
  const count = counter++;
  return `${prefix}${HEX_BYTES[count >> 8]}${HEX_BYTES[count & 255]}`;
}

/**
 * The id that `create` would give a record that brings none: 24 hex digits, or a UUID. It is `undefined` if the
 * schema's `id` must be given, is numbered, has a default or is calculated.
 */
export function generateId(schema: Schema): string | undefined {
  const field = schema.getField('id');
  if (!field) return generateHexId();
  // A read-only id can only come from the store, even if it is required.
  if ((field.isRequired && !field.readOnly) || field.default !== undefined || field.calculate)
    return undefined;
  const id = isOfType(field, 'Uuid') ? randomUUID() : generateHexId();
  return compileValue(field).is(id) ? id : undefined;
}
