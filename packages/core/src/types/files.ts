import type { Field } from '../fields/field.js';
import type { StoredFile, WebFile } from '../inference/files.js';
import type { Problem } from '../issues/problem.js';
import type { Cast } from '../runtime/scalar.js';
import { isPlainObject } from '../support/objects.js';

export type { StoredFile };

/** True for a field of the type File or Image, or of one derived from them. */
export function isFile(field: Field): boolean {
  return field.kind === 'scalar' && field.type.isBuiltIn('File');
}

/** The tag is asked because a frame, a test runner or a framework may have a `File` class of its own. */
export function isWebFile(value: unknown): value is WebFile {
  return Object.prototype.toString.call(value) === '[object File]';
}

/** True if `accept` is missing, names this media type, or covers it as `image/*` does. */
export function acceptsMediaType(accept: readonly string[] | undefined, type: string): boolean {
  return !accept || accept.includes(type) || accept.includes(`${type.split('/')[0]}/*`);
}

export interface FileLimits {
  readonly maxSize: number;
  readonly accept: readonly string[] | undefined;
  readonly notFile: Problem;
  readonly tooLarge: Problem;
  readonly notAccepted: Problem;
}

/** A web `File` passes as it is. Its `type` is only a guess from its name, so the store checks `accept` on the content. */
export function fileCast({ maxSize, accept, notFile, tooLarge, notAccepted }: FileLimits): Cast {
  return (value: unknown) => {
    if (isWebFile(value)) return value.size > maxSize ? tooLarge : value;
    if (!isPlainObject(value)) return notFile;
    const { key, name, type, size } = value as StoredFile;
    const hasTexts = [key, name, type].every((text) => typeof text === 'string');
    if (!hasTexts || !Number.isSafeInteger(size) || size < 0) return notFile;
    if (size > maxSize) return tooLarge;
    return acceptsMediaType(accept, type) ? { key, name, type, size } : notAccepted;
  };
}
