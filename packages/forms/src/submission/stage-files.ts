import { type Parser, type StoredFile, ValidationError } from 'omnischema';
import { childFields, isFile, variantsOf } from 'omnischema/fields';
import { accessOf } from '../model/fields.js';
import { MOST_SEARCHED_FIELDS } from '../model/limits.js';
import { decodeKey } from './body.js';
import { isChosenFile } from './fill-file.js';

/** True if a schema's form may have an upload control, and so must be sent as `multipart/form-data`. */
export function hasFiles({ root }: Parser): boolean {
  const fields = new Set([root]);
  for (const field of fields) {
    const variants = accessOf(field) === 'write' ? variantsOf(field) : [];
    if (variants.some(isFile)) return true;
    if (fields.size > MOST_SEARCHED_FIELDS) continue;
    for (const inner of variants.flatMap(childFields)) fields.add(inner);
  }
  return false;
}

/**
 * Hands each file of a posted form to `stage`, and gives the body to pass to `readForm`. A form that is drawn again
 * then keeps its files. If `stage` throws a `ValidationError`, its message is shown at the file's control.
 *
 * @example
 * const body = await stageFiles(await request.formData(), (path, file) => products.stageFile(path, file));
 */
export async function stageFiles(
  body: Iterable<readonly [string, unknown]>,
  stage: (path: string, file: File) => Promise<StoredFile>,
): Promise<[name: string, value: unknown][]> {
  const entries: [string, unknown][] = [];
  for (const [name, value] of body) {
    try {
      const path = name.split('.').map(decodeKey).join('.');
      entries.push([name, isChosenFile(value) ? JSON.stringify(await stage(path, value)) : value]);
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      entries.push([name, error]);
    }
  }
  return entries;
}
