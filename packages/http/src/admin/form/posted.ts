import { type Schema, ValidationError } from 'omnischema';
import { decodeKey, type FormNode, type InputNode, nodesIn } from 'omnischema/forms';
import { readFormData } from '../../protocol/body.js';
import { isMultipart, readMultipart } from '../../protocol/multipart.js';
import type { AdminContext } from '../admin-context.js';

export type Posted = readonly (readonly [name: string, value: unknown])[];

/** The rest of a refused file is read, up to this size, because what was typed may follow it in the post. */
const MOST_REFUSED_BYTES = 2 ** 30;

/** Each file is staged as it arrives. In its place stands its JSON, or the error with which the store refused it. */
export async function readPosted(context: AdminContext, schema: Schema): Promise<Posted> {
  const {
    request,
    settings: { maxBodySize, translate },
  } = context;
  if (!isMultipart(request)) return [...(await readFormData(request, maxBodySize))];
  const refusals: [string, ValidationError][] = [];
  const entries = await readMultipart(request, {
    maxSize: maxBodySize,
    maxSkipped: MOST_REFUSED_BYTES,
    async keep(name, file) {
      try {
        const path = name.split('.').map(decodeKey).join('.');
        return JSON.stringify(await (await context.collection(schema)).stageFile(path, file, { translate }));
      } catch (error) {
        if (!(error instanceof ValidationError)) throw error;
        refusals.push([name, error]);
        return undefined;
      }
    },
  });
  return [...entries, ...refusals];
}

export function controlsIn(node: FormNode): InputNode[] {
  return [...nodesIn(node)].filter((inner) => inner.kind === 'input');
}

export function postedText(posted: Posted, name: string): string | undefined {
  const value = posted.find(([key]) => key === name)?.[1];
  return typeof value === 'string' ? value : undefined;
}

/** Hidden inputs that go back to the page as they came. */
export function carried(posted: Posted, names: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    names.map((name) => [name, postedText(posted, name)]).filter(([, text]) => text !== undefined),
  );
}

/** The button that asked for something else than saving, if one did. */
export const pressedButton = (posted: Posted): Posted[number] | undefined =>
  posted.find(([name]) => name.startsWith('$do:'));
