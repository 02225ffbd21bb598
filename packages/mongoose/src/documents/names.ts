import { DefinitionError, type Field, type Schema } from 'omnischema';
import { mongoose } from '../peer.js';
import { DROPPED_KEYS } from '../values/stored.js';

/** Members that Mongoose itself relies on, beyond those it lists as reserved. Others, like `model`, may be shadowed. */
const RELIED_ON = new Set([
  '_id',
  '__v',
  '_doc',
  '__index',
  '__parentArray',
  'db',
  'depopulate',
  'discriminators',
  'invalidate',
  'isDirectModified',
  'isSelected',
  'markModified',
  'modifiedPaths',
  'ownerDocument',
  'populate',
  'schema',
  'set',
  'toBSON',
  'toJSON',
  'unmarkModified',
  'validateSync',
]);

const { reserved } = mongoose.Schema as unknown as { reserved: object };

function isTaken(name: string): boolean {
  return (
    name in reserved ||
    name in Object.prototype ||
    (name.startsWith('_') && name in mongoose.Model.prototype) ||
    RELIED_ON.has(name)
  );
}

/** Mongoose reads this as one key, and saves it. */
export function isPlainPath(name: string): boolean {
  return !/^(?:\$|$)|\./.test(name) && !DROPPED_KEYS.includes(name);
}

/** Throws if a document cannot have one of the schema's fields. */
export function checkNames({ label, fields }: Schema): void {
  for (const { name } of fields) {
    const fault = isTaken(name)
      ? `a Mongoose document needs the name "${name}" for itself.`
      : !isPlainPath(name) && 'a Mongoose path cannot be empty, hold a dot or begin with "$".';
    if (fault) throw new DefinitionError(`${label}.${name}: ${fault} Rename the field.`);
  }
}

export function refuseNestedColumn({ label }: Schema, { name }: Field): never {
  throw new DefinitionError(
    `${label}: a Mongoose model takes "db.column" only on its own fields, and "${name}" is in an embedded record. Use the MongoDB store.`,
  );
}
